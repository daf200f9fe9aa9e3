#include "formula/syntax/parser.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "formula/graph/derivative.h"
#include "formula/syntax/functions.h"
#include "formula/syntax/names.h"

namespace descant::formula {
namespace {

/// A parsed subexpression, with the inputs in which it may not be analytic, and the column where it starts.
struct Phrase {
    Term term;
    Inputs bends = 0;
    int column = 0;
};

/// Reduces a periodic list to its shortest period.
std::vector<Id> shortestRound(std::vector<Id> steps) {
    for (std::size_t length = 1; length < steps.size(); ++length) {
        const auto second = steps.begin() + static_cast<std::ptrdiff_t>(length);
        if (steps.size() % length == 0 && std::equal(second, steps.end(), steps.begin())) steps.resize(length);
    }
    return steps;
}

/// A recursive-descent parser. Precedence from lowest: ?:, or, and, not, comparisons, sums, products, signs, powers.
class Parser {
public:
    Parser(std::string_view text, const SymbolTable& grammar, FormulaSet& sheet, const WholeValue& wholeValue)
        : tokens_(tokensOf(text)),
          grammar_(grammar),
          sheet_(sheet),
          wholeValue_(wholeValue),
          firstNode_(sheet.graph.size()) {}

    Parsed run() && {
        do {
            if (!here().is(";") && here().kind != Token::Kind::End) statement();
        } while (accept(";"));
        if (here().kind != Token::Kind::End) refuseLeftover();
        if (parsed_.steps.empty()) {
            fail(fmt::format("{}; try {}", definitions_.empty() ? "the formula is empty" : "an expression must follow",
                             grammar_.example));
        }
        parsed_.steps = shortestRound(std::move(parsed_.steps));
        return std::move(parsed_);
    }

private:
    /// A scope guard that counts one level of nesting, and fails beyond `maxNesting`.
    class Nest {
    public:
        explicit Nest(Parser& parser) : depth_(parser.depth_) {
            if (++depth_ > maxNesting) parser.fail(fmt::format("a formula may nest up to {} deep", maxNesting));
        }
        Nest(const Nest&) = delete;
        Nest& operator=(const Nest&) = delete;
        ~Nest() { --depth_; }

    private:
        int& depth_;
    };

    [[nodiscard]] const Token& here(std::size_t ahead = 0) const {
        return tokens_[std::min(place_ + ahead, tokens_.size() - 1)];
    }
    bool accept(std::string_view spelling) {
        if (!here().is(spelling)) return false;
        ++place_;
        return true;
    }
    [[noreturn]] void fail(std::string_view message) const { throw SyntaxError(here().column, message); }

    [[noreturn]] void refuseLeftover() const {
        if (here().is("=")) {
            fail(fmt::format("\"=\" cannot stand here; write only the new value, as in {}, or compare with ==",
                             grammar_.example));
        }
        if (here().is(")")) fail("this bracket closes nothing; remove it, or add a \"(\"");
        if (here().is(",")) fail("a comma only parts a function's arguments; write a complex number as 1 + 2i");
        if (here().is(":")) fail("\":\" needs a condition before it, as in x > 0 ? a : b");
        fail(fmt::format("{} cannot stand here; an operator may be missing before it", inQuotes(here().text)));
    }

    void close(std::string_view spelling, int openedAt) {
        if (accept(spelling)) return;
        if (here().kind != Token::Kind::End && !here().is(";") && !here().is(")")) refuseLeftover();
        fail(fmt::format("{} is missing, for column {}", inQuotes(spelling), openedAt));
    }

    [[nodiscard]] Term termOf(Id id) const { return {&sheet_.graph, id}; }

    /// Wraps `term`, which was built from `parts`, as an Expression. Also enforces `maxOperations`.
    [[nodiscard]] Phrase from(std::initializer_list<Phrase> parts, Term term, bool bends = false) const {
        if (sheet_.graph.size() - firstNode_ > maxOperations) {
            fail(fmt::format("a formula may take up to {} operations", grouped(maxOperations)));
        }
        Phrase phrase{term, bends ? allInputs : 0, parts.begin()->column};
        for (const Phrase& part : parts) phrase.bends |= part.bends;
        phrase.bends &= term.node().inputs;
        return phrase;
    }

