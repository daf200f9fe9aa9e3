#pragma once

#include <map>
#include <optional>
#include <string>

#include "ui/editors/formula_editor.h"
#include "ui/editors/gradient_editor.h"
#include "ui/editors/lsystem_editor.h"
#include "ui/widgets/text_fields.h"

namespace descant::ui {

class Shell;

/// Draws a combo box for a Choice parameter, and returns the choice if one was made. A width of -1 fills the row.
std::optional<Value> chooseFrom(const Parameter& parameter, const Value& value, float width = -1);

/// Handles MIDI learn, by right-click, for the inspector row just drawn.
void drawMidiLearnMenu(Shell& shell, const Parameter& parameter);

/// Editors draws a labelled editor for any parameter, chosen by its type, and applies edits to the scene. Invalid input
/// shows an error under the field and leaves the scene unchanged.
class Editors {
public:
    void draw(Shell& shell, const Parameter& parameter);

private:
    struct FieldError {
        std::string text;
        Value forValue;  ///< The error is cleared when the parameter no longer has this value.
    };

    /// What one editor works on.
    struct Field {
        Shell& shell;
        const Parameter& parameter;
        const Value& value;
    };
    /// The controls for one ValueType: those beside the label, and any below it. Each returns the edited value, if any.
    struct Editor {
        std::optional<Value> (*beside)(Editors&, const Field&) = nullptr;
        std::optional<Value> (*below)(Editors&, const Field&) = nullptr;
    };

    static const Editor& editorFor(const ValueType& type);
    std::array<double, 2> rangeFor(const Parameter& parameter, double number);
    std::optional<Value> number(const Parameter& parameter, const Value& value);
    std::optional<Value> point(const Parameter& parameter, const Value& value);

    TextFields fields_;
    /// For each slider with an adaptive range: that range, and the last value that it was fitted to.
    std::map<const Parameter*, std::pair<std::array<double, 2>, double>> ranges_;
    std::map<const Parameter*, FieldError> errors_;
    FormulaEditor formula_;
    GradientEditor gradient_;
    LSystemEditor rules_;
};

}  // namespace descant::ui
