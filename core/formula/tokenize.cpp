#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "core/formula/calls.hpp"
#include "core/formula/greek.hpp"
#include "core/formula/plain_source.hpp"
#include "core/formula/symbols.hpp"
#include "core/formula/tokens.hpp"
#include "core/problem/input_error.hpp"
#include "core/problem/limits.hpp"
#include "core/text/unicode.hpp"
#include "core/text/wording.hpp"

namespace undular {
namespace {

struct SymbolSpelling {
    std::u32string_view typed;
    std::string_view symbol;
};

/// A spelling comes before any that it begins with.
constexpr auto symbol_spellings = std::to_array<SymbolSpelling>({
    {U"**", "^"},  {U".^", "^"},  {U".*", "*"},  {U"./", "/"},  {U".+", "+"}, {U".-", "-"},  {U"<=", "<="},
    {U">=", ">="}, {U"==", "=="}, {U"!=", "!="}, {U"~=", "!="}, {U":=", "="}, {U"->", "->"}, {U"&&", "&"},
    {U"&=", "="},  {U"≤", "<="},  {U"⩽", "<="},  {U"≥", ">="},  {U"⩾", ">="}, {U"≠", "!="},  {U"∧", "&"},
    {U"∨", "or"},  {U"¬", "!"},   {U"~", "!"},   {U"√", "√"},   {U"↦", "->"}, {U"≔", "="},   {U"\\\\", "row"},
});
constexpr std::u32string_view plain_symbols = U"+-*/^()[]{},?:<>=!&|;@.";

constexpr auto latex_symbols = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"cdot", "*"},      {"times", "*"},   {"div", "/"},     {"le", "<="},       {"leq", "<="},
    {"leqslant", "<="}, {"ge", ">="},     {"geq", ">="},    {"geqslant", ">="}, {"ne", "!="},
    {"neq", "!="},      {"lt", "<"},      {"gt", ">"},      {"vert", "|"},      {"lvert", "|"},
    {"rvert", "|"},     {"lbrace", "{"},  {"rbrace", "}"},  {"land", "&"},      {"wedge", "&"},
    {"lor", "or"},      {"vee", "or"},    {"frac", "frac"}, {"dfrac", "frac"},  {"tfrac", "frac"},
    {"sqrt", "root"},   {"mapsto", "->"},
});
/// Commands that change only the look. Those of the second kind take braces, which then mean nothing.
constexpr auto latex_layout = std::to_array<std::string_view>(
    {"left",  "right", "big",   "Big",   "bigg", "Bigg",  "bigl",         "bigr",      "Bigl", "Bigr",
     "biggl", "biggr", "Biggl", "Biggr", "quad", "qquad", "displaystyle", "textstyle", "rm",   "nonumber"});
constexpr auto latex_fonts = std::to_array<std::string_view>(
    {"mathrm", "operatorname", "text", "textrm", "mathit", "mathbf", "mathop", "mbox"});

constexpr auto python_modules =
    std::to_array<std::string_view>({"np", "numpy", "math", "Math", "scipy", "special", "sp", "sps", "sc",
                                     "sympy", "sym", "mp", "mpmath", "jnp", "torch", "pylab"});

