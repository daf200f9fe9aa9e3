#include "scene/toml/toml_repair.h"

#include <algorithm>
#include <array>
#include <optional>

#include "base/text.h"
#include "math/decimal.h"

namespace descant {
namespace {

bool beginsWithCurlyQuote(std::string_view text) {
    constexpr std::array<std::string_view, 5> quotes{"\u201C", "\u201D", "\u201E", "\u2018", "\u2019"};
    return text.starts_with('\xE2') && std::ranges::count(quotes, text.substr(0, 3)) != 0;
}

/// The length of the curly-quoted string that `text` starts with, or 0. An apostrophe inside does not end the string.
std::size_t curlyLength(std::string_view text) {
    if (!beginsWithCurlyQuote(text)) return 0;
    for (std::size_t at = 3; at < text.size() && text[at] != '\n'; ++at) {
        if (!beginsWithCurlyQuote(text.substr(at))) continue;
        const std::size_t next = text.find_first_not_of(" \t", at + 3);
        if (next == std::string_view::npos || std::string_view(",]}#\n").find(text[next]) != std::string_view::npos)
            return at + 3;
    }
    return 0;
}

/// Repairs a part of a line that has no strings or comments. `depth` is the number of brackets open before it.
std::string repairedCode(std::string_view code, int depth) {
    std::string text = withAsciiPunctuation(code);
    const std::size_t equals = text.find('=');
    if (depth == 0 && trim(text).starts_with("```")) return {};
    if (depth != 0 || equals == std::string::npos) return text;
    const std::string value = lowerCase(trim(std::string_view(text).substr(equals + 1)));
    if (value == "true" || value == "false") return text.substr(0, equals + 1) + value;
    // A quoted value goes to Descant's own number parser, which knows which commas and points are unambiguous.
    const std::string_view number = withoutDegrees(value);
    const bool isNumber = number.find_first_not_of("0123456789+-.,e") == std::string::npos;
    return isNumber && (number != value || value.find_first_of(",.") != std::string::npos)
               ? text.substr(0, equals + 1) + stringLiteral(value)
               : text;
}

/// Quotes each number in a list's contents. Returns nothing unless they have decimal commas and ", " or ";" between.
std::optional<std::string> quotedNumbers(std::string_view list) {
    if (list.find_first_not_of("0123456789+-eE,; ") != std::string_view::npos) return std::nullopt;
    const std::string separated = replaceAll(list, ", ", ";");
    if (separated.find(';') == std::string::npos || separated.find(',') == std::string::npos) return std::nullopt;
    std::vector<std::string> numbers;
    for (const std::string_view number : split(separated, ';')) numbers.push_back(stringLiteral(trim(number)));
    return join(numbers, ", ");
}

}  // namespace

std::size_t stringOrCommentLength(std::string_view text) {
    if (text.front() == '#') return std::min(text.find('\n'), text.size());
    const char quote = text.front();
    const std::string fence(text.starts_with(std::string(3, quote)) ? 3 : 1, quote);
    std::size_t at = fence.size();
    while (at < text.size() && !text.substr(at).starts_with(fence)) at += quote == '"' && text[at] == '\\' ? 2 : 1;
    at += fence.size();
    while (fence.size() == 3 && at < text.size() && text[at] == quote) ++at;
    return std::min(at, text.size());
}

std::string repairedToml(std::string_view text) {
    std::string result;
    int depth = 0;
    while (!text.empty()) {
        std::size_t length = 0;
        while (length < text.size() && std::string_view("\"'#\n").find(text[length]) == std::string_view::npos &&
               !beginsWithCurlyQuote(text.substr(length)))
            ++length;
        if (length > 0) {
            result += repairedCode(text.substr(0, length), depth);
            for (const char letter : text.substr(0, length)) {
                if (letter == '[' || letter == '{') ++depth;
                if (letter == ']' || letter == '}') --depth;
            }
        } else if (length = curlyLength(text); length > 0) {
            result += stringLiteral(text.substr(3, length - 6));
        } else if (beginsWithCurlyQuote(text)) {
            return result.append(text);  // The quote is never closed, which the parser will report.
        } else {
            length = text.front() == '\n' ? 1 : stringOrCommentLength(text);
            result += text.substr(0, length);
        }
        text.remove_prefix(length);
    }
    return result;
}

std::string withDecimalCommas(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const bool isStringOrComment = text.substr(0, 1).find_first_of("\"'#") == 0;
        const std::string_view piece =
            text.substr(0, isStringOrComment ? stringOrCommentLength(text) : text.find_first_of("\"'#[]", 1));
        text.remove_prefix(piece.size());
        const auto numbers =
            piece.starts_with('[') && text.starts_with(']') ? quotedNumbers(piece.substr(1)) : std::nullopt;
        result += numbers ? "[" + *numbers : std::string(piece);
    }
    return result;
}

}  // namespace descant
