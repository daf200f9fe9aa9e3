#pragma once

#include <fmt/core.h>
#include <imgui.h>

#include "families/common/family.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// FinderTool starts the family's finder at the cursor. It is active while it waits for a click to give it a point.
class FinderTool : public ModalTool {
public:
    bool click(Shell& shell) override {
        shell.session.startFinder(shell.cursor);
        return true;
    }

    void notify(Shell& shell, const Event& event) override {
        if (event.kind == Event::Stopped) dismiss(shell);
    }

    void addCommands(Shell& shell, Commands& commands) override {
        const auto* finder = capabilityOf<FeatureFinder>(shell.scene());
        if (finder == nullptr) return;
        const bool on = isShown(shell) || shell.session.isFinding();
        commands.add({.id = "find", .label = "Find " + finder->name, .key = SDLK_m, .place = Place::Middle, .on = on},
                     "Fly to the " + finder->name + " under the cursor", [&] {
                         // A click on the toolbar gives no point in the picture, so wait for a second click.
                         if (!ImGui::GetIO().WantCaptureMouse) return shell.session.startFinder(shell.cursor);
                         shell.activate(isShown(shell) ? nullptr : this);
                     });
    }

    [[nodiscard]] std::string hint(const Shell& shell) const override {
        const auto* finder = capabilityOf<FeatureFinder>(shell.scene());
        if (finder != nullptr && isShown(shell)) return "Click the centre of a pattern to find its " + finder->name;
        return finder != nullptr && shell.session.isFinding()
                   ? fmt::format("Looking for a {}\u2026 Escape stops.", finder->name)
                   : "";
    }

    [[nodiscard]] Layer layer(const Shell& shell) const override {
        return isShown(shell) ? Layer::Motion : Layer::None;
    }
};

}  // namespace descant::ui
