#pragma once

/// The panels that keep no state of their own. Each is in the file of its name.
namespace descant::ui {

struct Workspace;

void drawToolbar(Workspace& workspace);
void drawStatusLine(const Workspace& workspace);
void drawHelp(Workspace& workspace);

}  // namespace descant::ui
