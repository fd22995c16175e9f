#pragma once

#include <vector>

namespace undular {

/// The share of a grid's modes that may be in use. Above it absorption and aliasing set in.
inline constexpr double usable_share = 0.75;

/// Gains for the modes 0..top that keep those above `cut`. The edge is soft, so that short waves are found
/// where they are and do not ring across the line.
std::vector<double> high_pass(int top, double cut);

}  // namespace undular
