#include "base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace descant {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({changed, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string_view truncated(std::string_view text, std::size_t bytes) {
    while (bytes > 0 && bytes < text.size() && isUtf8Continuation(text[bytes])) --bytes;
    return text.substr(0, bytes);
}

std::string withAsciiPunctuation(std::string_view text) {
    std::string plain(text);
    if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; })) return plain;
    for (const char* dash : {"\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\u2212", "\uFF0D"})
        plain = replaceAll(plain, dash, "-");
    for (const char* blank : {"\u00A0", "\u2009", "\u202F", "\u3000"}) plain = replaceAll(plain, blank, " ");
    for (const char* invisible : {"\u200B", "\u200E", "\uFEFF"}) plain = replaceAll(plain, invisible, "");
    return plain;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::string capitalised(std::string_view text) {
    std::string result(text);
    if (!text.empty() && text.front() >= 'a' && text.front() <= 'z') result.front() += 'A' - 'a';
    return result;
}

std::string replaceAll(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
        parts.push_back(text.substr(0, at));
        text.remove_prefix(at + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
    std::string joined;
    for (const std::string& part : parts) joined.append(&part == parts.data() ? "" : separator).append(part);
    return joined;
}

std::string printable(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto codeAt = [&](std::size_t index) { return static_cast<unsigned char>(text[index]); };
        // UTF-8 encodes the control characters U+0080 to U+009F as the byte C2 followed by the code point.
        const bool isHighControl = codeAt(at) == 0xC2 && at + 1 < text.size() && codeAt(at + 1) / 32 == 4;
        if (isHighControl) ++at;
        if (isHighControl || codeAt(at) < 0x20 || codeAt(at) == 0x7F) {
            shown += fmt::format("\\u{:04X}", codeAt(at));
        } else {
            shown += text[at];
        }
    }
    return shown;
}

std::string stringLiteral(std::string_view text) {
    return '"' + printable(replaceAll(replaceAll(text, "\\", "\\\\"), "\"", "\\\"")) + '"';
}

std::string inQuotes(std::string_view text) {
    const std::string shown(truncated(text, 60));
    return stringLiteral(shown.size() == text.size() ? shown : shown + "...");
}

std::string withThousands(long long number) {
    std::string text = std::to_string(number);
    const std::size_t sign = number < 0 ? 1 : 0;
    for (std::size_t end = text.size(); end > sign + 3; end -= 3) text.insert(end - 3, ",");
    return text;
}

std::string duration(double seconds) {
    const long long total = std::llround(seconds);
    if (total < 3600) return fmt::format("{}:{:02}", total / 60, total % 60);
    return fmt::format("{}:{:02}:{:02}", total / 3600, total / 60 % 60, total % 60);
}

std::string suggestion(std::string_view input, std::span<const std::string> known) {
    if (input.size() > 100) return {};
    const std::string lower = lowerCase(input);
    const std::string* best = nullptr;
    std::size_t bestDistance = std::max<std::size_t>(2, lower.size() / 4) + 1;
    for (const std::string& candidate : known) {
        // A scene key without its table, such as "radius" for "view.radius", counts as one edit away.
        const std::size_t distance = candidate.ends_with("." + lower) ? 1 : editDistance(lower, candidate);
        if (distance < bestDistance) {
            best = &candidate;
            bestDistance = distance;
        }
    }
    return best == nullptr ? "" : fmt::format("; did you mean {}?", stringLiteral(*best));
}

}  // namespace descant
