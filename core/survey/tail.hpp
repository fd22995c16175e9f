#pragma once

#include <cstdint>
#include <optional>

#include "core/formula/expression.hpp"
#include "core/problem/interval.hpp"

namespace undular {

/// What a formula does on the way to one infinity.
struct Tail {
    enum class Kind : std::uint8_t { settles, grows, wanders };

    Kind kind = Kind::settles;
    double limit = 0;
    double horizon = 0;  ///< From this x outwards the limit is nearer to the truth than the formula is.
};

/// `edge` is the outermost anchor, `direction` is ±1, and `size` is that of the formula's largest values.
Tail tail_of(const Expression& formula, double edge, double direction, double size);

/// One period, if the formula is periodic.
std::optional<Interval> period_of(const Expression& formula, double size);

}  // namespace undular
