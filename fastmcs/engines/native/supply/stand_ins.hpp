// Upper bounds for a wide mesh whose source is far away, such as a grid of streets.
//
// No ball holds both a far vertex and the source. So go outwards from the source, and make a
// stand-in source of each vertex that is all but surely joined to earlier ones, as a ball shows.
// Where none is, as behind a weak cut, the best is taken all the same, as in Prim's algorithm.
//
// The invariant: `risk_` is at least the probability that some stand-in works and is not supplied.
// So a vertex's unavailability is at most that from the stand-ins, plus the risk. A stand-in can
// still fail, which is why links make the best ones: it takes more to cut off both their ends.
#pragma once

#include <deque>
#include <queue>

#include "supply/ball.hpp"
#include "supply/vertex_values.hpp"

namespace fastmcs {

// By vertex: for a stand-in, the risk once it was taken. It is 0 for the source, and else infinite.
using Risks = std::vector<double>;

// A ball on its own, fed by those of its stand-ins that have at most some risk.
class FedBall {
  public:
    FedBall(const Ball& ball, BallSize size, const Risks& risks, double most_risk, Limits& limits)
        : vertices_(ball.vertices) {
        for (Index v : vertices_) {
            is_source_.push_back(risks[v] <= most_risk);
            if (is_source_.back()) risk_ = std::max(risk_, risks[v]);
        }
        if (std::count(is_source_.begin(), is_source_.end(), true))
            found = bounds_in(ball.alone(is_source_), size.kept, limits);
    }

    void lower_most(std::vector<BoundsByView>& by_vertex) const {
        for (Index i = 0; i < found.size(); ++i)
            for (View view : views)
                if (!is_source_[i])
                    by_vertex[vertices_[i]][view].tighten({{}, found[i][view].most + risk_});
    }

    std::vector<BoundsByView> found;  // by vertex of the ball, without the risk

  private:
    const Indices vertices_;
    std::vector<char> is_source_;
    double risk_ = 0;
};

class StandIns {
  public:
    // Lowers the `most` of `bounds`. The stand-ins that are taken freely add up to about `gap`.
    StandIns(const Mesh& mesh, Index source, BallSize size, double gap,
             std::vector<BoundsByView>& bounds, Limits& limits)
        : risks(mesh.size(), HUGE_VAL),
          mesh_(mesh),
          size_(size),
          gap_(gap),
          bounds_(bounds),
          limits_(limits),
          is_covered_(mesh.size()),
          least_risk_(mesh.size(), 1) {
        take(source, 0);
        for (grow(); !candidates_.empty() && risk_ < 1; grow()) {
            const auto [risk, v] = candidates_.top();
            const bool is_a_jump = risk > std::min(2 * last_risk_, risk_ / 1000);
            const bool is_wanted = !is_stand_in(v) && is_worth(risk, v);
            if (is_wanted && is_a_jump && !unswept_.empty()) {
                look_again();
                continue;
            }
            candidates_.pop();
            if (!is_wanted) continue;
            const auto [paid, taken] = is_a_jump ? best_near({risk, v}) : Candidate{risk, v};
            take(taken, last_risk_ = paid);
        }
    }

    Risks risks;

  private:
    using Candidate = std::pair<double, Index>;  // a risk, and its vertex
    // A vertex that is easily cut off by itself makes the next ones pay for that again.
    static constexpr double cost_of_isolation = 100;

    bool is_stand_in(Index v) const { return risks[v] <= risk_; }

    // Whether it leads on to a new vertex, or to one whose bounds it could narrow much.
    bool is_worth(double risk, Index candidate) const {
        const Indices near = Ball(mesh_, candidate, size_.junctions).vertices;
        limits_.tick(8 * near.size());
        return std::any_of(near.begin(), near.end(), [&](Index v) {
            const Bounds bounds = bounds_[v][spared];
            const bool is_unseen = least_risk_[v] == 1 && !is_stand_in(v);
            return is_unseen ||
                   bounds.most - bounds.least.value > std::max(gap_, 2 * (risk_ + 100 * risk));
        });
    }

    void grow() {
        for (; !centres_.empty(); centres_.pop_front()) {
            if (is_covered_[centres_.front()])
                unswept_.push_back(centres_.front());
            else
                grow_around(centres_.front());
        }
    }

    // The newest stand-ins may have brought some candidate closer than is known.
    void look_again() {
        for (Index v : unswept_) is_covered_[v] = false;
        for (Index v : std::exchange(unswept_, {}))
            if (!is_covered_[v]) grow_around(v);
    }

    void grow_around(Index centre) {
        for (Index v : Ball(mesh_, centre, size_.inner()).vertices) is_covered_[v] = true;
        const Ball ball(mesh_, centre, size_.junctions);
        const FedBall fed(ball, size_, risks, risk_, limits_);
        fed.lower_most(bounds_);
        const double negligible = std::max(gap_, risk_ / 500) / mesh_.size();
        for (Index i = fed.found.size(); i--;) {  // the farthest make the best centres
            const Index v = ball.vertices[i];
            const double risk = fed.found[i][spared].most;
            if (is_stand_in(v)) continue;
            if (risk <= negligible)
                take(v, risk);
            else if (risk < least_risk_[v])
                candidates_.emplace(least_risk_[v] = risk, v);
        }
    }

    // Behind a weak cut many have about the same risk, but not all are as good to go on from.
    Candidate best_near(Candidate closest) {
        const Ball ball(mesh_, closest.second, size_.junctions);
        const auto found = FedBall(ball, size_, risks, risk_, limits_).found;
        const auto alone =
            bounds_in(ball.with_perfect_outside(System::source), size_.kept, limits_);
        if (!found.empty()) closest.first = std::min(closest.first, found[0][spared].most);
        Candidate best = closest;
        double least_cost = HUGE_VAL;
        for (Index i = 0; i < found.size() && i < alone.size(); ++i) {
            const double risk = found[i][spared].most;
            if (is_stand_in(ball.vertices[i]) || risk > 2 * closest.first) continue;
            const double cost = risk * (1 + found[i][exposed].most) +
                                cost_of_isolation * alone[i][spared].least.value;
            if (cost < least_cost) best = {risk, ball.vertices[i]};
            least_cost = std::min(least_cost, cost);
        }
        if (best.second != closest.second) candidates_.push(closest);
        return best;
    }

    void take(Index v, double risk) {
        risks[v] = risk_ += risk;
        centres_.push_back(v);
    }

    const Mesh& mesh_;
    const BallSize size_;
    const double gap_;
    std::vector<BoundsByView>& bounds_;
    Limits& limits_;
    std::vector<char> is_covered_;    // by the inner part of a ball that has been swept
    std::vector<double> least_risk_;  // by candidate
    std::deque<Index> centres_;
    Indices unswept_;  // stand-ins that no ball has had as such near its centre
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
    double risk_ = 0, last_risk_ = 0;
};

}  // namespace fastmcs
