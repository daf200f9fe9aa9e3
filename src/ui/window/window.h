#pragma once

#include <SDL.h>

#include <glm/vec2.hpp>
#include <optional>
#include <vector>

#include "devices/gl_context.h"

namespace descant::ui {

/// The system's window, with OpenGL and Dear ImGui running in it.
class Window {
public:
    /// Without a size, it is 1280x720 at the scale of the panels, or what the screen has room for.
    explicit Window(std::optional<Size> size);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    [[nodiscard]] const gl::Context& context() const { return context_; }
    /// In the units of mouse positions, which on some dense screens are larger than pixels.
    [[nodiscard]] Size size() const;
    [[nodiscard]] Size pixelSize() const;
    /// Of the panels, in those units.
    [[nodiscard]] float scale() const { return scale_; }
    [[nodiscard]] bool isMinimised() const;
    [[nodiscard]] bool hasFocus() const;
    void toggleFullScreen();

    /// The next frame's events, after waiting at most `seconds` for the first. It stops after a press or a release, so
    /// that the panels see every one. A key's `sym` is its `shortcutKeyAt`.
    std::vector<SDL_Event> collectEvents(double seconds);
    /// It first adapts the fonts and the panels, if the window has come to a screen of another scale.
    void beginPanels();
    /// Draws the panels over what is in the framebuffer, and shows it.
    void present();

private:
    [[nodiscard]] float pixelsPerUnit() const;
    void loadStyle() const;

    gl::Context context_;
    float scale_ = 1;
    float pixelsPerUnit_ = 1;  ///< For which the fonts were loaded.
    bool mayHaveNewScale_ = false;
    glm::vec2 mouse_{-1e6F};
};

}  // namespace descant::ui
