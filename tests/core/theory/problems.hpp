#pragma once

#include <optional>
#include <string>

#include "core/problem/problem.hpp"
#include "core/problem/scenario.hpp"

namespace undular {

inline Scenario scenario_for(const std::string& formula, const Equation& equation = {}) {
    Scenario scenario;
    scenario.formula = formula;
    scenario.power = equation.power;
    scenario.nonlinear = equation.nonlinear;
    scenario.dispersion = equation.dispersion;
    return scenario;
}

inline Problem problem_for(const std::string& formula, const Equation& equation = {},
                           std::optional<Interval> period = {}) {
    Scenario scenario = scenario_for(formula, equation);
    scenario.period = period;
    return make_problem(scenario);
}

}  // namespace undular
