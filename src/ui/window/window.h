#pragma once

#include <SDL.h>

#include <glm/vec2.hpp>
#include <optional>
#include <vector>

#include "devices/gl_context.h"

namespace descant::ui {

/// Window is the SDL window with its OpenGL context and Dear ImGui. Each frame, call `collectEvents`, `beginPanels` and
/// `present`, in that order.
class Window : NonCopyable {
public:
    /// Opens the window. The default size is 1280x720 times the UI scale, limited to what fits on the screen.
    explicit Window(std::optional<Size> size);
    ~Window();

    [[nodiscard]] const devices::GlContext& context() const { return context_; }
    /// The size in window units, which mouse positions use. On some high-DPI screens a unit is larger than a pixel.
    [[nodiscard]] Size size() const;
    [[nodiscard]] Size pixelSize() const;
    /// The UI scale factor, by which the panels' sizes in window units are multiplied.
    [[nodiscard]] float scale() const { return scale_; }
    [[nodiscard]] bool isMinimised() const;
    [[nodiscard]] bool hasFocus() const;
    void toggleFullScreen();

    /// Returns the next frame's events, waiting at most `seconds` for the first. It stops after a press or a release,
    /// so that Dear ImGui sees each one. A key event's `sym` is replaced by the result of `shortcutKeyAt`.
    std::vector<SDL_Event> collectEvents(double seconds);
    /// Starts a Dear ImGui frame. It first reloads the fonts and style if the scale has changed or glyphs are missing.
    void beginPanels();
    /// Draws the panels over the framebuffer's contents, and swaps buffers.
    void present();

private:
    [[nodiscard]] float pixelsPerUnit() const;
    void loadStyle() const;

    devices::GlContext context_;
    float scale_ = 1;
    float pixelsPerUnit_ = 1;  ///< The pixel density that the fonts were loaded for.
    bool mayHaveNewScale_ = false;
    glm::vec2 mouse_{-1e6F};
};

}  // namespace descant::ui
