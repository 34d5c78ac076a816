// Spreads independent tasks over threads.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "base/limits.hpp"

namespace fastmcs {

// Calls `run(task, limits)` for each task below `tasks`. The calling thread only checks the limits,
// as Python delivers Ctrl-C to it alone; the first exception stops every thread and is passed on.
template <class Run>
void in_parallel(std::size_t tasks, std::size_t threads, Limits& limits, Run run) {
    threads = std::min(threads, tasks);
    if (threads <= 1) {
        for (std::size_t task = 0; task < tasks; ++task) run(task, limits);
        return;
    }
    struct Stopped {};
    std::atomic<std::size_t> next{0};
    std::mutex mutex;
    std::condition_variable finished;
    std::size_t done = 0;
    double announced = 0;  // bytes, of which the calling thread has yet to tell
    std::exception_ptr failure;
    const auto guarded = [&](auto work) {
        try {
            work();
        } catch (...) {
            const std::lock_guard lock(mutex);
            if (!failure) failure = std::current_exception();
            next = tasks;
        }
    };
    const auto work = [&] {
        Limits own([&](double bytes) {
            const std::lock_guard lock(mutex);
            announced = std::max(announced, bytes);
            if (failure) throw Stopped{};
        });
        guarded([&] {
            for (std::size_t task; (task = next++) < tasks;) run(task, own);
        });
        const std::lock_guard lock(mutex);
        ++done;
        finished.notify_one();
    };
    std::vector<std::thread> pool;
    guarded([&] {
        while (pool.size() < threads) pool.emplace_back(work);
        const auto all_done = [&] {
            std::unique_lock lock(mutex);
            return finished.wait_for(lock, std::chrono::milliseconds(5),
                                     [&] { return done == threads; });
        };
        const auto newly_announced = [&] {
            const std::lock_guard lock(mutex);
            return std::exchange(announced, 0);
        };
        while (!all_done()) {
            limits.announce(newly_announced());
            limits.tick(Limits::long_while);
        }
    });
    for (std::thread& thread : pool) thread.join();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace fastmcs
