// Probabilities that also give outage rates.
//
// The outage rate is the sum over the elements of Birnbaum's measure times how often the element
// fails. That is how fast the unavailability grows if each element's own grows by its frequency.
// So every probability is carried with its derivative, as a dual number.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

namespace fastmcs {

struct Dual {
    double value = 0, slope = 0;

    Dual operator+(Dual other) const { return {value + other.value, slope + other.slope}; }
    Dual operator*(Dual other) const {
        return {value * other.value, value * other.slope + slope * other.value};
    }
    Dual operator/(Dual other) const {
        const double quotient = value / other.value;
        return {quotient, (slope - quotient * other.slope) / other.value};
    }
    void operator+=(Dual other) { *this = *this + other; }
    bool operator<(Dual other) const {
        return std::pair(value, slope) < std::pair(other.value, other.slope);
    }
};

// That one of two independent things happens.
inline Dual either(Dual a, Dual b) { return a + Dual{1 - a.value, -a.slope} * b; }

// Of an element, or of several in series. By default it never fails.
struct Odds {
    Dual up{1, 0}, down;

    Odds in_series(Odds other) const { return {up * other.up, down + up * other.down}; }
    bool is_perfect() const { return down.value == 0 && down.slope == 0; }
};

// A vertex is asked about in two ways: as if it could not fail itself, and as it is.
enum View { spared, exposed };
constexpr View views[] = {spared, exposed};

// On an unavailability. The slope of `least` is the outage rate that goes with it.
struct Bounds {
    static Bounds exactly(Dual down) { return {down, down.value}; }

    Bounds in_series(Bounds other) const {
        return {either(least, other.least), either({most}, {other.most}).value};
    }
    void tighten(Bounds other) {
        least = std::max(least, other.least);
        most = std::min(most, other.most);
    }

    Dual least;
    double most = 1;
};

using BoundsByView = std::array<Bounds, 2>;

// When bounds are close enough: within a share of the least, or else within a gap.
struct Goal {
    double tolerance, gap;

    double allowed(Bounds bounds) const { return std::max(gap, tolerance * bounds.least.value); }
    bool is_met(Bounds bounds) const { return bounds.most <= bounds.least.value + allowed(bounds); }
};

}  // namespace fastmcs