    static Term realOf(const Phrase& phrase) {
        if (phrase.term.isReal()) return phrase.term;
        throw SyntaxError(phrase.column, "this may be complex, and a real number is needed; use re(), im() or abs()");
    }

    void statement() {
        const Token name = here();
        const bool names = name.kind == Token::Kind::Name && here(1).is("=");
        const bool defines = names && !(hasComplexVariable() && name.is(grammar_.variables.front().name));
        if (defines && isReserved(name.text, grammar_)) {
            fail(fmt::format("{} cannot be given a value; write only the new value, as in {}", inQuotes(name.text),
                             grammar_.example));
        }
        if (!defines && parsed_.steps.size() == (grammar_.allowsSteps ? maxSteps : 1)) {
            fail(grammar_.allowsSteps ? fmt::format("up to {} formulas may take turns", maxSteps)
                                      : "only one expression may stand here");
        }
        if (names) place_ += 2;
        const Phrase value = conditional();
        if (defines) {
            definitions_[name.text] = value;
        } else {
            parsed_.steps.push_back(value.term.id);
            parsed_.bends |= value.bends;
        }
    }

    [[nodiscard]] Phrase branch(const Phrase& condition, const Phrase& yes, const Phrase& no) const {
        // The result is conformal wherever its branches are, even if the condition is not.
        return from({{condition.term, 0, condition.column}, yes, no}, choose(realOf(condition), yes.term, no.term));
    }

    Phrase conditional() {
        const Phrase condition = either();
        const int column = here().column;
        if (!accept("?")) return condition;
        const Nest nest(*this);
        const Phrase yes = conditional();
        close(":", column);
        return branch(condition, yes, conditional());
    }

    [[nodiscard]] bool atDoubleBar() const {
        return openBars_ == 0 && here().is("|") && here(1).is("|") && here(1).column == here().column + 1;
    }

    Phrase either() {
        Phrase left = both();
        while (here().is("or") || atDoubleBar()) {
            place_ += here().is("or") ? 1 : 2;
            const Phrase right = both();
            left = from({left, right}, 1 - isNought(realOf(left)) * isNought(realOf(right)));
        }
        return left;
    }

    Phrase both() {
        Phrase left = comparison();
        while (accept("and")) {
            const Phrase right = comparison();
            left = from({left, right}, (1 - isNought(realOf(left))) * (1 - isNought(realOf(right))));
        }
        return left;
    }

    /// A chain such as 0 < x < 1 is true if each comparison in it is.
    Phrase comparison() {
        if (accept("not")) {
            const Nest nest(*this);
            const Phrase denied = comparison();
            return from({denied}, isNought(realOf(denied)));
        }
        constexpr std::array<std::string_view, 6> signs{"<", ">", "<=", ">=", "==", "!="};
        Phrase left = sum();
        std::optional<Phrase> chain;
        while (std::ranges::find(signs, here().text) != signs.end()) {
            const std::string sign = tokens_[place_++].text;
            const Phrase right = sum();
            const Term link = compared(sign, left, right);
            chain = from({chain.value_or(left), right}, chain ? chain->term * link : link);
            left = right;
        }
        return chain.value_or(left);
    }

    static Term compared(const std::string& sign, const Phrase& left, const Phrase& right) {
        if (sign == "==" || sign == "!=") {
            const Term same = isNought(abs(left.term - right.term));
            return sign == "==" ? same : 1 - same;
        }
        const Term a = realOf(left);
        const Term b = realOf(right);
        const Term below = sign == "<" || sign == ">=" ? less(a, b) : less(b, a);
        return sign.size() == 1 ? below : 1 - below;
    }

    Phrase sum() {
        Phrase left = product();
        while (here().is("+") || here().is("-")) {
            const bool adds = tokens_[place_++].is("+");
            const Phrase right = product();
            left = from({left, right}, adds ? left.term + right.term : left.term - right.term);
        }
        return left;
    }

