// The minimal cut sets of a BDD, as a ZDD (Rauzy 1993).
//
// A node's cut sets are those with its element up, and the element added to those with it down that
// hold none of the first. Where no failure ever helps, one that holds such a set is that set, so a
// plain difference will do. A module's own cut sets are then put in its place.
#pragma once

#include "diagram/memo.hpp"
#include "diagram/modules.hpp"
#include "diagram/node_table.hpp"
#include "diagram/zdd.hpp"

namespace fastmcs {

// Of one part. In its nodes, a level stands for the element.
class MinimalSets {
  public:
    MinimalSets(const Bdd& diagram, std::size_t most_nodes, Limits& limits)
        : is_monotone_(diagram.is_monotone), most_nodes_(most_nodes), limits_(limits) {
        for (Index end : {Zdd::nothing, Zdd::empty_set}) nodes_.number({none, end, end}, limits);
        Indices sets{Zdd::empty_set, Zdd::nothing};  // by node of the BDD
        sets.reserve(diagram.nodes.size());
        for (Index i = undecided; i < diagram.nodes.size(); ++i) {
            const auto [level, up, down] = diagram.nodes[i];
            sets.push_back(make(level, sets[up], lacking(sets[down], sets[up])));
        }
        root_ = sets[diagram.root];
    }

    // Without the nodes that were only steps on the way.
    Zdd compact(const Indices& elements) const {
        Indices number(std::max(root_, Zdd::empty_set) + 1, none);
        number[root_] = 0;
        for (Index i = root_; i > Zdd::empty_set; --i)
            if (number[i] != none) number[node(i).without] = number[node(i).with] = 0;
        Zdd found;
        for (Index end : {Zdd::nothing, Zdd::empty_set}) number[end] = end;
        for (Index i = 2; i <= root_; ++i)
            if (number[i] != none)
                number[i] =
                    found.add({elements[level(i)], number[node(i).without], number[node(i).with]});
        found.root = number[root_];
        return found;
    }

  private:
    // `lacking(a, b)` is made of two such questions, or of three where a failure may help.
    struct Call {
        Index a, b;
        Index without;  // the first half of the answer, once known
        Index steps_done;
    };

    const Zdd::Node& node(Index i) const { return nodes_.nodes[i]; }
    Index level(Index i) const { return node(i).element; }

    Index make(Index level, Index without, Index with) {
        limits_.tick(8);
        if (nodes_.nodes.size() > most_nodes_) throw TooWide();
        return with == Zdd::nothing ? without : nodes_.number({level, without, with}, limits_);
    }

    // The sets of `a` that hold no set of `b`. It recurses on a stack of its own.
    Index lacking(Index a, Index b) {
        Index answer = begin(a, b);
        while (!calls_.empty()) {
            Call& call = calls_.back();
            const Zdd::Node first = node(call.a);
            const bool shares_top = level(call.b) == first.element;
            const Index b_without = shares_top ? node(call.b).without : call.b;
            const Index b_with = shares_top ? node(call.b).with : Zdd::nothing;
            switch (call.steps_done++) {
                case 0:
                    answer = begin(first.without, b_without);
                    break;
                case 1:
                    call.without = answer;
                    call.steps_done += is_monotone_;
                    answer = begin(first.with, b_with);
                    break;
                case 2:
                    answer = begin(answer, b_without);
                    break;
                default:
                    const bool is_same = call.without == first.without && answer == first.with;
                    answer = is_same ? call.a : make(first.element, call.without, answer);
                    memo_.keep({call.a, call.b, 0}, answer);
                    calls_.pop_back();
                    limits_.tick(4);
            }
        }
        return answer;
    }

    // The answer, if it is at hand. Else it puts the call on the stack.
    Index begin(Index a, Index b) {
        if (a == Zdd::nothing) return a;
        // Among minimal sets, the empty one is alone.
        if (a == Zdd::empty_set) return b == a ? Zdd::nothing : a;
        while (level(b) < level(a)) b = node(b).without;
        if (b == Zdd::nothing) return a;
        if (a == b || (b == Zdd::empty_set && !is_monotone_)) return Zdd::nothing;
        const Index known = memo_.find({a, b, 0});
        if (known == none) calls_.push_back({a, b, none, 0});
        return known;
    }

