#pragma once

#include <optional>

#include "scene/types/gradient.h"

namespace descant::ui {

/// GradientEditor picks a built-in palette, or edits a gradient's stops. Both calls return the new value, if any.
class GradientEditor {
public:
    std::optional<Value> drawChooser(const Value& value);
    /// Draws the editor for the stops, but only after the chooser's Edit button has been pressed.
    std::optional<Value> drawStops(const Value& value);

private:
    bool dragStops(Gradient& gradient);

    bool editing_ = false;
    std::size_t selected_ = 0;
};

}  // namespace descant::ui
