#pragma once

#include "core/formula/expression.hpp"
#include "core/formula/formula.hpp"

namespace undular {

/// A faster form of evaluate() for a tree that is sampled many times.
SpaceTimeFunction compile(Expression expression);

}  // namespace undular
