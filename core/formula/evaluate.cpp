#include "core/formula/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "core/formula/functions.hpp"
#include "core/formula/wide.hpp"

namespace undular {
namespace {

/// Whether the expression switches things on and off: a condition or a step, alone or as a factor.
bool is_mask(const Expression& node) {
    switch (node.operation) {
        case Operation::multiply:
            return is_mask(node.operands[0]) || is_mask(node.operands[1]);
        case Operation::negate:
        case Operation::divide:
            return is_mask(node.operands[0]);
        case Operation::add:
        case Operation::subtract:
            return std::ranges::all_of(
                node.operands, [](const Expression& term) { return term.is_number() || is_mask(term); });
        case Operation::call:
            return node.function->name == "step";
        default:
            return is_logical(node.operation);
    }
}

bool holds(Operation operation, Wide a, Wide b) {
    const double difference =
        a.mantissa() == b.mantissa() && std::isinf(a.mantissa()) ? 0 : (a - b).mantissa();
    switch (operation) {
        case Operation::less:
            return difference < 0;
        case Operation::less_equal:
            return difference <= 0;
        case Operation::greater:
            return difference > 0;
        case Operation::greater_equal:
            return difference >= 0;
        case Operation::equal:
            return difference == 0;
        case Operation::not_equal:
            return difference != 0;
        case Operation::logical_and:
            return a.mantissa() != 0 && b.mantissa() != 0;
        case Operation::logical_or:
            return a.mantissa() != 0 || b.mantissa() != 0;
        default:
            return a.mantissa() == 0;
    }
}

class TreeWalk {
public:
    /// A seed of 0 disturbs nothing.
    TreeWalk(double x, double t, std::uint64_t seed) : x_(x), t_(t), state_(seed) {}

    Wide value_of(const Expression& node) {
        switch (node.operation) {
            case Operation::number:
                return Wide(node.value);
            case Operation::x:
                return Wide(x_);
            case Operation::t:
                return Wide(t_);
            case Operation::name:
                return Wide(std::numeric_limits<double>::quiet_NaN());
            case Operation::conditional: {
                const Wide condition = value_of(node.operands[0]);
                return std::isnan(condition.mantissa())
                           ? condition
                           : value_of(node.operands[condition.mantissa() != 0 ? 1 : 2]);
            }
            default:
                break;
        }
        const Wide a = value_of(node.operands[0]);
        const Wide b = node.operands.size() > 1 ? value_of(node.operands[1]) : Wide();
        const Wide result = combined(node, a, b);
        return state_ == 0 || is_logical(node.operation) ? result : disturbed(result);
    }

private:
    static Wide combined(const Expression& node, Wide a, Wide b) {
        switch (node.operation) {
            case Operation::negate:
                return -a;
            case Operation::add:
                return a + b;
            case Operation::subtract:
                return a - b;
            case Operation::multiply:
                return masked(a * b, node, a, b);
            case Operation::divide:
                return masked(a / b, node, a, Wide(1));
            case Operation::power:
                return a.pow(b.value());
            case Operation::call:
                return called(*node.function, a, b);
            default:
                if (std::isnan(a.mantissa()) || std::isnan(b.mantissa())) {
                    return a + b;
                }
                return Wide(holds(node.operation, a, b) ? 1 : 0);
        }
    }

    static Wide masked(Wide product, const Expression& node, Wide a, Wide b) {
        const bool off =
            std::isnan(product.mantissa()) && ((a.mantissa() == 0 && is_mask(node.operands[0])) ||
                                               (b.mantissa() == 0 && is_mask(node.operands[1])));
        return off ? Wide(0) : product;
    }

    static Wide called(const Function& function, Wide a, Wide b) {
        if (function.wide != nullptr) {
            return function.wide(a);
        }
        // The phase of sin(exp(x)) is lost long before exp(x) overflows, so any finite one will do.
        const double first = function.period != nullptr && std::isinf(a.value()) ? a.mantissa() : a.value();
        return Wide(function.arity() == 1 ? function.unary(first) : function.binary(first, b.value()));
    }

    Wide disturbed(Wide result) {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;  // Knuth's linear congruence
        const double units = static_cast<double>(state_ >> 61U) - 3.5;
        return result * Wide(1 + units * std::numeric_limits<double>::epsilon());
    }

    double x_;
    double t_;
    std::uint64_t state_;
};

}  // namespace

double evaluate(const Expression& expression, double x, double t) {
    return TreeWalk(x, t, 0).value_of(expression).value();
}

double rounding_error(const Expression& expression, double x) {
    const double value = evaluate(expression, x);
    double error = 0;
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        const double other = TreeWalk(x, 0, seed).value_of(expression).value();
        if (std::isnan(other) || (std::isinf(other) && !std::isfinite(value))) {
            continue;
        }
        if (!std::isfinite(value)) {
            return std::numeric_limits<double>::infinity();
        }
        error = std::max(error, std::abs(other - value));
    }
    return error;
}

}  // namespace undular
