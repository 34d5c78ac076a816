// The steps of the method "diagram", for a caller that wants to stop between them.
#pragma once

#include <optional>

#include "diagram/zdd.hpp"

namespace fastmcs {

// Nothing unless the paths are much alike.
std::optional<Indices> narrow_order(const Packed& paths, Limits& limits);

// Without an `order`, the most frequent element comes first.
Zdd diagram_of_cuts(const Packed& paths, const std::optional<Indices>& order, Limits& limits);

Packed listed(const Zdd& cuts, Index max_order, Limits& limits);

}  // namespace fastmcs
