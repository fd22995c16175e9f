#include "core/formula/parse.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "core/formula/calls.hpp"
#include "core/formula/print.hpp"
#include "core/formula/symbols.hpp"
#include "core/formula/token_stream.hpp"
#include "core/problem/limits.hpp"
#include "core/text/unicode.hpp"
#include "core/text/wording.hpp"

namespace undular {
namespace {

std::optional<Operation> comparison_for(const Token& token) {
    for (const Operation operation : {Operation::less, Operation::less_equal, Operation::greater,
                                      Operation::greater_equal, Operation::equal, Operation::not_equal}) {
        if (token.is(operator_symbol(operation))) {
            return operation;
        }
    }
    return std::nullopt;
}

/// Recursive descent, from the loosest binding to the tightest.
class FormulaParser {
public:
    explicit FormulaParser(std::vector<Token> tokens) : in_(std::move(tokens)) {}

    Expression whole() {
        Expression result = conditional();
        if (!in_.peek().is_end()) {
            in_.refuse_next();
        }
        return result;
    }

private:
    using Rule = Expression (FormulaParser::*)();

    /// Every recursion goes through here, so that its depth is bounded.
    Expression nested(Rule rule) {
        if (++depth_ > limits::max_formula_nesting) {
            refuse_formula(in_.peek().position,
                           fmt::format("the formula is nested more deeply than the limit of {}",
                                       limits::max_formula_nesting));
        }
        Expression result = (this->*rule)();
        --depth_;
        return result;
    }

    /// What stands between brackets, where a bar no longer closes an outer |…|.
    Expression enclosed() {
        const bool outer = std::exchange(in_bars_, false);
        Expression result = nested(&FormulaParser::conditional);
        in_bars_ = outer;
        return result;
    }

    Expression conditional() {
        Expression first = disjunction();
        if (in_.accept("?")) {
            Expression if_true = nested(&FormulaParser::conditional);
            in_.expect(":");
            return conditional_node(std::move(first), std::move(if_true),
                                    nested(&FormulaParser::conditional));
        }
        if (in_.accept("if")) {
            Expression condition = disjunction();
            in_.expect("else");
            return conditional_node(std::move(condition), std::move(first),
                                    nested(&FormulaParser::conditional));
        }
        return first;
    }

    Expression disjunction() {
        Expression result = conjunction();
        while (in_.accept("or") || (!in_bars_ && in_.accept("|"))) {
            if (!in_.peek().spaced) {
                in_.accept("|");
            }
            result = operation_node(Operation::logical_or, std::move(result), conjunction());
        }
        return result;
    }

    Expression conjunction() {
        Expression result = comparison();
        while (in_.accept("&")) {
            result = operation_node(Operation::logical_and, std::move(result), comparison());
        }
        return result;
    }

    /// a < b < c means a < b and b < c.
    Expression comparison() {
        if (in_.accept("not")) {
            return operation_node(Operation::logical_not, nested(&FormulaParser::comparison));
        }
        Expression left = sum();
        std::optional<Expression> chain;
        while (const auto operation = comparison_for(in_.peek())) {
            const std::size_t position = in_.next().position;
            Expression right = sum();
            Expression link = operation_node(*operation, std::move(left), right);
            copied_ += comparison_for(in_.peek()) ? right.size() : 0;
            if (copied_ > limits::max_formula_length) {
                refuse_formula(position, "too much is nested in chains of comparisons");
            }
            left = std::move(right);
            chain = chain ? operation_node(Operation::logical_and, std::move(*chain), std::move(link))
                          : std::move(link);
        }
        return chain ? std::move(*chain) : std::move(left);
    }

    Expression sum() {
        Expression result = product();
        while (in_.peek().is("+") || in_.peek().is("-")) {
            const Operation operation = in_.next().is("+") ? Operation::add : Operation::subtract;
            result = operation_node(operation, std::move(result), product());
        }
        return result;
    }

    /// Whether what comes next multiplies what came before, with no sign between them.
    [[nodiscard]] bool at_factor() const {
        const Token& token = in_.peek();
        return token.is_name() || token.opens() || token.is("√") || token.is("root") || token.is("frac") ||
               token.is("begin") || (token.is("|") && !in_bars_ && in_.bar_opens());
    }

    Expression product() {
        Expression result = signed_factor();
        while (true) {
            if (in_.accept("/")) {
                result = operation_node(Operation::divide, std::move(result), signed_factor());
            } else if (in_.accept("*") || at_factor()) {
                result = operation_node(Operation::multiply, std::move(result), signed_factor());
            } else {
                return result;
            }
        }
    }

