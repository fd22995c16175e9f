#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/problem/scenario.hpp"

namespace undular {

/// A textbook form of the equation.
struct EquationForm {
    std::string_view name;
    std::optional<int> power{};  ///< Empty if the form holds for any p.
    double nonlinear = 1;
    std::optional<double> dispersion{};  ///< B; ε² if empty.

    void apply_to(Scenario& scenario) const;
    [[nodiscard]] bool matches(const Scenario& scenario) const;
};

/// The forms for a menu. The first is the paper's. No scenario matches more than one.
std::span<const EquationForm> equation_forms();

/// The scenario's equation as plain text: `u_t + 6 u u_x + u_xxx = 0`. Where B is ε² it says `ε²`.
std::string equation_text(const Scenario& scenario);

/// The same typeset with <i>, <sub> and <sup>.
std::string equation_html(const Scenario& scenario);

}  // namespace undular
