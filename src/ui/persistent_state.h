#pragma once

#include "session/document.h"
#include "session/live/live_music.h"
#include "ui/panels/export_panel.h"

namespace descant::ui {

/// PersistentState survives when the window is recreated after a GPU reset. It holds no OpenGL object.
struct PersistentState {
    session::Document document;
    ExportPanel exporter;
    session::LiveMusic liveMusic;
};

}  // namespace descant::ui
