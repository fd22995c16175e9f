#pragma once

#include <cstdint>
#include <optional>

namespace undular {

enum class Method : std::uint8_t { chebyshev, dense, fourier };

/// The Gauss Runge-Kutta methods with two and four stages. The Fourier method always uses ETDRK4.
enum class Scheme : std::uint8_t { irk4, irk8 };

inline constexpr double default_tolerance = 1e-4;

/// How to solve. Whatever is left empty is chosen automatically.
struct Numerics {
    Method method = Method::chebyshev;  ///< A periodic problem is always solved by the Fourier method.
    double tolerance = default_tolerance;
    std::optional<int> n{};              ///< The polynomial degree N, or the number of Fourier nodes.
    std::optional<double> map_scale{};   ///< c in x = x0 + c tan(πl/2).
    std::optional<double> map_centre{};  ///< x0; 0 if c is fixed and this is not.
    std::optional<std::int64_t> steps{};
    std::optional<Scheme> scheme{};  ///< If empty: IRK4 with fixed steps or the dense method, else IRK8.
    bool absorb = true;              ///< Absorb outgoing waves. Only the chebyshev method does.

    bool operator==(const Numerics&) const = default;
};

}  // namespace undular
