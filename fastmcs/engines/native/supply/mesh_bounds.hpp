// Guaranteed bounds on the supply of every vertex of a mesh, which each sweep tightens.
//
// One diagram of the whole settles a narrow mesh, such as a water network. A power grid is too wide
// for that, but has sources everywhere, so that a vertex's supply is decided near it. There, balls
// around the vertices do. Where the source is far, stand-ins give the upper bounds.
#pragma once

#include "base/parallel.hpp"
#include "supply/stand_ins.hpp"

namespace fastmcs {

class MeshBounds {
  public:
    static constexpr Index source = 0;

    // Vertex 0 must be its only source, and unable to fail.
    explicit MeshBounds(Mesh mesh)
        : by_vertex(mesh.size()), mesh_(std::move(mesh)), risks_(size(), HUGE_VAL) {
        risks_[source] = 0;
        by_vertex[source].fill(Bounds::exactly({}));
        for (Index v = 0; v < size(); ++v) junctions_ += mesh_.is_junction(v);
    }

    Index size() const { return mesh_.size(); }
    bool is_larger_than(BallSize ball) const { return junctions_ > 2 * ball.junctions; }

    void sweep_whole(double most_kept, Limits& limits) {
        const std::vector<BoundsByView> found = bounds_in(mesh_, most_kept, limits);
        for (Index v = 0; v < found.size(); ++v)
            for (View view : views) by_vertex[v][view].tighten(found[v][view]);
    }

    // So that each of the `open` vertices is near the centre of one.
    void sweep_balls(const Indices& open, BallSize size, Goal goal, Index threads, Limits& limits) {
        const Indices centres = centres_for(open, size, limits);
        std::vector<double> most_risks;
        for (Index v : centres) most_risks.push_back(goal.allowed(by_vertex[v][spared]));
        std::mutex mutex;
        in_parallel(centres.size(), threads, limits, [&](std::size_t task, Limits& own) {
            Ball ball(mesh_, centres[task], size.junctions);
            const FedBall worst_case(ball, size, risks_, most_risks[task], own);
            const auto best_case = bounds_in(at_its_best(ball, size), size.kept, own);
            const std::lock_guard lock(mutex);
            worst_case.lower_most(by_vertex);
            for (Index i = 0; i < best_case.size() && i < ball.vertices.size(); ++i)
                for (View view : views)
                    by_vertex[ball.vertices[i]][view].tighten({best_case[i][view].least, 1});
        });
    }

    void sweep_from_stand_ins(const Indices& open, BallSize size, Goal goal, Limits& limits) {
        if (has_stand_ins_ && 50 * open.size() < mesh_.size())
            return;  // balls are enough for a few
        std::vector<double> gaps;
        for (Index v : open) gaps.push_back(goal.allowed(by_vertex[v][spared]));
        const double gap = threshold(gaps, gaps.size() / 2) / 2;
        size.kept *= 8;  // as what a diagram drops adds to the risk
        risks_ = StandIns(mesh_, source, size, gap, by_vertex, limits).risks;
        has_stand_ins_ = true;
    }

    std::vector<BoundsByView> by_vertex;

  private:
    // With more neighbours than this, the source is too well joined for a cut near it to matter.
    static constexpr Index few_neighbours = 8;

    // A cut near the source takes the farthest vertex out too, so the ball is made to hold that.
    Mesh at_its_best(Ball& ball, BallSize size) const {
        if (mesh_.near(source).size() > few_neighbours)
            return ball.with_perfect_outside(System::source);
        ball.add_around(source, size.junctions / 2);
        return ball.with_perfect_outside(System::inner);
    }

    Indices centres_for(const Indices& open, BallSize size, Limits& limits) const {
        Indices centres;
        std::vector<char> is_covered(mesh_.size());
        for (Index v : open) {
            if (is_covered[v]) continue;
            centres.push_back(v);
            for (Index near : Ball(mesh_, v, size.inner()).vertices) is_covered[near] = true;
            limits.tick(8 * size.junctions);
        }
        return centres;
    }

    const Mesh mesh_;
    Risks risks_;
    bool has_stand_ins_ = false;
    Index junctions_ = 0;
};

}  // namespace fastmcs
