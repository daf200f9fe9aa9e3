#include "formula/syntax/parser.h"

#include <algorithm>
#include <utility>

#include "base/non_copyable.h"
#include "base/text.h"
#include "formula/graph/derivative.h"
#include "formula/syntax/functions.h"
#include "formula/syntax/names.h"

namespace descant::formula {
namespace {

/// A parsed subexpression, with the inputs in which it may not be analytic, and the column where it starts.
struct Expression {
    Term term;
    Inputs nonConformal = 0;
    int column = 0;
};

/// Reduces a periodic list to its shortest period.
std::vector<Id> shortestPeriod(std::vector<Id> phases) {
    for (std::size_t length = 1; length < phases.size(); ++length) {
        const auto second = phases.begin() + static_cast<std::ptrdiff_t>(length);
        if (phases.size() % length == 0 && std::equal(second, phases.end(), phases.begin())) phases.resize(length);
    }
    return phases;
}

/// A recursive-descent parser. Precedence from lowest: ?:, or, and, not, comparisons, sums, products, signs, powers.
class Parser {
public:
    Parser(std::string_view text, const SymbolTable& symbols, FormulaSet& formulas, const IntegerLookup& integerLookup)
        : tokens_(tokenise(text)),
          symbols_(symbols),
          formulas_(formulas),
          integerLookup_(integerLookup),
          firstNode_(formulas.graph.size()) {}

    Parsed run() && {
        do {
            if (!peek().is(";") && peek().kind != Token::Kind::End) statement();
        } while (accept(";"));
        if (peek().kind != Token::Kind::End) failUnexpected();
        if (parsed_.phases.empty()) {
            fail(fmt::format("{}; try {}", definitions_.empty() ? "the formula is empty" : "an expression must follow",
                             symbols_.example));
        }
        parsed_.phases = shortestPeriod(std::move(parsed_.phases));
        return std::move(parsed_);
    }

private:
    /// A scope guard that counts one level of nesting, and fails beyond `maxNesting`.
    class NestingGuard : NonCopyable {
    public:
        explicit NestingGuard(Parser& parser) : depth_(parser.depth_) {
            if (++depth_ > maxNesting) parser.fail(fmt::format("a formula may nest up to {} deep", maxNesting));
        }
        ~NestingGuard() { --depth_; }

    private:
        int& depth_;
    };

    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
    }
    bool accept(std::string_view spelling) {
        if (!peek().is(spelling)) return false;
        ++position_;
        return true;
    }
    [[noreturn]] void fail(std::string_view message) const { throw SyntaxError(peek().column, message); }

    [[noreturn]] void failUnexpected() const {
        if (peek().is("=")) {
            fail(fmt::format("\"=\" cannot stand here; write only the new value, as in {}, or compare with ==",
                             symbols_.example));
        }
        if (peek().is(")")) fail("this bracket closes nothing; remove it, or add a \"(\"");
        if (peek().is(",")) fail("a comma only parts a function's arguments; write a complex number as 1 + 2i");
        if (peek().is(":")) fail("\":\" needs a condition before it, as in x > 0 ? a : b");
        fail(fmt::format("{} cannot stand here; an operator may be missing before it", inQuotes(peek().text)));
    }

    void close(std::string_view spelling, int openedAt) {
        if (accept(spelling)) return;
        if (peek().kind != Token::Kind::End && !peek().is(";") && !peek().is(")")) failUnexpected();
        fail(fmt::format("{} is missing, for column {}", inQuotes(spelling), openedAt));
    }

    [[nodiscard]] Term termOf(Id id) const { return {&formulas_.graph, id}; }

    /// Wraps `term`, which was built from `parts`, as an Expression. Also enforces `maxOperations`.
    [[nodiscard]] Expression combine(std::initializer_list<Expression> parts, Term term,
                                     bool nonConformal = false) const {
        if (formulas_.graph.size() - firstNode_ > maxOperations) {
            fail(fmt::format("a formula may take up to {} operations", withThousands(maxOperations)));
        }
        Expression expression{term, nonConformal ? allInputs : 0, parts.begin()->column};
        for (const Expression& part : parts) expression.nonConformal |= part.nonConformal;
        expression.nonConformal &= term.node().inputs;
        return expression;
    }

