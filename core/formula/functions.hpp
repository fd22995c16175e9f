#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/formula/wide.hpp"

namespace undular {

/// Where a function may fail to be smooth, in terms of its arguments a and b.
enum class Seam : std::uint8_t {
    none,
    at_zero,           ///< a = 0
    at_unit,           ///< a = ±1
    at_equality,       ///< a = b
    at_integers,       ///< a is whole
    at_half_integers,  ///< a + 1/2 is whole
    at_multiples,      ///< a/b is whole
    at_sine_zeros,
    at_cosine_zeros,
};

/// A function that a formula may call. None throws: each gives NaN where it is undefined.
struct Function {
    std::string_view name;
    double (*unary)(double) = nullptr;
    double (*binary)(double, double) = nullptr;  ///< Set in place of `unary` for two arguments.
    Seam seam = Seam::none;
    Wide (*wide)(Wide) = nullptr;  ///< The same as `unary`, where the range of doubles may not be enough.
    /// The period in the first argument, given the second; null if there is none.
    double (*period)(double) = nullptr;

    [[nodiscard]] std::size_t arity() const { return unary != nullptr ? 1 : 2; }
};

std::span<const Function> functions();

/// Null if there is none of exactly this name.
const Function* find_function(std::string_view name);

}  // namespace undular