bool among(std::span<const std::string_view> names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

class Tokenizer {
public:
    explicit Tokenizer(std::u32string_view typed) : source_(plain_source(typed)) {}

    std::vector<Token> run() {
        while (at_ < source_.text.size() && !at_comment()) {
            start_ = at_;
            read_next();
        }
        start_ = source_.text.size();
        add(Token::Kind::end, "");
        for (Token& token : tokens_) {
            token.dialect = matlab_ && token.dialect == Dialect::plain ? Dialect::matlab : token.dialect;
        }
        return std::move(tokens_);
    }

private:
    [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
        return at_ + ahead < source_.text.size() ? source_.text[at_ + ahead] : U'\0';
    }
    [[nodiscard]] std::u32string_view rest() const { return std::u32string_view(source_.text).substr(at_); }
    [[nodiscard]] bool at_comment() const {
        const auto after = [this](std::string_view symbol) {
            return !tokens_.empty() && tokens_.back().is(symbol);
        };
        const bool domain = rest().starts_with(U"x ∈") || rest().starts_with(U"x∈") ||
                            rest().starts_with(U"x \\in") || rest().starts_with(U"x\\in");
        return (peek() == U'#' && spaced_) || (peek() == U'%' && (matlab_ || after(";"))) ||
               (domain && after(","));
    }
    [[noreturn]] void refuse(std::string_view message) const {
        refuse_formula(source_.positions[start_], message);
    }

    bool skip(std::u32string_view expected) {
        const bool found = rest().starts_with(expected);
        at_ += found ? expected.size() : 0;
        return found;
    }

    template <typename Predicate>
    std::string take_while(Predicate wanted) {
        std::string taken;
        for (; wanted(peek()); ++at_) {
            taken += static_cast<char>(peek());
        }
        return taken;
    }

    Token& add(Token::Kind kind, std::string_view text) {
        return tokens_.emplace_back(Token{.kind = kind,
                                          .text = std::string(text),
                                          .position = source_.positions[start_],
                                          .spaced = std::exchange(spaced_, false)});
    }

    void read_next() {
        const auto* greek = std::ranges::find(greek_letters, peek(), &GreekLetter::letter);
        if (skip(U" ") || skip(U"... ") || skip(U".astype(float)") || skip(U".astype(int)")) {
            spaced_ = true;
        } else if (is_digit(peek()) || (peek() == U'.' && is_digit(peek(1)))) {
            read_number();
        } else if (is_letter(peek()) || (peek() == U'_' && is_letter(peek(1)))) {
            read_name();
        } else if (greek != greek_letters.end()) {
            ++at_;
            add_typeset_name(std::string(greek->name) + take_while(is_digit));
        } else if (peek() == U'\\' && peek(1) != U'\\') {
            read_command();
        } else {
            read_symbol();
        }
    }

    void read_number() {
        std::string digits = take_while(is_digit);
        const bool elementwise = peek() == U'.' && (peek(1) == U'*' || peek(1) == U'/' || peek(1) == U'^');
        matlab_ = matlab_ || elementwise;
        const bool pointed = skip(U".");
        digits += pointed ? "." + take_while(is_digit) : "";
        if (skip(U"`")) {  // Mathematica's mark of precision
            take_while([](char32_t c) { return is_digit(c) || c == U'.'; });
        }
        const bool lettered =
            peek() == U'e' || peek() == U'E' || (pointed && (peek() == U'd' || peek() == U'D'));
        const std::size_t mark = rest().starts_with(U"*^") ? 2 : static_cast<std::size_t>(lettered);
        const std::size_t sign = peek(mark) == U'-' || peek(mark) == U'+' ? 1 : 0;
        if (mark > 0 && is_digit(peek(mark + sign))) {
            digits += peek(mark) == U'-' ? "e-" : "e";
            at_ += mark + sign;
            digits += take_while(is_digit);
        }
        double value = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc()) {
            refuse(fmt::format("the number {} is out of range", in_quotes(digits)));
        }
        add(Token::Kind::number, digits).value = value;
    }

    /// The subscript of a name, as in x_0, x_{0} and Mathematica's pattern x_.
    std::string take_subscript() {
        const auto alphanumeric = [](char32_t c) { return is_letter(c) || is_digit(c); };
        std::string subscript;
        while (skip(U"_")) {
            const bool braced = skip(U"{");
            const std::string part = take_while(alphanumeric);
            if (braced && !skip(U"}")) {
                refuse("a subscript may hold only letters and digits");
            }
            subscript += part.empty() ? "" : "_" + part;
        }
        return subscript;
    }

    void read_name() {
        Dialect dialect = Dialect::plain;
        std::string name;
        skip(U"_");
        while (true) {
            name = take_while([](char32_t c) { return is_letter(c) || is_digit(c); });
            if (peek() != U'.' || !is_letter(peek(1)) || !among(python_modules, name)) {
                break;
            }
            dialect = name == "sympy" || name == "sym" || name.starts_with("mp") ? dialect : Dialect::python;
            ++at_;
        }
        name += take_subscript();
        if (name == "and" || name == "or" || name == "not" || (name == "if" && peek() == U' ') ||
            name == "else") {
            add(Token::Kind::symbol, name == "and" ? "&" : name);
            return;
        }
        add(Token::Kind::name, name).dialect = dialect;
        if (peek() == U'.' && peek(1) == U'(') {  // Julia's broadcast
            ++at_;
        }
    }

    void add_typeset_name(std::string name) {
        name += take_subscript();
        const bool greek = std::ranges::find(greek_letters, name, &GreekLetter::name) != greek_letters.end();
        add(Token::Kind::name, name).dialect = greek ? Dialect::typeset : Dialect::plain;
    }

    /// A command such as \pm must not become a parameter.
    void check_command(const std::string& name, const std::string& typed) const {
        if (!is_symbol_name(lower_case(name)) && !is_function_name(name) && name != "ell" &&
            !name.starts_with("inf")) {
            refuse(fmt::format("{} is not understood{}", in_quotes(typed),
                               did_you_mean(name, suggested_functions())));
        }
    }

    /// Blanks the braces of the group that starts here.
    void dissolve_braces() {
        skip(U"*");
        int depth = 0;
        for (std::size_t i = at_; peek() == U'{' && i < source_.text.size(); ++i) {
            depth += static_cast<int>(source_.text[i] == U'{') - static_cast<int>(source_.text[i] == U'}');
            if (depth == 0) {
                source_.text[i] = source_.text[at_] = U' ';
            }
        }
    }

    /// Mathematica's \[Alpha] and \[CapitalDelta].
    bool read_named_character() {
        const std::size_t back = at_;
        const bool capital = skip(U"[Capital");
        const std::string name = capital || skip(U"[") ? take_while(is_letter) : "";
        if (name.size() < 2 || !skip(U"]")) {
            at_ = back;
            return false;
        }
        const std::string lower = lower_case(name);
        const std::string letter =
            lower == "exponentiale" ? "e" : lower.substr(lower.starts_with("curly") ? 5 : 0);
        check_command(letter, "\\[" + name + "]");
        add_typeset_name((capital ? name : letter) + take_while(is_digit));
        return true;
    }

    void read_command() {
        ++at_;
        if (read_named_character() || peek() == U'{' || peek() == U'}') {
            return;
        }
        const std::string word = take_while(is_letter);
        const auto* symbol =
            std::ranges::find(latex_symbols, word, [](const auto& entry) { return entry.first; });
        if (word.empty()) {  // a space such as \, or a delimiter such as \[
            at_ += std::u32string_view(U",;:!()[]").find(peek()) != std::u32string_view::npos ? 1 : 0;
            spaced_ = true;
        } else if (symbol != latex_symbols.end()) {
            add(Token::Kind::symbol, symbol->second);
        } else if (among(latex_fonts, word)) {
            dissolve_braces();
        } else if (word == "begin" || word == "end") {
            read_environment(word);
        } else if (!among(latex_layout, word)) {
            const std::string name = word.substr(word.starts_with("var") && word.size() > 3 ? 3 : 0);
            check_command(name, "\\" + word);
            add_typeset_name(name);
        }
    }

    void read_environment(std::string_view boundary) {
        if (skip(U"{cases}") || skip(U"{dcases}")) {
            add(Token::Kind::symbol, boundary);
        } else if (!skip(U"{equation}") && !skip(U"{equation*}")) {
            refuse("the only environments understood are cases and equation");
        }
    }

    void read_symbol() {
        if (skip(U"{\\rm")) {
            at_ = start_;
            dissolve_braces();
            if (peek() == U' ') {
                return;
            }
        }
        matlab_ = matlab_ || rest().starts_with(U"@(");
        for (const auto& [typed, symbol] : symbol_spellings) {
            if (skip(typed)) {
                matlab_ = matlab_ || typed[0] == U'.';
                add(Token::Kind::symbol, symbol);
                return;
            }
        }
        const std::string character = encode_utf8(rest().substr(0, 1));
        if (plain_symbols.find(peek()) == std::u32string_view::npos) {
            refuse(peek() == U'%' ? "\"%\" is not understood; write mod(a, b) for a remainder"
                                  : fmt::format("the character {} is not understood", in_quotes(character)));
        }
        ++at_;
        add(Token::Kind::symbol, character);
    }

    PlainSource source_;
    std::vector<Token> tokens_;
    std::size_t at_ = 0;
    std::size_t start_ = 0;
    bool spaced_ = false;
    bool matlab_ = false;
};

}  // namespace

void refuse_formula(std::size_t position, std::string_view message) {
    throw InputError({{Field::initial_data, std::string(message), position}});
}

std::vector<Token> tokenize(std::string_view text) {
    const std::u32string typed = decode_utf8(text);
    if (typed.size() > limits::max_formula_length) {
        throw InputError(Field::initial_data,
                         fmt::format("the formula is {} characters long; the limit is {}", typed.size(),
                                     limits::max_formula_length));
    }
    return Tokenizer(typed).run();
}

}  // namespace undular