    static Term requireReal(const Expression& expression) {
        if (expression.term.isReal()) return expression.term;
        throw SyntaxError(expression.column,
                          "this may be complex, and a real number is needed; use re(), im() or abs()");
    }

    void statement() {
        const Token name = peek();
        const bool names = name.kind == Token::Kind::Name && peek(1).is("=");
        const bool defines = names && !(hasComplexVariable() && name.is(symbols_.variables.front().name));
        if (defines && isReserved(name.text, symbols_)) {
            fail(fmt::format("{} cannot be given a value; write only the new value, as in {}", inQuotes(name.text),
                             symbols_.example));
        }
        if (!defines && parsed_.phases.size() == (symbols_.allowsHybrid ? maxPhases : 1)) {
            fail(symbols_.allowsHybrid ? fmt::format("up to {} formulas may take turns", maxPhases)
                                       : "only one expression may stand here");
        }
        if (names) position_ += 2;
        const Expression value = conditional();
        if (defines) {
            definitions_[name.text] = value;
        } else {
            parsed_.phases.push_back(value.term.id);
            parsed_.nonConformal |= value.nonConformal;
        }
    }

    [[nodiscard]] Expression branch(const Expression& condition, const Expression& yes, const Expression& no) const {
        // The result is conformal wherever its branches are, even if the condition is not.
        return combine({{condition.term, 0, condition.column}, yes, no},
                       choose(requireReal(condition), yes.term, no.term));
    }

    Expression conditional() {
        const Expression condition = logicalOr();
        const int column = peek().column;
        if (!accept("?")) return condition;
        const NestingGuard guard(*this);
        const Expression yes = conditional();
        close(":", column);
        return branch(condition, yes, conditional());
    }

    [[nodiscard]] bool atDoubleBar() const {
        return openBars_ == 0 && peek().is("|") && peek(1).is("|") && peek(1).column == peek().column + 1;
    }

    Expression logicalOr() {
        Expression left = logicalAnd();
        while (peek().is("or") || atDoubleBar()) {
            position_ += peek().is("or") ? 1 : 2;
            const Expression right = logicalAnd();
            left = combine({left, right}, 1 - equalsZero(requireReal(left)) * equalsZero(requireReal(right)));
        }
        return left;
    }

    Expression logicalAnd() {
        Expression left = comparison();
        while (accept("and")) {
            const Expression right = comparison();
            left = combine({left, right}, (1 - equalsZero(requireReal(left))) * (1 - equalsZero(requireReal(right))));
        }
        return left;
    }

    /// A chain such as 0 < x < 1 is true if each comparison in it is.
    Expression comparison() {
        if (accept("not")) {
            const NestingGuard guard(*this);
            const Expression operand = comparison();
            return combine({operand}, equalsZero(requireReal(operand)));
        }
        constexpr std::array<std::string_view, 6> signs{"<", ">", "<=", ">=", "==", "!="};
        Expression left = sum();
        std::optional<Expression> chain;
        while (std::ranges::find(signs, peek().text) != signs.end()) {
            const std::string sign = tokens_[position_++].text;
            const Expression right = sum();
            const Term link = compared(sign, left, right);
            chain = combine({chain.value_or(left), right}, chain ? chain->term * link : link);
            left = right;
        }
        return chain.value_or(left);
    }

    static Term compared(const std::string& sign, const Expression& left, const Expression& right) {
        if (sign == "==" || sign == "!=") {
            const Term same = equalsZero(abs(left.term - right.term));
            return sign == "==" ? same : 1 - same;
        }
        const Term a = requireReal(left);
        const Term b = requireReal(right);
        const Term below = sign == "<" || sign == ">=" ? less(a, b) : less(b, a);
        return sign.size() == 1 ? below : 1 - below;
    }

    Expression sum() {
        Expression left = product();
        while (peek().is("+") || peek().is("-")) {
            const bool adds = tokens_[position_++].is("+");
            const Expression right = product();
            left = combine({left, right}, adds ? left.term + right.term : left.term - right.term);
        }
        return left;
    }

