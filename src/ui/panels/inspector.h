#pragma once

#include <set>

#include "ui/editors/editors.h"
#include "ui/panels/devices.h"

namespace descant::ui {

/// The scene's parameters, table by table: those that matter most first, and the rest folded away.
class Inspector {
public:
    /// It ends above `bottom`.
    void draw(Workspace& workspace, float bottom);

private:
    void drawTables(Workspace& workspace, bool ofMusic);
    void drawTable(Workspace& workspace, const std::string& table);

    Editors editors_;
    Devices devices_;
    std::set<std::string> unfolded_;
};

}  // namespace descant::ui
