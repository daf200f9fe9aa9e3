#pragma once

#include <map>
#include <optional>
#include <string>

namespace descant::ui {

/// TextFields draws text inputs that report an edit only when it is finished, and holds their text until then.
class TextFields {
public:
    /// Draws a field containing `shown`. Returns the new text once, when the field loses focus after a change.
    std::optional<std::string> draw(const char* id, const std::string& shown, float width);

private:
    std::map<unsigned, std::string> drafts_;
};

/// The width that makes `count` equal items fill the rest of the current row.
float splitRowWidth(std::size_t count);

}  // namespace descant::ui
