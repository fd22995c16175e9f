#include "core/formula/formula.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include "core/formula/compile.hpp"
#include "core/formula/evaluate.hpp"
#include "core/formula/expression.hpp"
#include "core/formula/functions.hpp"
#include "core/formula/number.hpp"
#include "core/formula/parse.hpp"
#include "core/formula/print.hpp"
#include "core/theory/soliton.hpp"

namespace undular {
namespace {

std::optional<double> reserved_value(std::string_view name, const Equation& equation) {
    if (name == "pi" || name == "e") {
        return name == "pi" ? std::numbers::pi : std::numbers::e;
    }
    if (name == "eps" || name == "p") {
        return name == "p" ? equation.power : std::sqrt(std::abs(equation.dispersion));
    }
    return std::nullopt;
}

void collect_parameters(const Expression& node, std::vector<std::string>& names) {
    if (node.operation == Operation::name && !reserved_value(node.name, {}) &&
        std::ranges::find(names, node.name) == names.end()) {
        names.push_back(node.name);
    }
    for (const Expression& operand : node.operands) {
        collect_parameters(operand, names);
    }
}

/// The message with the position in words, before any advice that follows a semicolon.
std::string with_position(const Mistake& mistake) {
    if (!mistake.position) {
        return mistake.message;
    }
    const std::size_t advice = std::min(mistake.message.find("; "), mistake.message.size());
    return fmt::format("{} (position {}){}", mistake.message.substr(0, advice), *mistake.position + 1,
                       mistake.message.substr(advice));
}

class Binder {
public:
    Binder(std::span<const Parameter> parameters, const Equation& equation, Field field)
        : parameters_(parameters), equation_(equation), field_(field) {}

    [[nodiscard]] Expression bind(const Expression& node) const {
        if (node.operation == Operation::name) {
            return number_node(value_of(node.name));
        }
        if (node.operation == Operation::power && node.operands[0].name == "e") {
            return folded(call_node("exp", bind(node.operands[1])));
        }
        Expression result{.operation = node.operation, .value = node.value, .function = node.function};
        for (const Expression& operand : node.operands) {
            result.operands.push_back(bind(operand));
        }
        const bool soliton = node.function != nullptr && node.function->name == "soliton";
        return soliton ? soliton_profile(std::move(result.operands[0]), result.operands[1])
                       : folded(std::move(result));
    }

private:
    /// A constant part becomes a number, unless a double cannot hold it, as with exp(1000).
    static Expression folded(Expression node) {
        if (node.operands.empty() || !std::ranges::all_of(node.operands, &Expression::is_number)) {
            return node;
        }
        const double value = evaluate(node, 0);
        return std::isnormal(value) || (value == 0 && node.operation != Operation::call) ? number_node(value)
                                                                                         : std::move(node);
    }

    [[nodiscard]] double value_of(const std::string& name) const {
        if (const auto value = reserved_value(name, equation_)) {
            return *value;
        }
        const auto found = std::ranges::find(parameters_, name, &Parameter::name);
        if (found == parameters_.end()) {
            throw InputError(Field::parameter, fmt::format("the parameter {} has no value", name));
        }
        return found->value;
    }

    /// height·sech(rate·x)^(2/(p-1)), with rate = √(speed/B) (p-1)/2.
    [[nodiscard]] Expression soliton_profile(Expression x, const Expression& speed_formula) const {
        if (speed_formula.contains(Operation::x) || speed_formula.contains(Operation::t)) {
            throw InputError(field_, "the speed in soliton(x, speed) must not depend on x or t");
        }
        const double speed = evaluate(speed_formula, 0);
        const auto soliton = Soliton::of_speed(equation_, speed);
        if (!soliton) {
            throw InputError(field_, fmt::format("there is no soliton of speed {}. {}",
                                                 format_number(speed, 6), soliton.reason()));
        }
        const double order = equation_.power - 1;
        const double rate = std::sqrt(speed / equation_.dispersion) * order / 2;
        Expression hump =
            call_node("sech", operation_node(Operation::multiply, number_node(rate), std::move(x)));
        return operation_node(Operation::multiply, number_node(soliton->height()),
                              operation_node(Operation::power, std::move(hump), number_node(2 / order)));
    }

    std::span<const Parameter> parameters_;
    Equation equation_;
    Field field_;
};

}  // namespace

Formula::Formula(std::string_view text, Field field) : field_(field) {
    try {
        tree_ = std::make_shared<const Expression>(parse_formula(text));
    } catch (const InputError& error) {
        const Mistake& mistake = error.mistakes().front();
        throw InputError({{field, with_position(mistake), mistake.position}});
    }
}

std::vector<std::string> Formula::parameters() const {
    std::vector<std::string> names;
    collect_parameters(*tree_, names);
    return names;
}

bool Formula::depends_on_x() const {
    return tree_->contains(Operation::x);
}

std::string Formula::text() const {
    return plain_formula(*tree_);
}

std::string Formula::html() const {
    return html_formula(*tree_);
}

Expression Formula::bound(std::span<const Parameter> parameters, const Equation& equation) const {
    return Binder(parameters, equation, field_).bind(*tree_);
}

SpaceTimeFunction Formula::function(std::span<const Parameter> parameters, const Equation& equation) const {
    return compile(bound(parameters, equation));
}

}  // namespace undular
