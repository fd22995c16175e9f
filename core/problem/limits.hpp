#pragma once

#include <cstdint>

/// Bounds on what may be asked for. docs/command-line.md lists them.
namespace undular::limits {

inline constexpr int max_power = 20;
inline constexpr int min_n = 16;
inline constexpr int max_n = 131072;
inline constexpr int max_dense_n = 4096;
inline constexpr std::int64_t max_steps = 100'000'000;
inline constexpr double min_tolerance = 1e-10;
inline constexpr double max_tolerance = 1e-1;

}  // namespace undular::limits
