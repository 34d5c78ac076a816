// The plan of a sweep: what each step decides, and which slots of the frontier it touches.
#pragma once

#include "base/system.hpp"
#include "diagram/bdd.hpp"
#include "diagram/vertex_order.hpp"

namespace fastmcs {

// Taking one vertex, or one group just before its first member. A vertex holds a slot while it has
// a neighbour to come, and a group while it has a member to come.
struct Step {
    using Slots = Bits<2>;
    static constexpr Index most_slots = 120;

    Index vertex = none;  // `none` for a group
    Index element = none;
    Index slot = none;                                  // its own, if it needs one
    Slots in, out;                                      // those with an arc to it, and from it
    Slots groups;                                       // those that it fails with
    Slots leaving, kept;                                // of the others
    bool from_source = false, to_target = false;        // whether it is, or touches, an end
    bool is_needed = false;                             // as one of all the targets
    bool source_goes_on = true, target_goes_on = true;  // whether any such vertex is to come
    Need need = Need::any_target;
    bool is_last = false;

    Index width() const { return kept.size() + (slot != none); }
};

struct Plan {
    std::vector<Step> steps;
    Index slots = 0;
    Outcome outcome = undecided;  // else there are no steps
    bool directed;
    Need need;

    // Without targets, all vertices are swept. `most_work` is for the search for a good `order`,
    // unless that is given.
    Plan(const System& system, double most_work, Limits& limits, Indices order = {})
        : directed(system.graph.directed), need(system.need) {
        const auto& role = system.role;
        const bool has_sources = std::count(role.begin(), role.end(), System::source);
        const bool has_ends = std::count(role.begin(), role.end(), System::target);
        std::vector<char> open =
            has_ends ? system.useful() : std::vector<char>(system.size(), true);
        bool some = false, all = true;
        for (Index v = 0; v < system.size(); ++v) {
            if (role[v] != System::target) continue;
            some |= open[v];
            all &= open[v];
        }
        if (has_ends && !(need == Need::every_target ? all : some)) {
            outcome = disconnected;
            return;
        }
        // A perfect end needs no slot: its neighbours stand in for it.
        const auto is_outside = [&](Index v, System::Role side) {
            return role[v] == side && !system.can_fail(v) &&
                   !(side == System::target && need == Need::every_target);
        };
        // Where links fail, the order is better for seeing the ends, which hold their links
        // together.
        const std::vector<char> ordered = open;
        for (Index v = 0; v < system.size(); ++v) {
            open[v] &= !is_outside(v, System::source) && !is_outside(v, System::target);
            if (!is_outside(v, System::source)) continue;
            for (Index u : system.graph.ahead[v])
                if (is_outside(u, System::target)) outcome = connected;
        }
        if (outcome == connected) return;
        const double worth = has_sources ? 0.8 : 1 + system.graph.nodes / 32;
        const bool sees_ends = has_ends && system.graph.has_links();
        if (order.empty())
            order = VertexOrder(system.graph, sees_ends ? ordered : open)
                        .best(most_work, worth, limits);
        order.erase(std::remove_if(order.begin(), order.end(), [&](Index v) { return !open[v]; }),
                    order.end());
        assign_slots(system, open, order);

        bool source_to_come = !has_ends, target_to_come = !has_ends;
        for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
            step->source_goes_on = source_to_come;
            step->target_goes_on = target_to_come;
            step->need = need;
            step->is_last = step == steps.rbegin();
            if (const Index v = step->vertex; v != none) {
                step->from_source = role[v] == System::source;
                (need == Need::every_target ? step->is_needed : step->to_target) =
                    role[v] == System::target;
                for (Index u : system.graph.behind[v])
                    step->from_source |= is_outside(u, System::source);
                for (Index u : system.graph.ahead[v])
                    step->to_target |= is_outside(u, System::target);
            }
            source_to_come |= step->from_source;
            target_to_come |= step->to_target || step->is_needed;
        }
        if (steps.empty()) outcome = disconnected;
    }

    // Whether the steps after `now` that are wider would pass `most` states, were they no larger.
    bool is_hopeless(const Step& now, std::size_t states, double most) const {
        if (states < 10'000) return false;
        double total = 0;
        for (const Step* step = &now; step != steps.data() + steps.size(); ++step)
            if (step->width() > now.width() + 1)
                total += states * std::pow(1.4, step->width() - now.width() - 2);
        return total > most;
    }

  private:
    void assign_slots(const System& system, const std::vector<char>& open, const Indices& order) {
        const Graph& graph = system.graph;
        // By vertex, and from `group_base` on by group.
        const Index group_base = system.size();
        Indices slot(group_base + system.elements, none), to_come(slot.size());
        for (Index v : order) {
            each_neighbour(graph, v, [&](Index u) { to_come[v] += open[u]; });
            for (Index group : system.groups[v]) ++to_come[group_base + group];
        }
        Step::Slots used;
        const auto finish = [&](Step& step, Index holder) {
            step.kept = used = used - step.leaving;
            if (!to_come[holder]) return;
            slot[holder] = step.slot = (Step::Slots{{~Word{0}, ~Word{0}}} - used).first();
            if (step.slot >= Step::most_slots) throw TooWide();
            slots = std::max(slots, step.slot + 1);
            used.add(step.slot);
        };
        steps.reserve(order.size());
        for (Index v : order) {
            for (Index group : system.groups[v]) {
                if (slot[group_base + group] != none) continue;
                Step& step = steps.emplace_back();
                step.element = group;
                finish(step, group_base + group);
            }
            Step& step = steps.emplace_back();
            step.vertex = v;
            step.element = system.element[v];
            const auto pass = [&](Index holder) {
                if (!--to_come[holder] && slot[holder] != none) step.leaving.add(slot[holder]);
            };
            for (Index u : graph.behind[v])
                if (slot[u] != none) step.in.add(slot[u]);
            for (Index u : graph.ahead[v])
                if (slot[u] != none) step.out.add(slot[u]);
            each_neighbour(graph, v, [&](Index u) {
                if (open[u]) pass(u);
            });
            for (Index group : system.groups[v]) {
                step.groups.add(slot[group_base + group]);
                pass(group_base + group);
            }
            finish(step, v);
        }
    }
};

}  // namespace fastmcs
