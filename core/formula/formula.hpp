#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/equation.hpp"
#include "core/problem/input_error.hpp"
#include "core/problem/scenario.hpp"

namespace undular {

struct Expression;

/// A function of x and t that may be copied, and called from several threads at once.
using SpaceTimeFunction = std::function<double(double x, double t)>;

/// A formula in x and t, read from any of the notations in docs/formulas.md. Immutable and cheap to copy.
class Formula {
public:
    /// Throws InputError, for `field`, with the position of the mistake.
    explicit Formula(std::string_view text, Field field = Field::initial_data);

    /// The unknown names, in order of first use. x, t, eps and p are never among them.
    [[nodiscard]] std::vector<std::string> parameters() const;
    [[nodiscard]] bool depends_on_x() const;
    /// How it was understood, as plain text that reads back as the same formula: `3*sech(x/2)^2`.
    [[nodiscard]] std::string text() const;
    /// The same typeset with <i>, <sub> and <sup>. It holds no markup from the user.
    [[nodiscard]] std::string html() const;

    /// The syntax tree with numbers in place of the parameters, eps (√|B|), p and the equation's soliton.
    /// Throws InputError if a parameter has no value or a soliton does not exist.
    [[nodiscard]] Expression bound(std::span<const Parameter> parameters, const Equation& equation) const;
    /// The formula's values, unchecked: NaN where it is undefined. Throws as bound() does.
    [[nodiscard]] SpaceTimeFunction function(std::span<const Parameter> parameters = {},
                                             const Equation& equation = {}) const;

private:
    std::shared_ptr<const Expression> tree_;
    Field field_;
};

}  // namespace undular
