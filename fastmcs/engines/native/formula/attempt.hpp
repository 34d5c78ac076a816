// Builds the BDD of a formula in one order of its events, gate by gate, with pauses.
#pragma once

#include "formula/functions.hpp"

namespace fastmcs {

class Attempt {
  public:
    // Where a truncation errs to one side, a negated gate must err to the other. So each gate has
    // two functions, of which those are built that the top needs.
    Attempt(const Formula& formula, Indices order, Functions::Truncation truncation, Limits& limits)
        : formula_(formula),
          order_(std::move(order)),
          truncation_(truncation),
          functions_(limits),
          uses_left_(formula.uses()),
          built_(2 * formula.size(), none),
          is_needed_(formula.literals_under(formula.top)),
          next_(formula.events) {
        for (Index level = 0; level < order_.size(); ++level)
            built_[2 * order_[level]] = built_[2 * order_[level] + 1] = functions_.variable(level);
    }

    const Indices& order() const { return order_; }
    double work() const { return functions_.work; }
    std::size_t nodes() const { return functions_.size(); }
    Index gates_done() const { return next_ - formula_.events; }

    // How many times the work of `other` it needed for the gates that both have reached.
    double lag_behind(const Attempt& other) const {
        const Index gates = std::min(gates_done() + 1, other.gates_done());
        const double own = gates > gates_done() ? work() : work_until_[gates];
        return (own + head_start) / (other.work_until_[gates] + head_start);
    }

    // Whether it got done before its work passed `allowed`.
    bool advance(double allowed) try {
        if (work() > allowed) return false;
        functions_.allowed = allowed;
        for (; next_ < formula_.size(); ++next_) build_next_gate();
        return true;
    } catch (const Functions::Paused&) {
        return false;
    }

    // Whether the top occurs while all works.
    bool occurs_at_rest() const { return is_negated(function_of(formula_.top, false)); }

    // Of the top, or of its negation. Its elements are the events.
    Bdd diagram(bool negated) const {
        return functions_.exported(function_of(formula_.top, false) ^ negated, order_);
    }

  private:
    static constexpr std::size_t first_collection = 1 << 20;  // nodes
    static constexpr double head_start = 3000;  // of work, within which a lead says little

    // `under_negation` tells whether the gate that has this input counts negated.
    Literal function_of(Literal input, bool under_negation) const {
        return built_[input ^ under_negation] ^ is_negated(input);
    }

    void build_next_gate() {
        Literal* const own = &built_[2 * next_];
        for (; sides_done_ < 2; ++sides_done_) {
            if (!is_needed_[2 * next_ + sides_done_]) continue;
            const bool is_the_same = own[0] != none && truncation_.beyond == Functions::as_at_rest;
            own[sides_done_] = is_the_same ? own[0] : gate(sides_done_);
        }
        sides_done_ = 0;
        work_until_.push_back(work());
        for (Literal input : formula_.inputs_of(next_))
            if (!--uses_left_[node_of(input)]) built_[input] = built_[input ^ 1] = none;
        if (nodes() > next_collection_) {
            functions_.keep_only(built_);
            next_collection_ = std::max(first_collection, 3 * nodes());
        }
    }

    // The inputs go from the lowest up, so that each is put on top of what is there.
    Literal gate(bool counts_negated) {
        const auto truncation = counts_negated ? truncation_.negated() : truncation_;
        const Index needed = formula_.needed_by(next_);
        if (counts_.empty()) {
            for (Literal input : formula_.inputs_of(next_))
                waiting_.push_back(function_of(input, counts_negated));
            std::stable_sort(waiting_.begin(), waiting_.end(), [&](Literal f, Literal g) {
                return functions_.level(f) < functions_.level(g);
            });
            counts_.assign(needed + 1, Functions::never);
            counts_[0] = Functions::always;
            count_ = 1;
        }
        // `counts_[k]` is that at least k of the inputs so far occur. Only those k matter that can
        // still reach `needed`.
        for (; !waiting_.empty(); waiting_.pop_back()) {
            const Index least = needed >= waiting_.size() ? needed - waiting_.size() + 1 : 1;
            for (count_ = std::min(count_, needed); count_ >= least; --count_) {
                const Literal with =
                    functions_.both(waiting_.back(), counts_[count_ - 1], truncation);
                counts_[count_] = functions_.either(with, counts_[count_], truncation);
            }
            count_ = formula_.inputs_of(next_).size() - waiting_.size() + 2;
        }
        return std::exchange(counts_, {}).back();
    }

    const Formula& formula_;
    const Indices order_;
    const Functions::Truncation truncation_;
    Functions functions_;
    Indices uses_left_;                  // by node
    Indices built_;                      // by node, and by whether it counts negated
    const std::vector<char> is_needed_;  // the same
    std::size_t next_collection_ = first_collection;
    std::vector<double> work_until_{0};  // by the number of gates done
    // Where it has paused:
    Index next_, sides_done_ = 0, count_ = 0;
    Indices waiting_, counts_;
};

}  // namespace fastmcs
