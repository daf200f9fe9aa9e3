#pragma once

#include <map>
#include <optional>
#include <string>

#include "scene/scene.h"
#include "ui/editors/formula_editor.h"
#include "ui/editors/gradient_editor.h"
#include "ui/editors/lsystem_editor.h"
#include "ui/widgets/text_fields.h"

namespace descant::ui {

struct Workspace;

/// A menu of a Choice. A width of -1 fills the row.
std::optional<Value> chooseFrom(const Parameter& parameter, const Value& value, float width = -1);

/// Draws a labelled editor for any parameter, chosen by its type. Bad input shows its error under the field and leaves
/// the scene as it was.
class Editors {
public:
    void draw(Workspace& workspace, const Parameter& parameter);

private:
    struct Complaint {
        std::string text;
        Value about;  ///< It goes away when the parameter no longer has this value.
    };

    std::optional<Value> edit(Workspace& workspace, const Parameter& parameter, const Value& value);
    std::array<double, 2> rangeFor(const Parameter& parameter, double number);
    std::optional<Value> number(const Parameter& parameter, const Value& value);
    std::optional<Value> point(const Parameter& parameter, const Value& value);

    TextFields fields_;
    /// A slider's ends, and the value that they were last right for.
    std::map<const Parameter*, std::pair<std::array<double, 2>, double>> ranges_;
    std::map<const Parameter*, Complaint> complaints_;
    FormulaEditor formula_;
    GradientEditor gradient_;
    LSystemEditor rules_;
};

}  // namespace descant::ui
