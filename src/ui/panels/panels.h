#pragma once

#include "scene/parameter.h"

/// The panels that keep no state of their own. Each is in the file of its name.
namespace descant::ui {

struct Workspace;

void drawToolbar(Workspace& workspace);
void drawStatusLine(const Workspace& workspace);
void drawHelp(Workspace& workspace);
/// `left` is where it begins.
void drawMusicStrip(Workspace& workspace, float left);
float musicStripHeight();
/// The timeline's menus, with the links that open them.
void drawOscillatorMenu(Workspace& workspace);
void drawFilmMenu(Workspace& workspace);
/// MIDI learn for the row just drawn.
void drawKnobMenu(Workspace& workspace, const Parameter& parameter);

}  // namespace descant::ui
