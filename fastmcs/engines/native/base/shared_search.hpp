// Lets several threads share one depth-first search.
//
// The search starts on the calling thread, where most also end. If it lasts, threads take over.
// Whenever one of them is idle, another splits its search: it hands over a copy with some of the
// untried branches nearest the root, and drops those itself. The invariant: each untried branch
// belongs to just one search, which is running or waiting. Sets are found in no fixed order.
#pragma once

#include <memory>

#include "base/parallel.hpp"

namespace fastmcs {

// The searches that wait for a thread.
template <class Search>
class SearchQueue {
  public:
    explicit SearchQueue(std::unique_ptr<Search> whole) { waiting_.push_back(std::move(whole)); }

    // Null once all are done.
    std::unique_ptr<Search> next(Limits& limits) {
        std::unique_lock lock(mutex_);
        for (++idle_; waiting_.empty() && running_; lock.lock()) {
            changed_.wait_for(lock, std::chrono::milliseconds(5));
            lock.unlock();
            limits.tick(Limits::long_while);
        }
        --idle_;
        if (waiting_.empty()) return nullptr;
        std::unique_ptr<Search> search = std::move(waiting_.back());
        waiting_.pop_back();
        ++running_;
        return search;
    }

    void offer_part_of(Search& search) {
        const std::lock_guard lock(mutex_);
        if (idle_ <= waiting_.size()) return;
        if (std::unique_ptr<Search> part = search.split()) {
            waiting_.push_back(std::move(part));
            changed_.notify_one();
        }
    }

    void finish_one() {
        const std::lock_guard lock(mutex_);
        if (--running_ == 0) changed_.notify_all();
    }

  private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<std::unique_ptr<Search>> waiting_;
    std::size_t idle_ = 0, running_ = 0;
};

// Runs a search to its end, or until `is_enough(found)`.
//   advance(search, found, limits)   does some microseconds of it, and says whether more is left.
//   search.split()                   gives a search of some untried branches, or null.
//   move_into(found, more)           adds what a thread has found, and leaves `more` empty.
// `found` must be empty at first.
template <class Search, class Found, class Advance, class IsEnough>
void run_search(Search& search, Found& found, Limits& limits, Advance advance, IsEnough is_enough) {
    constexpr double seconds_alone = 1e-2, seconds_between_offers = 1e-4;
    const Found nothing = found;
    const auto goes_on = [&] { return advance(search, found, limits) && !is_enough(found); };
    if (!goes_on()) return;
    for (const Stopwatch alone; alone.seconds() < seconds_alone;)
        if (!goes_on()) return;
    const std::size_t threads = limits.threads();
    if (threads == 1) {
        while (goes_on()) continue;
        return;
    }

    SearchQueue<Search> queue(std::make_unique<Search>(search));
    std::mutex found_mutex;
    in_parallel(threads, threads, limits, [&](std::size_t, Limits& own) {
        Found more = nothing;
        const auto take_a_turn = [&](Search& part) {
            bool is_open = true;
            for (const Stopwatch turn; is_open && turn.seconds() < seconds_between_offers;)
                is_open = advance(part, more, own);
            const std::lock_guard lock(found_mutex);
            move_into(found, more);
            return is_open && !is_enough(found);
        };
        while (const std::unique_ptr<Search> part = queue.next(own)) {
            while (take_a_turn(*part)) queue.offer_part_of(*part);
            queue.finish_one();
        }
    });
}

template <class Search, class Found, class Advance>
void run_search(Search& search, Found& found, Limits& limits, Advance advance) {
    run_search(search, found, limits, advance, [](const Found&) { return false; });
}

}  // namespace fastmcs