    Expression signed_factor() {
        if (in_.accept("-")) {
            return operation_node(Operation::negate, nested(&FormulaParser::signed_factor));
        }
        if (in_.accept("!")) {
            return operation_node(Operation::logical_not, nested(&FormulaParser::signed_factor));
        }
        if (in_.accept("+")) {
            return nested(&FormulaParser::signed_factor);
        }
        Expression base = primary();
        return in_.accept("^")
                   ? operation_node(Operation::power, std::move(base), nested(&FormulaParser::signed_factor))
                   : std::move(base);
    }

    Expression primary() {
        if (in_.peek().is_number()) {
            return number_node(in_.next().value);
        }
        if (in_.peek().is_name()) {
            return named();
        }
        if (in_.peek().opens()) {
            const Token opening = in_.next();
            Expression result = enclosed();
            in_.close(opening);
            return result;
        }
        if (in_.peek().is("|")) {
            const Token opening = in_.next();
            const bool outer = std::exchange(in_bars_, true);
            Expression result = call_node("abs", nested(&FormulaParser::sum));
            in_bars_ = outer;
            in_.close(opening);
            return result;
        }
        return typeset_primary();
    }

    Expression typeset_primary() {
        if (in_.accept("√")) {
            return call_node("sqrt", nested(&FormulaParser::primary));
        }
        if (in_.accept("frac")) {
            Expression numerator = latex_argument();
            return operation_node(Operation::divide, std::move(numerator), latex_argument());
        }
        if (in_.accept("root")) {
            if (!in_.peek().is("[")) {
                return call_node("sqrt", latex_argument());
            }
            Expression degree = primary();
            if (degree.is_number() && degree.value == 3) {
                return call_node("cbrt", latex_argument());
            }
            return operation_node(Operation::power, latex_argument(),
                                  operation_node(Operation::divide, number_node(1), std::move(degree)));
        }
        if (in_.peek().is("begin")) {
            return nested(&FormulaParser::latex_cases);
        }
        in_.refuse_next();
    }

    Expression latex_argument() {
        if (in_.peek().is_number()) {
            return number_node(in_.next_digit().value);
        }
        return in_.peek().opens() ? primary() : nested(&FormulaParser::primary);
    }

    /// Rows of `value & condition`.
    Expression latex_cases() {
        Call call{Token{Token::Kind::name, "piecewise", 0, in_.next().position}};
        while (!in_.accept("end")) {
            Expression value = sum();
            in_.accept(",");
            in_.expect("&");
            if (in_.peek().is("if") || in_.peek().is_name("for")) {
                in_.next();
            }
            call.arguments.push_back(in_.accept("else") ? number_node(1) : disjunction());
            call.arguments.push_back(std::move(value));
            while (in_.accept(",") || in_.accept(".") || in_.accept(";") || in_.accept("row")) {
            }
        }
        return meaning_of(std::move(call));
    }

    Expression named() {
        Token name = in_.next();
        // A small Greek letter is never a function: γ(x - 1) is a product.
        const bool greek = name.dialect == Dialect::typeset && name.text != "Gamma";
        const bool raised_call = in_.peek().is("^") && name.text != "gamma" && is_function_name(name.text) &&
                                 (in_.peek(2).opens() || in_.peek(1).opens());
        if (!greek && is_function_name(name.text) &&
            (in_.peek().opens() || takes_bare_argument(name.text) || raised_call)) {
            return call(std::move(name));
        }
        if (!in_.peek().opens() || in_.used_as_value(name.text)) {
            return value_named(name);
        }
        const bool simple_argument = in_.peek(1).is_name("x") && in_.peek(2).closes();
        if ((name.text == "H" || lower_case(name.text) == "theta") && at_linear_argument()) {
            name.text = "step";
            return call(std::move(name));
        }
        const std::vector<std::string_view> known = suggested_functions();
        const bool factor = is_symbol_name(name.text) ? !simple_argument || in_.peek().spaced
                                                      : in_.peek().spaced && !nearest_name(name.text, known);
        Expression value = value_named(name);
        if (!factor && value.operation == Operation::name && value.name != "pi") {
            const std::string advice = name.text.size() > 1 ? did_you_mean(name.text, known) : "";
            refuse_formula(
                name.position,
                fmt::format("unknown function {}{}", in_quotes(name.text),
                            advice.empty() ? "; to multiply by a parameter, write * after it" : advice));
        }
        return value;
    }

