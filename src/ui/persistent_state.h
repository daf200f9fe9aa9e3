#pragma once

#include "sound/studio.h"
#include "ui/document.h"
#include "ui/exporter.h"

namespace descant::ui {

/// What carries on when the window is opened anew after a GPU reset. None of it holds an OpenGL object.
struct PersistentState {
    Document document;
    Exporter exporter;
    sound::Studio studio;
};

}  // namespace descant::ui