    /// True if the next token starts a factor of an implicit product, as in 2z.
    [[nodiscard]] bool atFactor() const {
        if (here().kind == Token::Kind::Name) return !here().is("and") && !here().is("or") && !here().is("not");
        return here().is("(") || (here().is("|") && openBars_ == 0 && !atDoubleBar());
    }

    Phrase product() {
        Phrase left = signedPower();
        while (here().is("*") || here().is("/") || atFactor()) {
            const bool divides = accept("/");
            if (!divides) accept("*");
            const Phrase right = signedPower();
            left = from({left, right}, divides ? left.term / right.term : left.term * right.term);
        }
        if (here().kind == Token::Kind::Number) fail("an operator is missing before this number; add *, ^ or +");
        return left;
    }

    Phrase signedPower() {
        const int column = here().column;
        if (here().is("-") || here().is("+")) {
            const Nest nest(*this);
            const bool negates = tokens_[place_++].is("-");
            const Phrase value = signedPower();
            return {negates ? -value.term : value.term, value.bends, column};
        }
        const Phrase base = atom();
        if (!accept("^")) return base;
        const Nest nest(*this);
        return raised(base, signedPower());
    }

    [[nodiscard]] Phrase raised(const Phrase& base, const Phrase& exponent) const {
        Term value = exponent.term;
        if (const Node node = value.node(); node.op == Op::Parameter && wholeValue_) {
            const auto whole = wholeValue_(sheet_.parameters[static_cast<std::size_t>(node.index)].name);
            if (whole) value = value.whole(*whole);
        }
        return from({base, exponent}, power(base.term, value));
    }

    /// Parses the inside of brackets or |bars|. A bar inside brackets cannot close one that was opened outside them.
    Phrase enclosed(int openBars = 0) {
        const Nest nest(*this);
        const int outside = std::exchange(openBars_, openBars);
        const Phrase inner = conditional();
        openBars_ = outside;
        return inner;
    }

    Phrase atom() {
        const Token token = here();
        if (token.kind == Token::Kind::Name) return named();
        if (token.kind == Token::Kind::Number) {
            ++place_;
            return {termOf(sheet_.graph.number(token.text)), 0, token.column};
        }
        if (!accept("(") && !accept("|")) {
            const std::string after = place_ == 0 ? "" : " after " + inQuotes(tokens_[place_ - 1].text);
            fail(fmt::format("a value is missing{}; add a number or {}", after, grammar_.variables.front().name));
        }
        const bool isBar = token.is("|");
        Phrase inner = enclosed(isBar ? 1 : 0);
        close(isBar ? "|" : ")", token.column);
        inner.column = token.column;
        return isBar ? from({inner}, abs(inner.term), true) : inner;
    }

    Phrase named() {
        const Token name = here();
        if (const auto found = definitions_.find(name.text); found != definitions_.end()) {
            ++place_;
            return {found->second.term, found->second.bends, name.column};
        }
        if (isProduct(name.text, grammar_)) {
            tokens_[place_].text = name.text.substr(1);
            ++tokens_[place_].column;
            tokens_.insert(tokens_.begin() + static_cast<std::ptrdiff_t>(place_),
                           {name.kind, name.text.substr(0, 1), name.column});
            return named();
        }
        ++place_;
        if (isCallable(name.text)) return call(name);
        const auto variable = std::ranges::find(grammar_.variables, name.text, &SymbolTable::Variable::name);
        if (variable == grammar_.variables.end()) return {constant(name), 0, name.column};
        using Part = SymbolTable::Variable::Part;
        const Term whole = termOf(sheet_.graph.input(variable->input, variable->part == Part::Real));
        if (variable->part != Part::Re && variable->part != Part::Im) return {whole, 0, name.column};
        return {variable->part == Part::Re ? re(whole) : im(whole), inputBit(variable->input), name.column};
    }

    Term constant(const Token& name) {
        const Term one = termOf(sheet_.graph.whole(1));
        if (name.is("i")) return timesI(one);
        if (name.is("e")) return one.apply(Op::Exp);
        if (name.is("pi")) return termOf(sheet_.graph.pi());
        checkParameterName(name, here().is("("), grammar_);
        std::vector<NamedParameter>& known = sheet_.parameters;
        const auto index = std::ranges::find(known, name.text, &NamedParameter::name) - known.begin();
        if (std::cmp_equal(index, maxParameters)) {
            throw SyntaxError(name.column, fmt::format("a formula may have up to {} parameters", maxParameters));
        }
        if (index == std::ssize(known)) known.push_back({name.text, name.column});
        return termOf(sheet_.graph.parameter(static_cast<int>(index)));
    }

