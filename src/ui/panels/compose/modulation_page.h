#pragma once

#include "ui/editors/editors.h"

namespace descant::ui {

/// ModulationPage, labelled "Steer", sets how notes modulate the picture and shows those notes in a piano roll.
class ModulationPage {
public:
    void drawControls(Shell& shell);
    static void drawView(Shell& shell);

private:
    Editors editors_;
};

}  // namespace descant::ui
