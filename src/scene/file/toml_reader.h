#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "scene/value.h"

namespace descant {

struct TomlEntry {
    std::string key;  ///< The whole dotted path. The n-th table of an array adds "[n]", as in "formula[0].power".
    Value value;
    int line = 0;
};

/// Every key of a TOML document, in the order of its lines. A number that a double cannot hold digit for digit arrives
/// as text. An empty table in an array arrives as an empty list under its own path. Throws InputError with the line.
std::vector<TomlEntry> readToml(std::string_view text);

/// One TOML value, or nothing if `text` is not one.
std::optional<Value> readTomlValue(std::string_view text);

const TomlEntry* findEntry(const std::vector<TomlEntry>& entries, std::string_view key);

/// Calls `use` with the key's value if there is one, and blames the line and the key for its errors.
template <class Use>
void withEntry(const std::vector<TomlEntry>& entries, std::string_view key, const Use& use) {
    if (const TomlEntry* entry = findEntry(entries, key))
        withErrorContext(fmt::format("line {}: {}", entry->line, entry->key), [&] { use(entry->value); });
}

}  // namespace descant
