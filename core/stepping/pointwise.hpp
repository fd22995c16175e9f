#pragma once

namespace undular {

/// out = factor·u^power·weight at `count` nodes, for power ≥ 0. `out` may be `weight` but not `u`.
void multiply_by_power(double factor, const double* u, int power, const double* weight, double* out,
                       int count);

}  // namespace undular