    /// Whether the bracket that comes next holds no function, as that of a step H(x - 1) would.
    [[nodiscard]] bool at_linear_argument() const {
        std::size_t ahead = 1;
        while (!in_.peek(ahead).is_end() && !in_.peek(ahead).closes() && !in_.peek(ahead).is("^") &&
               !(in_.peek(ahead).is_name() && is_function_name(in_.peek(ahead).text))) {
            ++ahead;
        }
        return in_.peek(ahead).closes();
    }

    Expression call(Token name) {
        std::optional<Expression> exponent =
            in_.accept("^") ? std::optional(exponent_of_name()) : std::nullopt;
        const bool minus_one = exponent && plain_formula(*exponent) == "-1";
        if (const auto inverse = minus_one ? inverse_function(name.text) : std::nullopt) {
            name.text = *inverse;
            exponent.reset();
        }
        Call typed{std::move(name)};
        if (in_.peek().opens()) {
            read_arguments(typed);
        } else if (at_factor() || in_.peek().is_number() || in_.peek().is("-")) {
            typed.arguments.push_back(nested(&FormulaParser::bare_argument));
        } else {
            refuse_formula(typed.name.position,
                           fmt::format("{0} needs an argument, as in {0}(x)", typed.name.text));
        }
        Expression result = meaning_of(std::move(typed));
        return exponent ? operation_node(Operation::power, std::move(result), std::move(*exponent))
                        : std::move(result);
    }

    /// The n of sech^n(x), which must not be taken for a function of what follows it.
    Expression exponent_of_name() {
        const bool negative = in_.accept("-");
        Expression exponent =
            in_.peek().is_name() ? value_named(in_.next()) : nested(&FormulaParser::primary);
        return negative ? operation_node(Operation::negate, std::move(exponent)) : std::move(exponent);
    }

    /// The argument of `sin 2 pi x`. Once it holds x, it ends at the next function, e^ or bracket.
    Expression bare_argument() {
        Expression result = signed_factor();
        const auto at_plain_name = [this] {
            return in_.peek().is_name() && !(lower_case(in_.peek().text) == "e" && in_.peek(1).is("^"));
        };
        while (at_factor() && !(in_.peek().is_name() && takes_bare_argument(in_.peek().text)) &&
               (at_plain_name() || !result.contains(Operation::x))) {
            result = operation_node(Operation::multiply, std::move(result), signed_factor());
        }
        return result;
    }

    void read_arguments(Call& typed) {
        const Token opening = in_.next();
        typed.square_brackets = opening.is("[");
        if (typed.name.text == "piecewise" && typed.name.dialect == Dialect::python) {
            refuse_formula(typed.name.position,
                           "np.piecewise is not understood; use np.where(condition, a, b)");
        }
        if (lower_case(typed.name.text) == "piecewise" && typed.name.text[0] == 'P' && in_.peek().opens()) {
            read_pieces(typed);
        } else {
            typed.arguments.push_back(enclosed());
        }
        while (in_.peek().is(",")) {
            if (in_.at_decimal_comma() && takes_bare_argument(typed.name.text) && !typed.square_brackets) {
                in_.refuse_next();
            }
            in_.next();
            typed.arguments.push_back(enclosed());
        }
        in_.close(opening);
        const Token& index = in_.peek(1);
        if (returns_several(typed.name.text) && in_.peek().is("[") && index.is_number() &&
            index.text.size() == 1) {
            const Token bracket = in_.next();
            typed.index = static_cast<int>(in_.next().value);
            in_.close(bracket);
        }
    }

    /// Mathematica's {{value, condition}, …}, or SymPy's (value, condition), ….
    void read_pieces(Call& typed) {
        const std::optional<Token> list = in_.peek().is("{") ? std::optional(in_.next()) : std::nullopt;
        do {
            if (!in_.peek().opens()) {
                refuse_formula(in_.peek().position, "a piece such as {value, condition} is missing");
            }
            const Token opening = in_.next();
            Expression value = enclosed();
            in_.expect(",");
            typed.arguments.push_back(enclosed());
            typed.arguments.push_back(std::move(value));
            in_.close(opening);
        } while (in_.accept(","));
        if (list) {
            in_.close(*list);
        }
    }

    TokenStream in_;
    int depth_ = 0;
    std::size_t copied_ = 0;  ///< Nodes that chained comparisons have duplicated.
    bool in_bars_ = false;
};

}  // namespace

Expression parse_formula(std::string_view text) {
    std::vector<Token> tokens = tokenize(text);
    remove_framing(tokens);
    refuse_misleading(tokens);
    split_names(tokens);
    return FormulaParser(std::move(tokens)).whole();
}

}  // namespace undular
