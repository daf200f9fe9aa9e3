#pragma once

#include <set>

#include "ui/editors/editors.h"
#include "ui/panels/devices_page.h"

namespace descant::ui {

/// Inspector is the panel that edits the scene's parameters, grouped by table. Minor ones are hidden behind "More".
class Inspector {
public:
    /// Draws the panel at the window's right edge, reaching down no further than y = `bottom`.
    void draw(Workspace& workspace, float bottom);

private:
    void drawTables(Workspace& workspace, bool isMusicTab);
    void drawTable(Workspace& workspace, const std::string& table);

    Editors editors_;
    DevicesPage devices_;
    std::set<std::string> expanded_;
};

}  // namespace descant::ui
