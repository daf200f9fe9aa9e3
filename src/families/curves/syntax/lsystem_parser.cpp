#include "families/curves/syntax/lsystem_parser.h"

#include <algorithm>
#include <bit>

#include "base/text.h"
#include "families/curves/syntax/rule_list.h"
#include "math/decimal.h"
#include "platform/text_encoding.h"

namespace descant::turtle {
namespace {

using formula::SyntaxError;

constexpr std::size_t maxRuleBytes = 100'000;
constexpr std::size_t maxBracketDepth = 100;

const formula::SymbolTable argumentSymbols{
    .variables = {{"n", Generation, formula::SymbolTable::Variable::Part::Real},
                  {"order", Order, formula::SymbolTable::Variable::Part::Real},
                  {"random", RandomNumber, formula::SymbolTable::Variable::Part::Real}},
    .example = "1 - n / order",
};

bool isAmong(char32_t symbol, std::u32string_view symbols) {
    return symbols.find(symbol) != std::u32string_view::npos;
}

std::size_t maxArgumentsOf(char32_t symbol) {
    if (isAmong(symbol, U"FGfg")) return 3;
    return isAmong(symbol, U"[]{}%~") ? 0 : 1;
}

/// Parses one rule or axiom, from one line of valid UTF-8.
class Parser {
public:
    Parser(std::string_view text, formula::FormulaSet& formulas) : rest_(text), formulas_(formulas) {}

    Rule rule() {
        Rule rule{.symbol = take()};
        if (isCommand(rule.symbol) || isAmong(rule.symbol, U"=()"))
            throw SyntaxError(column_, "a rule must begin with the symbol that it rewrites, which cannot be a command");
        if (peek() == '(') {
            const int column = column_ + 2;
            const std::vector<Argument> weights = arguments();
            rule.weight = weightOf(weights.front().text, column);
            if (weights.size() != 1) throw SyntaxError(column, "a rule has one chance");
        }
        rule.isFinal = consume("=>");
        if (!rule.isFinal && std::ranges::none_of(arrows, [&](std::string_view arrow) { return consume(arrow); }))
            throw SyntaxError(column_ + 1, R"(a rule is one symbol, "=", and what it becomes, such as F = F+F)");
        rule.successor = moduleString();
        return rule;
    }

    ModuleString moduleString() {
        ModuleString modules;
        std::vector<std::pair<char, int>> open;
        while (peek() != 0) {
            Module& module = modules.emplace_back(Module{take()});
            const auto letter = static_cast<char>(module.symbol < 128 ? module.symbol : 0);
            const int column = column_;
            if (letter == '[' || letter == '{') open.emplace_back(letter, column);
            if (open.size() > maxBracketDepth) throw SyntaxError(column, "the brackets are nested too deeply");
            if (letter == ']' || letter == '}') {
                if (open.empty() || open.back().first != (letter == ']' ? '[' : '{'))
                    throw SyntaxError(column, fmt::format(R"(this "{}" closes nothing)", letter));
                open.pop_back();
            }
            if (letter == '=')
                throw SyntaxError(column, R"(there is an "=" too many; each rule needs a line of its own)");
            if (letter == '(' || letter == ')')
                throw SyntaxError(column, fmt::format(R"(this "{}" belongs to no symbol)", letter));
            if (peek() == '(') module.arguments = numbers(maxArgumentsOf(module.symbol));
            if (module.arguments.empty() && (letter == '@' || letter == '#'))
                throw SyntaxError(column, fmt::format(R"("{0}" needs a number, as in {0}(0.5))", letter));
        }
        if (!open.empty())
            throw SyntaxError(open.back().second, fmt::format(R"(this "{}" is never closed)", open.back().first));
        return modules;
    }

private:
    struct Argument {
        std::string_view text;
        int column = 0;  ///< The column of the character before the argument.
    };

    static double weightOf(std::string_view text, int column) {
        const auto parts = split(text, '/');
        try {
            const double weight = parseReal(parts.front()) / (parts.size() == 2 ? parseReal(parts.back()) : 1);
            if (parts.size() <= 2 && weight > 0 && weight < 1e100) return weight;
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the message below says more
        }
        throw SyntaxError(column, fmt::format("in front of the \"=\" stands the rule's chance, which must be a number "
                                              "above 0, not {}",
                                              inQuotes(text)));
    }

    char32_t takeAny() {
        if (rest_.empty()) return 0;
        const auto first = static_cast<unsigned char>(rest_.front());
        const auto length = std::min(static_cast<std::size_t>(std::max(std::countl_one(first), 1)), rest_.size());
        char32_t symbol = length == 1 ? first : first & (0x7FU >> length);
        for (const char byte : rest_.substr(1, length - 1))
            symbol = symbol << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
        rest_.remove_prefix(length);
        ++column_;
        // Accept the typographic minus, prime and wedge that books and web pages print.
        if (isAmong(symbol, U"\u2212\u2013")) return '-';
        if (isAmong(symbol, U"\u2019\u2032")) return '\'';
        return symbol == U'\u2227' ? U'^' : symbol;
    }

