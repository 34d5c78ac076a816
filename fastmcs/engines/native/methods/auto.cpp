// The method "auto" for a family of paths: a race of Fast-MCS and MMCS.
//
// Either can be a hundred times faster than the other, and the shape of a family only hints at
// which. So the favourite starts alone. If it is not done soon, the other runs beside it for a
// fifth of the time, and the first to finish wins. A right guess then costs at most a quarter more
// than the better method, and a wrong one five times as much.
#include <condition_variable>
#include <mutex>
#include <optional>

#include "methods/registry.hpp"

namespace fastmcs {
namespace {

using Clock = std::chrono::steady_clock;
constexpr auto head_start = std::chrono::milliseconds(40);
struct Beaten {};

// Runs a method on a thread of its own, which rests four times as long as it works.
class Outsider {
  public:
    Outsider(const PathMethod& method, const Packed& paths, Index max_order)
        : thread_([this, &method, &paths, max_order] {
              try {
                  Limits limits([this](double) { rest(); });
                  cuts = method(paths, max_order, limits);
                  finished = true;
              } catch (...) {  // beaten, or out of memory: the favourite decides
              }
          }) {}

    ~Outsider() {
        {
            const std::lock_guard lock(mutex_);
            over_ = true;
        }
        woken_.notify_one();
        thread_.join();
    }

    Packed cuts;
    std::atomic<bool> finished{false};

  private:
    void rest() {
        std::unique_lock lock(mutex_);
        if (woken_.wait_for(lock, 4 * (Clock::now() - since_), [&] { return over_; }))
            throw Beaten{};
        since_ = Clock::now();
    }

    std::mutex mutex_;
    std::condition_variable woken_;
    bool over_ = false;
    Clock::time_point since_ = Clock::now();
    std::thread thread_;  // last, as it uses the others
};

// Fast-MCS is at its best on the paths of a network, which hold a small share of few elements.
bool favours_fast_mcs(const Packed& paths) {
    const auto* sets = std::get_if<Family<Bits<1>>>(&paths.sets);
    if (!sets) return false;
    Bits<1> all;
    std::size_t members = 0;
    for (Bits<1> path : *sets) {
        all = all | path;
        members += path.size();
    }
    return 2 * members <= all.size() * sets->size();
}

Packed race(const Packed& paths, Index max_order, Limits& limits) {
    const PathMethod *favourite = &path_methods().at("mmcs"),
                     *other = &path_methods().at("fast_mcs");
    if (favours_fast_mcs(paths)) std::swap(favourite, other);
    const auto start = Clock::now();
    std::optional<Outsider> outsider;
    Limits racing([&](double) {
        limits.tick(1 << 20);
        if (outsider && outsider->finished) throw Beaten{};
        if (!outsider && Clock::now() - start > head_start)
            outsider.emplace(*other, paths, max_order);
    });
    try {
        return (*favourite)(paths, max_order, racing);
    } catch (const Beaten&) {
        return std::move(outsider->cuts);
    }
}

const bool registered = path_methods().emplace("auto", race).second;

}  // namespace
}  // namespace fastmcs
