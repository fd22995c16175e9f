#include <gtest/gtest.h>

#include "core/spectral/collocation.hpp"
#include "tests/core/solver/support.hpp"

namespace undular {
namespace {

double initial_energy(const std::string& formula, int power, double epsilon) {
    return solved(by_hand(scenario_of(formula, power, epsilon, 1e-9, Interval{-1, 1}), 32, 2, 1))
        .info.initial_energy;
}

TEST(Energy, HasItsKnownValuesWhateverTheGrid) {
    EXPECT_NEAR(initial_energy("1/(1+x^2)", 2, 0.1), 0.19242255, 1e-8);
    EXPECT_NEAR(initial_energy("1/sqrt(1+x^2)", 2, 0.1), 0.33136984, 1e-8);
    EXPECT_NEAR(initial_energy("x<0 ? 1 : exp(-x^8)", 2, 1), -1.04685309, 1e-8);
    // From Chebfun's KdV example.
    EXPECT_NEAR(2 * initial_energy("500*(x-12)*exp(-(x-12)^2)", 2, 1), -234996.40075, 1e-4);
}

TEST(Quadrature, GivesTheSquareIntegralOfChebfunsExample) {
    const Grid grid{TangentMap{12, 3}, 256};
    const Problem problem = make_problem(scenario_of("500*(x-12)*exp(-(x-12)^2)", 2, 1, 1));
    const std::vector<double> nodes = grid.nodes();
    const std::vector<double> weights = quadrature_weights(grid);
    double integral = 0;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        integral += weights[j] * std::pow(problem.initial.value(nodes[j]), 2);
    }
    EXPECT_NEAR(integral, 78332.13358, 1e-5);
}

TEST(Energy, HasAFiniteDriftWhereItVanishes) {
    const Summary summary =
        solved(by_hand(scenario_of("15^(1/4)*sech(2*x)^(1/2)", 5, 1, 0.1, Interval{-5, 5}), 400, 4, 100));
    EXPECT_NEAR(summary.info.initial_energy, 0, 1e-10);
    EXPECT_LT(summary.energy_drift, 1e-9);
}

TEST(Invariants, ChangeOnlyByTheirFluxBetweenTwoLevels) {
    for (const int power : {1, 2, 3, 4}) {
        const Summary summary = solved(
            by_hand(scenario_of("0.75 - 0.45*tanh(x/2)", power, 0.3, 0.5, Interval{-9, 9}), 256, 6, 200));
        EXPECT_NEAR(summary.last->drift.mass, 0, 1e-9) << power;
        EXPECT_NEAR(summary.last->drift.l2, 0, 1e-9) << power;
        EXPECT_NEAR(summary.last->drift.energy, 0, 1e-8) << power;
    }
}

TEST(Invariants, ShowWhatIsAbsorbedApartFromTheDrift) {
    Scenario scenario = reference_scenario("radiating-hump");
    scenario.numerics = {.n = 512, .map_scale = 15, .steps = 1000, .scheme = Scheme::irk8};
    const Frame last = *solved(scenario).last;
    EXPECT_LT(last.absorbed.l2, -1e-5);
    EXPECT_LT(std::abs(last.drift.l2), 1e-3 * std::abs(last.absorbed.l2));
    EXPECT_LT(std::abs(last.drift.energy), 1e-3 * std::abs(last.absorbed.energy));
}

TEST(Invariants, ShowTheErrorOfCoarseSteps) {
    const Scenario scenario = scenario_of("sech(x)^2", 2, 0.1, 3, Interval{-5, 5});
    const double coarse = solved(by_hand(scenario, 400, 3, 50)).energy_drift;
    const double fine = solved(by_hand(scenario, 400, 3, 400)).energy_drift;
    EXPECT_GT(coarse, 1000 * fine);
}

}  // namespace
}  // namespace undular
