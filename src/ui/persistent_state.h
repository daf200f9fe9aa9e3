#pragma once

#include "session/document.h"
#include "session/live/live_music.h"
#include "ui/panels/export_panel.h"

namespace descant::ui {

/// What carries on when the window is opened anew after a GPU reset. None of it holds an OpenGL object.
struct PersistentState {
    session::Document document;
    ExportPanel exporter;
    session::LiveMusic studio;
};

}  // namespace descant::ui
