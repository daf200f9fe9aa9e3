#pragma once

#include "scene/parameter.h"
#include "ui/widgets/text_fields.h"

/// The inspector's editor for lists of maps and of vertices. It shows one row at a time: the one that the handles have.
namespace descant::ui {

struct Workspace;

/// What stands beside the label: the maps' dimensions, or a regular polygon.
std::optional<Value> drawRowsMenu(const Parameter& parameter, const Value& value);

/// What stands under it.
std::optional<Value> drawRows(Workspace& workspace, TextFields& fields, const Parameter& parameter, const Value& value);

}  // namespace descant::ui