    const bool is_monotone_;
    const std::size_t most_nodes_;
    Limits& limits_;
    NodeTable<Zdd::Node> nodes_;
    Memo memo_;
    std::vector<Call> calls_;
    Index root_;
};

// Copies each module's sets to wherever the module stands.
class Flattening {
  public:
    Flattening(const Modules& modules, Limits& limits) : modules_(modules), limits_(limits) {
        for (const Bdd& part : modules.parts)
            parts_.push_back(MinimalSets(part, modules.most_nodes, limits).compact(part.elements));
        flat = parts_.size() == 1 ? std::move(parts_[0]) : copied_from_the_top();
        flat.universe = modules.universe;
    }

    Zdd flat;

  private:
    // How to copy a part: for each new node, its element and the earlier steps that are its
    // children. Three are given: no set, what follows each set of the part, and the sets besides
    // the part's.
    using Recipe = Buffer<Zdd::Node>;
    enum Given : Index { nothing, following, besides, first_step };
    struct Copy {
        const Recipe* recipe;
        std::size_t start;  // of its steps' results, on the stack of those
    };

    // The way of no element ends in the sets besides. Its nodes may also be needed without those.
    static Recipe recipe_for(const Zdd& part) {
        std::vector<char> is_needed(part.size());
        Indices way;
        for (Index i = part.root; i > Zdd::empty_set; i = part.nodes[i].without) way.push_back(i);
        for (Index i = part.size(); --i > Zdd::empty_set;) {
            is_needed[part.nodes[i].with] = true;
            if (is_needed[i]) is_needed[part.nodes[i].without] = true;
        }
        Recipe recipe;
        Indices step{nothing, following};
        for (Index i = 2; i < part.size(); ++i) {
            const auto [element, without, with] = part.nodes[i];
            step.push_back(first_step + recipe.size());
            if (is_needed[i]) recipe.push_back({element, step[without], step[with]});
        }
        Index rest = besides;
        for (auto i = way.rbegin(); i != way.rend(); ++i) {
            recipe.push_back({part.nodes[*i].element, rest, step[part.nodes[*i].with]});
            rest = first_step + recipe.size() - 1;
        }
        return recipe;
    }

    Zdd copied_from_the_top() {
        Zdd whole;
        whole.root = parts_.back().root;
        if (whole.root <= Zdd::empty_set) return whole;
        std::vector<Recipe> recipes;
        for (const Zdd& part : parts_) recipes.push_back(recipe_for(part));
        std::vector<Copy> copies{{&recipes.back(), 0}};
        Indices results{Zdd::nothing, Zdd::empty_set, Zdd::nothing};
        for (; !copies.empty(); limits_.tick(2)) {
            const auto [recipe, start] = copies.back();
            const std::size_t done = results.size() - start - first_step;
            if (done == recipe->size()) {
                results[start] = results.back();
                results.resize(start + 1);
                copies.pop_back();
                continue;
            }
            const Zdd::Node step = (*recipe)[done];
            const Index without = results[start + step.without], with = results[start + step.with];
            if (step.element < modules_.universe) {
                results.push_back(whole.add({step.element, without, with}));
                if (whole.size() > modules_.most_nodes) throw TooWide();
            } else {
                copies.push_back({&recipes[step.element - modules_.universe], results.size()});
                results.insert(results.end(), {Zdd::nothing, with, without});
            }
        }
        whole.root = results[0];
        return whole;
    }

    const Modules& modules_;
    Limits& limits_;
    std::vector<Zdd> parts_;
};

inline Zdd cut_sets_of(const Modules& modules, Limits& limits) {
    return std::move(Flattening(modules, limits).flat);
}

}  // namespace fastmcs