    /// True if the next token starts a factor of an implicit product, as in 2z.
    [[nodiscard]] bool atFactor() const {
        if (peek().kind == Token::Kind::Name) return !peek().is("and") && !peek().is("or") && !peek().is("not");
        return peek().is("(") || (peek().is("|") && openBars_ == 0 && !atDoubleBar());
    }

    Expression product() {
        Expression left = signedPower();
        while (peek().is("*") || peek().is("/") || atFactor()) {
            const bool divides = accept("/");
            if (!divides) accept("*");
            const Expression right = signedPower();
            left = combine({left, right}, divides ? left.term / right.term : left.term * right.term);
        }
        if (peek().kind == Token::Kind::Number) fail("an operator is missing before this number; add *, ^ or +");
        return left;
    }

    Expression signedPower() {
        const int column = peek().column;
        if (peek().is("-") || peek().is("+")) {
            const NestingGuard guard(*this);
            const bool negates = tokens_[position_++].is("-");
            const Expression value = signedPower();
            return {negates ? -value.term : value.term, value.nonConformal, column};
        }
        const Expression base = atom();
        if (!accept("^")) return base;
        const NestingGuard guard(*this);
        return raised(base, signedPower());
    }

    [[nodiscard]] Expression raised(const Expression& base, const Expression& exponent) const {
        Term value = exponent.term;
        if (const Node node = value.node(); node.op == Op::Parameter && integerLookup_) {
            const auto integer = integerLookup_(formulas_.parameters[static_cast<std::size_t>(node.index)].name);
            if (integer) value = value.integer(*integer);
        }
        return combine({base, exponent}, power(base.term, value));
    }

    /// Parses the inside of brackets or |bars|. A bar inside brackets cannot close one that was opened outside them.
    Expression enclosed(int openBars = 0) {
        const NestingGuard guard(*this);
        const int outside = std::exchange(openBars_, openBars);
        const Expression inner = conditional();
        openBars_ = outside;
        return inner;
    }

    Expression atom() {
        const Token token = peek();
        if (token.kind == Token::Kind::Name) return named();
        if (token.kind == Token::Kind::Number) {
            ++position_;
            return {termOf(formulas_.graph.number(token.text)), 0, token.column};
        }
        if (!accept("(") && !accept("|")) {
            const std::string after = position_ == 0 ? "" : " after " + inQuotes(tokens_[position_ - 1].text);
            fail(fmt::format("a value is missing{}; add a number or {}", after, symbols_.variables.front().name));
        }
        const bool isBar = token.is("|");
        Expression inner = enclosed(isBar ? 1 : 0);
        close(isBar ? "|" : ")", token.column);
        inner.column = token.column;
        return isBar ? combine({inner}, abs(inner.term), true) : inner;
    }

    Expression named() {
        const Token name = peek();
        if (const auto found = definitions_.find(name.text); found != definitions_.end()) {
            ++position_;
            return {found->second.term, found->second.nonConformal, name.column};
        }
        if (isProduct(name.text, symbols_)) {
            tokens_[position_].text = name.text.substr(1);
            ++tokens_[position_].column;
            tokens_.insert(tokens_.begin() + static_cast<std::ptrdiff_t>(position_),
                           {name.kind, name.text.substr(0, 1), name.column});
            return named();
        }
        ++position_;
        if (isCallable(name.text)) return call(name);
        const auto variable = std::ranges::find(symbols_.variables, name.text, &SymbolTable::Variable::name);
        if (variable == symbols_.variables.end()) return {constantOrParameter(name), 0, name.column};
        using Part = SymbolTable::Variable::Part;
        const Term value = termOf(formulas_.graph.input(variable->input, variable->part == Part::Real));
        if (variable->part != Part::Re && variable->part != Part::Im) return {value, 0, name.column};
        return {variable->part == Part::Re ? re(value) : im(value), inputBit(variable->input), name.column};
    }

    Term constantOrParameter(const Token& name) {
        const Term one = termOf(formulas_.graph.integer(1));
        if (name.is("i")) return timesI(one);
        if (name.is("e")) return one.apply(Op::Exp);
        if (name.is("pi")) return termOf(formulas_.graph.pi());
        checkParameterName(name, peek().is("("), symbols_);
        std::vector<NamedParameter>& known = formulas_.parameters;
        const auto index = std::ranges::find(known, name.text, &NamedParameter::name) - known.begin();
        if (std::cmp_equal(index, maxParameters)) {
            throw SyntaxError(name.column, fmt::format("a formula may have up to {} parameters", maxParameters));
        }
        if (index == std::ssize(known)) known.push_back({name.text, name.column});
        return termOf(formulas_.graph.parameter(static_cast<int>(index)));
    }

