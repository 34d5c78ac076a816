// A growable array of plain values.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>

namespace fastmcs {

// Unlike std::vector it grows by realloc, which remaps a large block instead of copying it: growth
// neither doubles the memory in use nor blocks a timeout. `resize` leaves new items uninitialised.
template <class T>
class Buffer {
    static_assert(std::is_trivially_copyable_v<T>);

  public:
    using value_type = T;

    Buffer() = default;
    Buffer(const Buffer& other) {
        resize(other.size_);
        std::copy(other.begin(), other.end(), data_);
    }
    Buffer(Buffer&& other) noexcept { swap(other); }
    Buffer& operator=(Buffer other) noexcept {
        swap(other);
        return *this;
    }
    ~Buffer() { std::free(data_); }

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    T* data() { return data_; }
    const T* data() const { return data_; }
    T* begin() { return data_; }
    T* end() { return data_ + size_; }
    const T* begin() const { return data_; }
    const T* end() const { return data_ + size_; }
    T& operator[](std::size_t i) { return data_[i]; }
    const T& operator[](std::size_t i) const { return data_[i]; }

    void clear() { size_ = 0; }
    void reserve(std::size_t capacity) {
        if (capacity > capacity_) grow(capacity);
    }
    void resize(std::size_t size) {
        reserve(size);
        size_ = size;
    }
    void push_back(T item) {
        reserve(size_ + 1);
        data_[size_++] = item;
    }
    void swap(Buffer& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

    // Leaves `more` empty.
    friend void move_into(Buffer& items, Buffer& more) {
        const std::size_t before = items.size();
        items.resize(before + more.size());
        std::copy(more.begin(), more.end(), items.begin() + before);
        more.clear();
    }

  private:
    [[gnu::noinline]] void grow(std::size_t needed) {
        const std::size_t capacity = std::max({needed, capacity_ + capacity_ / 2, std::size_t{32}});
        void* data = std::realloc(static_cast<void*>(data_), capacity * sizeof(T));
        if (!data) throw std::bad_alloc();
        data_ = static_cast<T*>(data);
        capacity_ = capacity;
    }

    T* data_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

}  // namespace fastmcs
