#pragma once

#include <map>
#include <optional>

#include "scene/parameter.h"

namespace descant::ui {

/// LSystemEditor edits an L-system's axiom and rules. The new text is returned on every keystroke, and text that the
/// scene rejects stays in its field for correction.
class LSystemEditor {
public:
    std::optional<Value> drawAxiom(const Parameter& parameter, const Value& value);
    /// Draws the buttons beside the rules' label, which open a window-wide text field and a legend of the symbols.
    static void drawButtons();
    /// Draws the multi-line field for the rules, under the label.
    std::optional<Value> drawRules(const Parameter& parameter, const Value& value);

private:
    struct Draft {
        std::string text;
        std::string forValue;  ///< The scene's text when last seen. The draft is reset if that changes.
    };

    std::string& draftOf(const Parameter& parameter, const std::string& accepted);

    std::map<const Parameter*, Draft> drafts_;
};

}  // namespace descant::ui