    /// The next symbol after any blanks; 0 at the end.
    char32_t peek() {
        while (!rest_.empty()) {
            Parser ahead = *this;
            const char32_t symbol = ahead.takeAny();
            if (symbol > ' ' && !isAmong(symbol, U"\u00A0\u200B\u202F\uFEFF")) return symbol;
            takeAny();
        }
        return 0;
    }

    char32_t take() { return peek() == 0 ? 0 : takeAny(); }

    bool consume(std::string_view text) {
        if (peek() == 0 || !rest_.starts_with(text)) return false;
        for (const std::size_t left = rest_.size() - text.size(); rest_.size() > left;) takeAny();
        return true;
    }

    std::vector<Argument> arguments() {
        take();
        const int opening = column_;
        std::vector<Argument> found{{rest_, column_}};
        for (int depth = 1; depth > 0;) {
            if (rest_.empty()) throw SyntaxError(opening, R"(this "(" is never closed)");
            const char32_t symbol = takeAny();
            depth += static_cast<int>(symbol == '(') - static_cast<int>(symbol == ')');
            if (depth > 0 && (depth > 1 || symbol != ',')) continue;
            found.back().text.remove_suffix(rest_.size() + 1);
            if (depth > 0) found.push_back({rest_, column_});
        }
        return found;
    }

    std::vector<formula::Id> numbers(std::size_t maxCount) {
        std::vector<formula::Id> ids;
        for (const auto& [text, column] : arguments()) {
            if (ids.size() == maxCount) {
                throw SyntaxError(column, maxCount == 0
                                              ? "this symbol takes no number"
                                              : "there is a number too many; decimals are written with a point");
            }
            const std::size_t known = formulas_.parameters.size();
            try {
                ids.push_back(
                    formula::parse(text.ends_with("\u00B0") ? withoutDegrees(text) : text, argumentSymbols, formulas_)
                        .phases.front());
            } catch (const SyntaxError& error) {
                const std::string_view message = error.what();
                throw SyntaxError(column + error.column(), message.substr(message.find(": ") + 2));
            }
            for (formula::NamedParameter& named : std::span(formulas_.parameters).subspan(known))
                named.column += column;
        }
        return ids;
    }

    std::string_view rest_;
    int column_ = 0;  ///< The column of the last character taken.
    formula::FormulaSet& formulas_;
};

std::string textOf(const Value& value) {
    if (!value.is<std::string>()) throw InputError("must be text in quotes, not {}", value.toToml().substr(0, 40));
    // Rules copied from web pages often have no-break spaces.
    return replaceAll(decodeText(value.asString()), "\u00A0", " ");
}

}  // namespace

bool isCommand(char32_t symbol) {
    return isAmong(symbol, U"+-&^\\/|[]{}@!%'#~");
}

ModuleString parseAxiom(const Value& axiom, formula::FormulaSet& formulas) {
    return Parser(axiom.asString(), formulas).moduleString();
}

std::vector<Rule> parseRules(const Value& rules, formula::FormulaSet& formulas) {
    std::vector<Rule> parsed;
    for (int number = 0; const Value& line : rules.asList()) {
        ++number;
        if (line.asString().empty()) continue;
        parsed.push_back(
            withErrorContext(fmt::format("rule {}", number), [&] { return Parser(line.asString(), formulas).rule(); }));
    }
    return parsed;
}

Value validateAxiom(const Value& value) {
    const Value axiom = std::string(trim(replaceAll(textOf(value), "\n", " ")));
    if (axiom.asString().size() > maxRuleBytes)
        throw InputError("is longer than {} bytes", withThousands(maxRuleBytes));
    formula::FormulaSet formulas;
    if (parseAxiom(axiom, formulas).empty()) throw InputError("needs at least one symbol, such as F");
    return axiom;
}

Value validateRules(const Value& value) {
    std::string text;
    for (const Value& part : value.is<Value::List>() ? value.asList() : Value::List{value}) text += textOf(part) + '\n';
    if (text.size() > maxRuleBytes) throw InputError("are longer than {} bytes", withThousands(maxRuleBytes));
    std::ranges::replace(text, ';', '\n');
    Value::List lines;
    for (const std::string_view line : split(text, '\n')) {
        for (const std::string_view rule : rulesInLine(line)) lines.emplace_back(std::string(rule));
    }
    // An empty list would not be saved, so the default rules would return when the scene is loaded.
    if (lines.empty()) lines.emplace_back("");
    formula::FormulaSet formulas;
    parseRules(lines, formulas);
    return lines;
}

}  // namespace descant::turtle