    /// Parses a bracketed list of arguments or, as in "sin 3x", the factors up to the next function or operator.
    std::vector<Phrase> arguments(const Token& name) {
        const int column = here().column;
        std::vector<Phrase> given;
        if (accept("(")) {
            do {
                given.push_back(enclosed());
            } while (accept(","));
            close(")", column);
            return given;
        }
        if (here().kind != Token::Kind::Number && !atFactor() && !here().is("-")) {
            fail(fmt::format("{0} needs an argument, as in {0}({1})", name.text, grammar_.variables.front().name));
        }
        const Nest nest(*this);
        Phrase value = signedPower();
        while (here().kind == Token::Kind::Name && atFactor() && !isCallable(here().text)) {
            const Phrase factor = signedPower();
            value = from({value, factor}, value.term * factor.term);
        }
        return {value};
    }

    Phrase call(const Token& name) {
        std::optional<Phrase> exponent;
        if (accept("^")) {
            if (here().kind != Token::Kind::Number) {
                fail(fmt::format("only a plain number may follow {0}^; write {0}(...)^n", name.text));
            }
            exponent = atom();
        }
        const std::vector<Phrase> given = arguments(name);
        const Function* function = findFunction(name.text);
        std::size_t wanted = function != nullptr ? function->arguments : 1;
        if (name.is("pow") || name.is("if")) wanted = name.is("pow") ? 2 : 3;
        if (given.size() != wanted) {
            throw SyntaxError(name.column, fmt::format("{} takes {} argument{}, not {}", name.text, wanted,
                                                       wanted == 1 ? "" : "s", given.size()));
        }
        Phrase result = function != nullptr ? applied(*function, given.front(), given.back()) : special(name, given);
        result.column = name.column;
        return exponent ? raised(result, *exponent) : result;
    }

    [[nodiscard]] Phrase applied(const Function& function, const Phrase& a, const Phrase& b) const {
        const bool ofReals = function.kind == Function::Kind::OfReals;
        const Term first = ofReals ? realOf(a) : a.term;
        return from({a, b}, function.build(first, ofReals ? realOf(b) : b.term),
                    function.kind != Function::Kind::Analytic);
    }

    Phrase special(const Token& name, const std::vector<Phrase>& given) {
        if (name.is("if")) return branch(given[0], given[1], given[2]);
        if (name.is("pow")) return raised(given[0], given[1]);
        const SymbolTable::Variable& variable = grammar_.variables.front();
        const Phrase& function = given.front();
        if (!hasComplexVariable() || (function.term.node().inputs & inputBit(variable.input)) == 0) {
            throw SyntaxError(name.column, fmt::format("{0} needs a function of z, as in {0}(z^3 - 1)", name.text));
        }
        if (name.is("diff")) {
            return from({function}, derivative(function.term, {{variable.input, sheet_.graph.whole(1)}}));
        }
        parsed_.usesNewton = true;
        const bool keepsAngles = (function.bends & inputBit(variable.input)) == 0;
        return from({function}, newtonStep(function.term, variable.input, keepsAngles), !keepsAngles);
    }

    [[nodiscard]] bool hasComplexVariable() const {
        return grammar_.variables.front().part == SymbolTable::Variable::Part::Complex;
    }

    std::vector<Token> tokens_;
    const SymbolTable& grammar_;
    FormulaSet& sheet_;
    const WholeValue& wholeValue_;
    Id firstNode_;
    std::size_t place_ = 0;
    int depth_ = 0;
    int openBars_ = 0;
    std::map<std::string, Phrase> definitions_;
    Parsed parsed_;
};

}  // namespace

Parsed parse(std::string_view text, const SymbolTable& grammar, FormulaSet& sheet, const WholeValue& wholeValue) {
    return Parser(text, grammar, sheet, wholeValue).run();
}

}  // namespace descant::formula
