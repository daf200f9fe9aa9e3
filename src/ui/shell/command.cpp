#include "ui/shell/command.h"

#include <fmt/core.h>
#include <algorithm>

#include "base/text.h"
#include "ui/widgets/theme.h"

namespace descant::ui {

std::string Command::shortcut() const {
    return std::string(control ? "Ctrl+" : "") + (alt ? "Alt+" : "") + SDL_GetKeyName(key);
}

bool Command::drawButton(float width, bool framed) const {
    ImGui::BeginDisabled(!enabled);
    const bool clicked = toggleButton(label.c_str(), on, width, framed);
    ImGui::EndDisabled();
    tooltip(fmt::format("{} ({})", help, shortcut()));
    return clicked;
}

void Commands::add(Command command, std::string help, std::function<void()> run) {
    // A command whose id is not listed comes last.
    static const std::vector<std::string_view> order = split(
        "gallery open save export bookmark copy paste undo redo home julia morph find handles slow watch draw measure "
        "dive timeline run add-key set-key play keep music compose inspector help panels full-screen dismiss quit",
        ' ');
    const auto rank = [](const Command& each) { return std::ranges::find(order, each.id); };
    command.help = std::move(help);
    command.run = std::move(run);
    const auto position = std::ranges::upper_bound(*this, rank(command), {}, rank);
    insert(position, std::move(command));
}

}  // namespace descant::ui
