#include "formula/syntax/names.h"

#include <algorithm>

#include "base/text.h"
#include "formula/syntax/functions.h"

namespace descant::formula {
namespace {

constexpr std::size_t maxNameLength = 24;
constexpr std::array<std::string_view, 4> specialForms{"if", "pow", "newton", "diff"};
constexpr std::array<std::string_view, 6> keywords{"i", "e", "pi", "and", "or", "not"};

bool isVariable(std::string_view name, const SymbolTable& symbols) {
    return std::ranges::find(symbols.variables, name, &SymbolTable::Variable::name) != symbols.variables.end();
}

bool isAllDigits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::vector<std::string> callableNames() {
    std::vector<std::string> names(specialForms.begin(), specialForms.end());
    for (const Function& function : allFunctions()) names.emplace_back(function.name);
    std::ranges::rotate(names, names.begin() + specialForms.size());  // The commonest names win a tie.
    return names;
}

/// Suggests a reading of a run-together name: "sin(3x)" for "sin3x", or "z^2" for "z2". Returns "" if there is none.
std::string splitRunTogether(const std::string& name, const SymbolTable& symbols) {
    for (std::size_t cut = name.size() - 1; cut > 0; --cut) {
        const std::string head = name.substr(0, cut);
        const std::string tail = name.substr(cut);
        const std::size_t letters = std::min(tail.find_first_not_of("0123456789"), tail.size());
        if (isCallable(head) && isVariable(tail.substr(letters), symbols)) return fmt::format("{}({})", head, tail);
        if (isVariable(head, symbols) && isAllDigits(tail)) return fmt::format("{}^{}", head, tail);
        if (isVariable(head, symbols) && isCallable(tail)) return fmt::format("{}*{}", head, tail);
    }
    return {};
}

}  // namespace

bool isCallable(std::string_view name) {
    return findFunction(name) != nullptr || std::ranges::find(specialForms, name) != specialForms.end();
}

bool isReserved(std::string_view name, const SymbolTable& symbols) {
    return isCallable(name) || isVariable(name, symbols) || std::ranges::find(keywords, name) != keywords.end() ||
           std::ranges::find(symbols.forbidden, name) != symbols.forbidden.end();
}

bool isProduct(std::string_view name, const SymbolTable& symbols) {
    const auto isKnown = [&](char letter) { return letter == 'i' || isVariable({&letter, 1}, symbols); };
    if (name.size() < 2 || isReserved(name, symbols) || name.find_first_of("0123456789_") != std::string_view::npos) {
        return false;
    }
    return std::all_of(name.begin() + 1, name.end(), isKnown) || (name.size() == 2 && isKnown(name.front()));
}

void checkParameterName(const Token& name, bool beforeBracket, const SymbolTable& symbols) {
    const std::string shown = inQuotes(name.text);
    const auto refuse = [&](const std::string& message) { throw SyntaxError(name.column, message); };
    if (isReserved(name.text, symbols)) refuse(fmt::format("{} cannot stand here; try {}", shown, symbols.example));
    if (name.text.size() > maxNameLength) refuse(fmt::format("a name may have up to {} letters", maxNameLength));
    if (const std::string corrected = splitRunTogether(name.text, symbols); !corrected.empty()) {
        refuse(fmt::format("{} is unknown; did you mean {}?", shown, inQuotes(corrected)));
    }
    if (beforeBracket && name.text.size() > 1 && !isAllDigits(name.text.substr(1))) {
        const std::string hint = suggestion(name.text, callableNames());
        refuse(fmt::format("there is no function {}{}", shown,
                           hint.empty() ? fmt::format("; to multiply, write {}*(", name.text) : hint));
    }
}

}  // namespace descant::formula
