#include "families/curves/syntax/rule_list.h"

#include <algorithm>

#include "base/text.h"

namespace descant::turtle {
namespace {

constexpr std::size_t notFound = std::string_view::npos;

std::string_view afterAnyOf(std::string_view text, std::string_view letters) {
    return text.substr(std::min(text.find_first_not_of(letters), text.size()));
}

/// Removes a leading label such as "p1:".
std::string_view withoutLabel(std::string_view rule) {
    if (!rule.starts_with('p')) return rule;
    const std::string_view afterNumber = afterAnyOf(rule.substr(1), "0123456789");
    const std::string_view rest = afterAnyOf(afterNumber, " ");
    return afterNumber.size() + 1 < rule.size() && rest.starts_with(':') ? afterAnyOf(rest.substr(1), " ") : rule;
}

/// The arrow of the rule at the start of the text; empty if the text does not start with a rule.
std::string_view arrowOfRule(std::string_view text) {
    constexpr std::size_t maxPrefix = 60;
    text = withoutLabel(afterAnyOf(text.substr(0, maxPrefix), " \t("));
    if (text.empty()) return {};
    std::size_t symbolBytes = 1;
    while (symbolBytes < text.size() && isUtf8Continuation(text[symbolBytes])) ++symbolBytes;
    text = afterAnyOf(text.substr(symbolBytes), " \t");
    if (text.starts_with('(') && text.find(')') != notFound) text = afterAnyOf(text.substr(text.find(')') + 1), " \t");
    const auto* const arrow =
        std::ranges::find_if(arrows, [&](std::string_view each) { return text.starts_with(each); });
    return arrow == arrows.end() ? std::string_view() : *arrow;
}

/// The index of the bracket that closes the one at the start of the text, or `notFound`.
std::size_t closingBracket(std::string_view text) {
    const char closing = text.front() == '(' ? ')' : '}';
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        depth += static_cast<int>(text[at] == text.front()) - static_cast<int>(text[at] == closing);
        if (depth == 0) return at;
    }
    return notFound;
}

/// The index of the comma that ends the first rule, or `notFound`. A comma may also be a symbol or separate arguments,
/// so it ends a rule only if another rule with the same arrow follows.
std::size_t commaAfterRule(std::string_view text) {
    const std::string_view arrow = arrowOfRule(text);
    int depth = 0;
    for (std::size_t at = 1; at < text.size() && !arrow.empty(); ++at) {
        depth += static_cast<int>(text[at] == '(') - static_cast<int>(text[at] == ')');
        if (depth == 0 && text[at] == ',' && arrowOfRule(text.substr(at + 1)) == arrow) return at;
    }
    return notFound;
}

void addRules(std::string_view text, int bracketsAllowed, std::vector<std::string_view>& rules) {
    for (text = trim(text); !text.empty(); text = trim(text)) {
        const bool isBracketed = bracketsAllowed > 0 && (text.starts_with('(') || text.starts_with('{'));
        if (const std::size_t end = isBracketed ? closingBracket(text) : notFound; end != notFound) {
            addRules(text.substr(1, end - 1), bracketsAllowed - 1, rules);
            text = afterAnyOf(text.substr(end + 1), " \t,.");
        } else {
            const std::size_t comma = commaAfterRule(text);
            rules.push_back(withoutLabel(trim(text.substr(0, comma))));
            text = comma == notFound ? std::string_view() : text.substr(comma + 1);
        }
    }
}

}  // namespace

std::vector<std::string_view> rulesInLine(std::string_view line) {
    std::vector<std::string_view> rules;
    addRules(line, 2, rules);
    return rules;
}

}  // namespace descant::turtle
