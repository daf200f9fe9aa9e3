#pragma once

#include <map>
#include <optional>

#include "scene/parameter.h"

namespace descant::ui {

/// Edits an L-system's axiom and rules. Every keystroke is offered at once; a text that will not do stays in its field
/// to be mended.
class LSystemEditor {
public:
    std::optional<Value> drawAxiom(const Parameter& parameter, const Value& value);
    /// Beside the label: for a list of the symbols, and for a field as wide as the window.
    static void drawButtons();
    /// Under it.
    std::optional<Value> drawRules(const Parameter& parameter, const Value& value);

private:
    struct Draft {
        std::string text;
        std::string about;  ///< The scene's text when it was last seen.
    };

    std::string& draftOf(const Parameter& parameter, const std::string& accepted);

    std::map<const Parameter*, Draft> drafts_;
};

}  // namespace descant::ui
