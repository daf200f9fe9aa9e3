#pragma once

#include <set>

#include "ui/editors/editors.h"
#include "ui/panels/devices_page.h"
#include "ui/shell/shell.h"

namespace descant::ui {

enum class Tab : std::uint8_t { Picture, Music, Devices };

/// Inspector is the panel that edits the scene's parameters, grouped by table. Minor ones are hidden behind "More".
class Inspector : public Panel {
public:
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;
    void showTab(Shell& shell, Tab tab);

private:
    void drawTables(Shell& shell, bool isMusicTab);
    void drawGroup(Shell& shell, const ParameterGroup& group);
    void drawTable(Shell& shell, const std::string& table);

    Tab tab_ = Tab::Picture;
    Editors editors_;
    DevicesPage devices_;
    std::set<std::string> expanded_;
};

}  // namespace descant::ui
