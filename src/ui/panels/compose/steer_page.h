#pragma once

#include "ui/editors/editors.h"

namespace descant::ui {

/// How notes move the picture, and the notes that are doing so.
class SteerPage {
public:
    void drawControls(Workspace& workspace);
    static void drawView(Workspace& workspace);

private:
    Editors editors_;
};

}  // namespace descant::ui
