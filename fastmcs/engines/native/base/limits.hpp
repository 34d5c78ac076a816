// Keeps long computations interruptible, and says how many threads they may use.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <utility>

namespace fastmcs {

class Stopwatch {
  public:
    double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

// Of a method that finds its sets one by one. Any thread may add to it.
struct Progress {
    std::atomic<bool> has_begun = false;  // to search, once all is set up
    std::atomic<std::size_t> sets = 0;
};

// Every loop that can run long reports its work here. About every 10 ms that calls `check`,
// which throws to stop the computation: on a timeout, on Ctrl-C, or when memory runs short.
class Limits {
  public:
    // The argument is the memory, in bytes, that the computation is about to ask for.
    using Check = std::function<void(double)>;

    static constexpr std::size_t long_while = 1 << 20;  // of work, after which the clock is read

    // Few computations last long enough to ask for the number of `threads`.
    explicit Limits(Check check, std::function<std::size_t()> threads = nullptr)
        : check_(std::move(check)), threads_(std::move(threads)) {}

    // For a part of what `whole` limits. It also calls `review` after each `stride` of work.
    Limits(Limits& whole, std::ptrdiff_t stride, std::function<void(const Progress&)> review)
        : review_(std::move(review)), whole_(&whole), stride_(stride) {}

    Progress progress;

    std::size_t threads() const { return whole_ ? whole_->threads() : threads_ ? threads_() : 1; }

    // A unit of work is one operation on one set.
    void tick(std::size_t work = 1) {
        credit_ -= static_cast<std::ptrdiff_t>(work);
        if (credit_ < 0) poll();
    }

    // An operation on a very large set is slow, so the clock must be read after fewer of them.
    void allow_for_sets_of(std::size_t largest) {
        if (whole_) whole_->allow_for_sets_of(largest);
        credit_ = stride_ =
            std::min(stride_, static_cast<std::ptrdiff_t>((1 << 20) / (largest + 1)));
    }

    void announce(double bytes) {
        if (whole_) return whole_->announce(bytes);
        if (bytes > 1 << 26) check_(bytes);
    }

  private:
    [[gnu::noinline]] void poll() {
        const std::ptrdiff_t work = stride_ - std::exchange(credit_, stride_);
        if (whole_) {
            whole_->tick(work);
            return review_(progress);
        }
        if (since_check_.seconds() < 0.01) return;
        check_(0);
        since_check_ = {};
    }

    Check check_;
    std::function<std::size_t()> threads_;
    std::function<void(const Progress&)> review_;
    Limits* whole_ = nullptr;
    std::ptrdiff_t stride_ = 1 << 15;
    std::ptrdiff_t credit_ = stride_;
    Stopwatch since_check_;
};

}  // namespace fastmcs
