#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "scene/value.h"

namespace descant {

/// One key of a TOML document, with its value and its line number, counted from 1.
struct TomlEntry {
    std::string key;  ///< The full dotted path. The n-th table of an array adds "[n]", as in "formula[0].power".
    Value value;
    int line = 0;
};

/// Parses TOML, repairing common slips, into a flat list of lower-case keys in line order. A number with over 15
/// digits, or over 2 in its exponent, becomes text. An empty table in an array becomes an empty list under its path.
/// Throws InputError with the line.
std::vector<TomlEntry> readToml(std::string_view text);

/// Parses a single TOML value. Returns nothing if `text` is not one.
std::optional<Value> readTomlValue(std::string_view text);

const TomlEntry* findEntry(const std::vector<TomlEntry>& entries, std::string_view key);

/// Calls `use` with the key's value, if the key is present. Errors from `use` get the line and the key as context.
template <class Use>
void withEntry(const std::vector<TomlEntry>& entries, std::string_view key, const Use& use) {
    if (const TomlEntry* entry = findEntry(entries, key))
        withErrorContext(fmt::format("line {}: {}", entry->line, entry->key), [&] { use(entry->value); });
}

}  // namespace descant
