#pragma once

#include "ui/shell/part.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/file_dialog.h"
#include "ui/window/fly_controller.h"
#include "ui/window/window.h"

namespace descant::ui {

/// The Shell shows a Session in a window. It holds the list of parts and the few things that they share.
class Shell {
public:
    Shell(Session& shown, Window& mainWindow, EngineChoice engine, int samples);

    [[nodiscard]] const Scene& scene() const { return session.scene(); }
    [[nodiscard]] bool isMoving() const;

    /// Adds a part. It is drawn over the earlier ones, and gets the mouse before them.
    template <class Type>
    void add(std::shared_ptr<Type> part = std::make_shared<Type>()) {
        parts_.push_back(std::move(part));
    }
    /// Returns the part of this type, which must have been added.
    template <class Type>
    [[nodiscard]] Type& get() const {
        return static_cast<Type&>(find(typeid(Type)));
    }
    [[nodiscard]] const std::vector<std::shared_ptr<Part>>& parts() const { return parts_; }

    [[nodiscard]] const Tool* activeTool() const { return activeTool_; }
    /// Cancels the active tool, and replaces it with `tool`, which may be null.
    void activate(ModalTool* tool);
    /// Calls `offer` with each tool that is shown, from the top down. Returns the first for which it is true, or null.
    Tool* offerToTools(const std::function<bool(Tool&)>& offer) const;

    /// Collects the parts' commands for the current state. Use them within this frame.
    Commands commands();
    [[nodiscard]] Layer topLayer() const;
    /// Dismisses the parts on the top layer.
    void dismiss();

    Session& session;
    Window& window;
    EngineSelector engines;
    Viewport viewport;
    FlyController flyController;
    FileDialog fileDialog;
    ScreenPoint cursor{};  ///< The mouse position in the picture.
    bool showsPanels = true;

private:
    [[nodiscard]] Part& find(const std::type_info& type) const;

    std::vector<std::shared_ptr<Part>> parts_;
    ModalTool* activeTool_ = nullptr;
};

}  // namespace descant::ui
