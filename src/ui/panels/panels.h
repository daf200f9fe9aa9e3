#pragma once

#include "scene/parameter.h"

/// These functions draw the panels and menus that need no object to hold state. Each has a .cpp file of its own.
namespace descant::ui {

struct Workspace;

void drawToolbar(Workspace& workspace);
void drawStatusLine(const Workspace& workspace);
void drawHelp(Workspace& workspace);
/// Draws the music controls and the piano roll, from x = `left` to the window's right edge.
void drawMusicStrip(Workspace& workspace, float left);
float musicStripHeight();
/// These two draw the timeline's menus, each with the link that opens it.
void drawOscillatorMenu(Workspace& workspace);
void drawVideoMenu(Workspace& workspace);
/// Handles MIDI learn, by right-click, for the inspector row just drawn.
void drawMidiLearnMenu(Workspace& workspace, const Parameter& parameter);

}  // namespace descant::ui
