#pragma once

#include "scene/parameter.h"
#include "ui/widgets/text_fields.h"

/// These functions are the inspector's editor for a list of affine maps or vertices, each of which is called a row. The
/// editor shows the row that is selected in MapGizmos. Both functions return the new list if it was changed.
namespace descant::ui {

class Shell;

/// Draws the menu beside the label, which sets the maps' dimension or replaces the vertices with a regular polygon.
std::optional<Value> drawRowsMenu(const Parameter& parameter, const Value& value);

/// Draws the row selector, the selected row's numbers and the buttons, under the label.
std::optional<Value> drawRows(Shell& shell, TextFields& fields, const Parameter& parameter, const Value& value);

}  // namespace descant::ui
