#include "ui/shell/shell.h"

#include "base/error.h"
#include "base/text.h"
#include "ui/window/keyboard.h"

namespace descant::ui {

bool Panel::isShown(const Shell& shell) const {
    return isOpen && shell.showsPanels;
}

void Panel::show(Shell& shell) {
    isOpen = shell.showsPanels = true;
}

bool ModalTool::isShown(const Shell& shell) const {
    return shell.activeTool() == this;
}

void ModalTool::dismiss(Shell& shell) {
    if (shell.activeTool() == this) shell.activate(nullptr);
}

Shell::Shell(Session& shown, Window& mainWindow, EngineChoice engine, int samples)
    : session(shown),
      window(mainWindow),
      engines(
          engine, [this](const std::string& text) { session.notices.error(capitalised(text)); },
          window.context().device()),
      viewport(engines, samples) {
    session.notify = [this](const Event& event) {
        for (const auto& part : parts_) part->notify(*this, event);
    };
}

bool Shell::isMoving() const {
    return session.viewController.isMoving() || flyController.isMoving() || session.playhead.isPlaying();
}

Part& Shell::find(const std::type_info& type) const {
    for (const auto& each : parts_) {
        if (Part& part = *each; typeid(part) == type) return part;
    }
    throw RuntimeError("the window has no part of type {}", type.name());
}

void Shell::activate(ModalTool* tool) {
    if (activeTool_ != nullptr) activeTool_->cancel();
    activeTool_ = tool;
}

Tool* Shell::offerToTools(const std::function<bool(Tool&)>& offer) const {
    for (std::size_t at = parts_.size(); at-- > 0;) {
        auto* tool = dynamic_cast<Tool*>(parts_[at].get());
        if (tool != nullptr && tool->isShown(*this) && offer(*tool)) return tool;
    }
    return nullptr;
}

Commands Shell::commands() {
    Commands all;
    for (const auto& part : parts_) part->addCommands(*this, all);
    for (Command& command : all) command.alt = !command.control && isTakenByFlight(command.key, scene());
    return all;
}

Layer Shell::topLayer() const {
    Layer top = Layer::None;
    for (const auto& part : parts_) top = std::max(top, part->layer(*this));
    return top;
}

void Shell::dismiss() {
    const Layer top = topLayer();
    for (const auto& part : parts_) {
        if (part->layer(*this) == top) part->dismiss(*this);
    }
}

}  // namespace descant::ui
