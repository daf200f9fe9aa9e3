#pragma once

#include <imgui.h>

#include "ui/viewport/viewport.h"

namespace descant::ui {

/// Inset is a small, progressively rendered picture of another scene, with a caption below it.
class Inset {
public:
    explicit Inset(EngineSelector& engines) : viewport_(engines, 4) {}

    [[nodiscard]] bool isBusy() const { return !viewport_.isFinished(); }
    static float captionHeight();

    /// Continues rendering at a size of `extent` window units, using up to `seconds` of GPU time.
    void render(const Scene& scene, ImVec2 extent, double seconds);
    /// Draws the picture with its top left at `from`. Call `render` first.
    void draw(ImDrawList& list, ImVec2 from, const std::string& caption) const;

private:
    Viewport viewport_;
    ImVec2 extent_;
    std::unique_ptr<gl::Texture> picture_;
};

}  // namespace descant::ui
