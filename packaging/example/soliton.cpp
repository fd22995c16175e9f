// Solves u_t + 6 u u_x + u_xxx = 0 for a soliton, and compares the result with the exact solution.

#include <cmath>
#include <cstdlib>
#include <iostream>
#include <undular/undular.hpp>

int main() {
    undular::Setup setup;
    setup.u0 = "2*sech(x)^2";
    setup.nonlinear = 6;
    setup.t_end = 1;
    setup.window = {-6, 10};
    setup.tolerance = 1e-6;

    const undular::Solution solution = undular::simulate(setup);
    if (solution.outcome != undular::Outcome::finished) {
        std::cerr << solution.message << '\n';
        return EXIT_FAILURE;
    }

    bool agrees = true;
    for (int x = 2; x <= 6; ++x) {
        const double exact = 2 / std::pow(std::cosh(x - 4 * solution.time), 2);
        std::cout << "u(" << x << ", 1) = " << solution.u(x) << ", exactly " << exact << '\n';
        agrees = agrees && std::abs(solution.u(x) - exact) < 2 * setup.tolerance;
    }
    return agrees ? EXIT_SUCCESS : EXIT_FAILURE;
}
