#include "scene/toml/toml_reader.h"

#include <toml++/toml.h>

#include <algorithm>

#include "base/text.h"
#include "scene/toml/toml_repair.h"

namespace descant {
namespace {

bool exceedsDouble(std::string_view word) {
    if (word.empty() || word.find_first_not_of("0123456789+-._eE") != std::string_view::npos) return false;
    if (word.front() == 'e' || word.front() == 'E') return false;
    const std::size_t exponent = std::min(word.find_first_of("eE"), word.size());
    const auto digits = [](std::string_view part) {
        return std::ranges::count_if(part, [](char letter) { return letter >= '0' && letter <= '9'; });
    };
    return digits(word.substr(0, exponent)) > 15 || digits(word.substr(exponent)) > 2;
}

/// TOML's numbers are doubles, so the long ones are put in quotes to keep their digits.
std::string quoteLongNumbers(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const bool isStringOrComment = text.front() == '"' || text.front() == '\'' || text.front() == '#';
        const std::size_t length = isStringOrComment
                                       ? stringOrCommentLength(text)
                                       : std::max<std::size_t>(text.find_first_of("\"'#=,[]{} \t\r\n"), 1);
        const std::string_view word = text.substr(0, length);
        result += exceedsDouble(word) ? stringLiteral(replaceAll(word, "_", "")) : word;
        text.remove_prefix(word.size());
    }
    return result;
}

/// Rejects oversized input before toml++ builds anything. toml++ also recurses on dotted keys without a depth limit.
void checkSizeLimits(std::string_view text) {
    constexpr int maxDots = 100;
    constexpr int maxValues = 3'000'000;
    constexpr int maxKeys = 250'000;
    constexpr int maxLines = 1'000'000;
    int lines = 0;
    int dots = 0;
    int values = 0;
    int keys = 0;
    std::size_t lastEquals = 0;
    const auto refuse = [&](std::size_t at, int limit, const char* what) {
        const std::string_view before = text.substr(0, lastEquals);
        throw InputError("line {}: at {}: there may be {} {}", 1 + std::ranges::count(text.substr(0, at), '\n'),
                         inQuotes(trim(before.substr(before.rfind('\n') + 1))), withThousands(limit), what);
    };
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '"' || letter == '\'' || letter == '#') at += stringOrCommentLength(text.substr(at)) - 1;
        if (letter == '\n' || letter == ',' || letter == '=') dots = 0;
        if (letter == '=') lastEquals = at;
        if (letter == '.' && ++dots > maxDots) refuse(at, maxDots, "parts of a key");
        if ((letter == ',' || letter == '[') && ++values > maxValues) refuse(at, maxValues, "values in all lists");
        if (letter == '=' && ++keys > maxKeys) refuse(at, maxKeys, "keys");
        if (letter == '\n' && ++lines > maxLines) refuse(at, maxLines, "lines");
    }
}

int lineOf(const toml::node& node) {
    return static_cast<int>(node.source().begin.line);
}

Value valueOf(const toml::node& node, const std::string& key) {
    if (const auto* boolean = node.as_boolean()) return boolean->get();
    if (const auto* integer = node.as_integer()) return static_cast<long long>(integer->get());
    if (const auto* real = node.as_floating_point()) return real->get();
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* array = node.as_array()) {
        Value::List list;
        for (const toml::node& item : *array) list.push_back(valueOf(item, key));
        return list;
    }
    throw InputError("line {}: {}: a date or a table cannot stand here", lineOf(node), key);
}

void flatten(const toml::table& table, const std::string& prefix, std::vector<TomlEntry>& entries) {
    for (const auto& [name, node] : table) {
        const std::string key = prefix + lowerCase(name.str());
        if (const auto* inner = node.as_table()) {
            flatten(*inner, key + ".", entries);
        } else if (node.is_array_of_tables()) {
            int index = 0;
            for (const toml::node& item : *node.as_array()) {
                const std::string path = fmt::format("{}[{}]", key, index++);
                if (item.as_table()->empty()) entries.push_back({path, Value::List{}, lineOf(item)});
                flatten(*item.as_table(), path + ".", entries);
            }
        } else {
            entries.push_back({key, valueOf(node, key), lineOf(node)});
        }
    }
}

std::vector<TomlEntry> readStrictly(std::string_view text) {
    checkSizeLimits(text);
    std::vector<TomlEntry> entries;
    try {
        flatten(toml::parse(quoteLongNumbers(text)), "", entries);
    } catch (const toml::parse_error& error) {
        throw InputError("line {}: {}", error.source().begin.line, error.description());
    }
    std::ranges::stable_sort(entries, {}, &TomlEntry::line);
    return entries;
}

}  // namespace

std::vector<TomlEntry> readToml(std::string_view text) {
    checkSizeLimits(text);
    try {
        return readStrictly(text);
    } catch (const InputError&) {
        const std::string repaired = repairedToml(text);
        if (repaired == text && withDecimalCommas(repaired) == repaired) throw;
        return orWithDecimalCommas(repaired, readStrictly);
    }
}

std::optional<Value> readTomlValue(std::string_view text) {
    try {
        // Only lists are worth repairing: the caller can take any other malformed value as bare text.
        const auto entries = (text.starts_with('[') ? readToml : readStrictly)(fmt::format("value = {}", text));
        if (entries.size() == 1 && entries.front().key == "value") return entries.front().value;
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

const TomlEntry* findEntry(const std::vector<TomlEntry>& entries, std::string_view key) {
    const auto found = std::ranges::find(entries, key, &TomlEntry::key);
    return found == entries.end() ? nullptr : &*found;
}

}  // namespace descant
