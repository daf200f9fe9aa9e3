#pragma once

#include <map>
#include <optional>
#include <string>

namespace descant::ui {

/// Text fields that change nothing until they are left.
class TextFields {
public:
    /// The text, once it has been changed and confirmed.
    std::optional<std::string> draw(const char* id, const std::string& shown, float width);

private:
    std::map<unsigned, std::string> typing_;
};

/// The width of each of `count` items that share the rest of the row.
float shareOfRow(std::size_t count);

}  // namespace descant::ui