    /// Parses a bracketed list of arguments or, as in "sin 3x", the factors up to the next function or operator.
    std::vector<Expression> arguments(const Token& name) {
        const int column = peek().column;
        std::vector<Expression> args;
        if (accept("(")) {
            do {
                args.push_back(enclosed());
            } while (accept(","));
            close(")", column);
            return args;
        }
        if (peek().kind != Token::Kind::Number && !atFactor() && !peek().is("-")) {
            fail(fmt::format("{0} needs an argument, as in {0}({1})", name.text, symbols_.variables.front().name));
        }
        const NestingGuard guard(*this);
        Expression value = signedPower();
        while (peek().kind == Token::Kind::Name && atFactor() && !isCallable(peek().text)) {
            const Expression factor = signedPower();
            value = combine({value, factor}, value.term * factor.term);
        }
        return {value};
    }

    Expression call(const Token& name) {
        std::optional<Expression> exponent;
        if (accept("^")) {
            if (peek().kind != Token::Kind::Number) {
                fail(fmt::format("only a plain number may follow {0}^; write {0}(...)^n", name.text));
            }
            exponent = atom();
        }
        const std::vector<Expression> args = arguments(name);
        const Function* function = findFunction(name.text);
        std::size_t wanted = function != nullptr ? function->arity : 1;
        if (name.is("pow") || name.is("if")) wanted = name.is("pow") ? 2 : 3;
        if (args.size() != wanted) {
            throw SyntaxError(name.column, fmt::format("{} takes {} argument{}, not {}", name.text, wanted,
                                                       wanted == 1 ? "" : "s", args.size()));
        }
        Expression result =
            function != nullptr ? applied(*function, args.front(), args.back()) : specialForm(name, args);
        result.column = name.column;
        return exponent ? raised(result, *exponent) : result;
    }

    [[nodiscard]] Expression applied(const Function& function, const Expression& a, const Expression& b) const {
        const bool realOnly = function.kind == Function::Kind::RealOnly;
        const Term first = realOnly ? requireReal(a) : a.term;
        return combine({a, b}, function.build(first, realOnly ? requireReal(b) : b.term),
                       function.kind != Function::Kind::Analytic);
    }

    Expression specialForm(const Token& name, const std::vector<Expression>& args) {
        if (name.is("if")) return branch(args[0], args[1], args[2]);
        if (name.is("pow")) return raised(args[0], args[1]);
        const SymbolTable::Variable& variable = symbols_.variables.front();
        const Expression& function = args.front();
        if (!hasComplexVariable() || (function.term.node().inputs & inputBit(variable.input)) == 0) {
            throw SyntaxError(name.column, fmt::format("{0} needs a function of z, as in {0}(z^3 - 1)", name.text));
        }
        if (name.is("diff")) {
            return combine({function}, derivative(function.term, {{variable.input, formulas_.graph.integer(1)}}));
        }
        parsed_.usesNewton = true;
        const bool isConformal = (function.nonConformal & inputBit(variable.input)) == 0;
        return combine({function}, newtonStep(function.term, variable.input, isConformal), !isConformal);
    }

    [[nodiscard]] bool hasComplexVariable() const {
        return symbols_.variables.front().part == SymbolTable::Variable::Part::Complex;
    }

    std::vector<Token> tokens_;
    const SymbolTable& symbols_;
    FormulaSet& formulas_;
    const IntegerLookup& integerLookup_;
    Id firstNode_;
    std::size_t position_ = 0;
    int depth_ = 0;
    int openBars_ = 0;
    std::map<std::string, Expression> definitions_;
    Parsed parsed_;
};

}  // namespace

Parsed parse(std::string_view text, const SymbolTable& symbols, FormulaSet& formulas,
             const IntegerLookup& integerLookup) {
    return Parser(text, symbols, formulas, integerLookup).run();
}

}  // namespace descant::formula
