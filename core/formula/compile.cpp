#include "core/formula/compile.hpp"

#include <fmt/core.h>
#include <muParser.h>

#include <array>
#include <atomic>
#include <cfenv>
#include <cmath>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "core/formula/evaluate.hpp"
#include "core/formula/functions.hpp"
#include "core/formula/print.hpp"

namespace undular {
namespace {

/// The tree in muParser's language, with every operation in brackets. Nothing that a person typed is in it.
std::string muparser_text(const Expression& node) {
    const auto operand = [&](std::size_t index) { return muparser_text(node.operands[index]); };
    switch (node.operation) {
        case Operation::number:
            return node.value < 0 ? fmt::format("({})", node.value) : fmt::format("{}", std::abs(node.value));
        case Operation::x:
            return "x";
        case Operation::t:
            return "t";
        case Operation::negate:
            return fmt::format("(-{})", operand(0));
        case Operation::logical_not:
            return fmt::format("({}==0)", operand(0));
        case Operation::power:
            return fmt::format("pow({},{})", operand(0), operand(1));
        case Operation::conditional:
            return fmt::format("({}?{}:{})", operand(0), operand(1), operand(2));
        case Operation::call:
            return node.operands.size() == 1
                       ? fmt::format("{}({})", node.function->name, operand(0))
                       : fmt::format("{}({},{})", node.function->name, operand(0), operand(1));
        default:
            return fmt::format("({}{}{})", operand(0), operator_symbol(node.operation), operand(1));
    }
}

/// muParser keeps its variables and its stack in the parser, so each thread needs its own.
class Machine {
public:
    explicit Machine(const std::string& text) {
        // Its optimiser rewrites 100*(x - 1000) as 100*x - 100000, which loses digits.
        parser_.EnableOptimizer(false);
        parser_.ClearFun();
        parser_.DefineVar("x", &x_);
        parser_.DefineVar("t", &t_);
        parser_.DefineFun("pow", real_power);
        for (const Function& function : functions()) {
            if (function.arity() == 1) {
                parser_.DefineFun(std::string(function.name), function.unary);
            } else {
                parser_.DefineFun(std::string(function.name), function.binary);
            }
        }
        try {
            parser_.SetExpr(text);
            parser_.Eval();
        } catch (const mu::ParserError&) {
            accepted_ = false;  // too long, or it holds a number that is not finite
        }
    }

    /// Empty if the range of doubles was left on the way, or anything was undefined.
    std::optional<double> run(double x, double t) {
        constexpr int troubles = FE_OVERFLOW | FE_UNDERFLOW | FE_INVALID;
        if (!accepted_) {
            return std::nullopt;
        }
        if (std::fetestexcept(troubles) != 0) {
            std::feclearexcept(troubles);
        }
        x_ = x;
        t_ = t;
        const double value = parser_.Eval();
        return std::isfinite(value) && std::fetestexcept(troubles) == 0 ? std::optional(value) : std::nullopt;
    }

private:
    mu::Parser parser_;
    double x_ = 0;
    double t_ = 0;
    bool accepted_ = true;
};

class CompiledFormula {
public:
    explicit CompiledFormula(Expression tree) : tree_(std::move(tree)), text_(muparser_text(tree_)) {}

    double operator()(double x, double t) {
        static std::atomic<std::size_t> threads_seen = 0;
        thread_local const std::size_t thread_number = threads_seen++;
        Slot& slot = slots_.at(thread_number % slots_.size());
        const std::scoped_lock lock(slot.mutex);
        if (!slot.machine) {
            // While they parse, all of muParser's parsers share one locale and its lazily made caches.
            static std::mutex parsing;
            const std::scoped_lock alone(parsing);
            slot.machine = std::make_unique<Machine>(text_);
        }
        const std::optional<double> value = slot.machine->run(x, t);
        return value ? *value : evaluate(tree_, x, t);
    }

private:
    struct Slot {
        std::mutex mutex;
        std::unique_ptr<Machine> machine;
    };

    Expression tree_;
    std::string text_;
    std::array<Slot, 8> slots_;
};

}  // namespace

SpaceTimeFunction compile(Expression expression) {
    return [compiled = std::make_shared<CompiledFormula>(std::move(expression))](double x, double t) {
        return (*compiled)(x, t);
    };
}

}  // namespace undular
