// Boolean functions of ordered variables, as one BDD with complement edges (Brace, Rudell and
// Bryant 1990). A function is a Literal: a node, maybe negated. Equal functions are equal numbers.
//
// The invariant: no `up` edge is negated. So a function is negated just if it holds while all
// works.
#pragma once

#include "diagram/bdd.hpp"
#include "diagram/memo.hpp"
#include "diagram/node_table.hpp"
#include "formula/formula.hpp"

namespace fastmcs {

class Functions {
  public:
    static constexpr Literal never = 0, always = 1;

    // Past `failures` failed variables on one way down, a result may be taken as `beyond`. It is
    // then right for all cases with no more failures. Beyond those it errs to one side, unless it
    // is taken `as_at_rest`: as if no more had failed, which makes the smallest diagram.
    static constexpr Literal as_at_rest = 2;
    struct Truncation {
        Index failures = none;
        Literal beyond = as_at_rest;

        Truncation negated() const {
            return {failures, beyond == as_at_rest ? beyond : beyond ^ 1};
        }
    };
    // `work` has passed what was allowed. What was found so far is remembered.
    struct Paused {};

    explicit Functions(Limits& limits) : limits_(limits) {
        nodes_.number({none, never, never}, limits);
    }

    std::size_t size() const { return nodes_.nodes.size(); }
    Index level(Literal f) const { return nodes_.nodes[node_of(f)].level; }
    Literal variable(Index level) { return make(level, never, always); }

    // Both children must lie below the level.
    Literal decision(Index level, Literal up, Literal down) { return make(level, up, down); }

    Literal either(Literal f, Literal g, Truncation truncation) {
        return both(f ^ 1, g ^ 1, truncation.negated()) ^ 1;
    }

    // It recurses on a stack of its own.
    Literal both(Literal f, Literal g, Truncation truncation) {
        calls_.clear();
        Literal answer = begin(f, g, truncation.failures, truncation.beyond);
        while (!calls_.empty()) {
            Call& call = calls_.back();
            if (answer == none) {
                answer = begin(call.up[0], call.up[1], call.failures, truncation.beyond);
            } else if (call.up_answer == none) {
                call.up_answer = answer;
                answer = begin(call.down[0], call.down[1], fewer(call.failures), truncation.beyond);
            } else {
                answer = make(call.level, call.up_answer, answer);
                memo_.keep(call.question, answer);
                calls_.pop_back();
                limits_.tick(8);
                if (++work > allowed) throw Paused();
            }
        }
        return answer;
    }

    // `f` as a diagram of its own, in which it is the failure.
    Bdd exported(Literal f, Indices elements) const {
        Bdd diagram(std::move(elements));
        Indices number(2 * size(), none);
        number[f] = 0;
        for (Literal g = f | 1; g > always; --g)
            if (number[g] != none) number[child(g, false)] = number[child(g, true)] = 0;
        number[never] = connected;
        number[always] = disconnected;
        for (Literal g = 2; g <= (f | 1); ++g) {
            if (number[g] == none) continue;
            number[g] = diagram.nodes.size();
            diagram.nodes.push_back({level(g), number[child(g, false)], number[child(g, true)]});
        }
        diagram.root = number[f];
        return diagram;
    }

    // Forgets all but the functions in `kept`, which get new numbers. `none` is passed over.
    void keep_only(Indices& kept) {
        Indices number(size(), none);
        for (Literal f : kept)
            if (f != none) number[node_of(f)] = 0;
        const Family<Bdd::Node> old = std::exchange(nodes_, {}).nodes;
        for (Index i = old.size(); --i;)
            if (number[i] != none) number[node_of(old[i].up)] = number[node_of(old[i].down)] = 0;
        const auto renamed = [&](Literal f) { return 2 * number[node_of(f)] + is_negated(f); };
        number[0] = nodes_.number(old[0], limits_);
        for (Index i = 1; i < old.size(); ++i, limits_.tick())
            if (number[i] != none)
                number[i] = nodes_.number({old[i].level, renamed(old[i].up), renamed(old[i].down)},
                                          limits_);
        for (Literal& f : kept)
            if (f != none) f = renamed(f);
        memo_.clear();
    }

    double work = 0, allowed = HUGE_VAL;

  private:
    static constexpr Index too_many = none - 1;  // failures

    struct Call {
        Memo::Question question;
        Index level, failures;
        Literal up[2], down[2], up_answer;
    };

    static Index fewer(Index failures) {
        return failures == none ? none : failures == 0 ? too_many : failures - 1;
    }

    Literal child(Literal f, bool has_failed) const {
        const Bdd::Node& node = nodes_.nodes[node_of(f)];
        return (has_failed ? node.down : node.up) ^ is_negated(f);
    }

    Literal make(Index level, Literal up, Literal down) {
        if (up == down) return up;
        const Index negated = is_negated(up);
        return 2 * nodes_.number({level, up ^ negated, down ^ negated}, limits_) + negated;
    }

    // The answer, if it is at hand. Else it puts the call on the stack, and gives `none`.
    Literal begin(Literal f, Literal g, Index failures, Literal beyond) {
        if (f > g) std::swap(f, g);
        if (f == always || f == g) return g;
        if (f == never || f == (g ^ 1)) return never;
        if (failures == 0 && beyond == as_at_rest) return is_negated(f) && is_negated(g);
        if (failures == too_many) return beyond;
        const Memo::Question question{f, g, failures == none ? none : 3 * failures + beyond};
        const Index top = std::min(level(f), level(g));
        if (const Literal known = memo_.find(question); known != none) return known;
        const auto part = [&](Literal h, bool has_failed) {
            return level(h) == top ? child(h, has_failed) : h;
        };
        const Literal down[] = {part(f, true), part(g, true)};
        memo_.prefetch({std::min(down[0], down[1]), std::max(down[0], down[1]), question.kind});
        calls_.push_back(
            {question, top, failures, {part(f, false), part(g, false)}, {down[0], down[1]}, none});
        return none;
    }

    Limits& limits_;
    NodeTable<Bdd::Node> nodes_;
    Memo memo_;
    std::vector<Call> calls_;
};

}  // namespace fastmcs
