#pragma once

#include <optional>

#include "scene/types/gradient.h"

namespace descant::ui {

/// Picks a built-in palette, or edits one stop by stop. Both calls return the new value if there is one.
class GradientEditor {
public:
    std::optional<Value> drawChooser(const Value& value);
    /// Draws nothing until the chooser's Edit button is pressed.
    std::optional<Value> drawStops(const Value& value);

private:
    bool dragStops(Gradient& gradient);

    bool editing_ = false;
    std::size_t selected_ = 0;
};

}  // namespace descant::ui
