#pragma once

#include <imgui.h>

#include "ui/viewport/viewport.h"

namespace descant::ui {

/// A small live picture of another scene, with a caption below it.
class Inset {
public:
    explicit Inset(EngineSelector& engines) : live_(engines, 4) {}

    [[nodiscard]] bool isBusy() const { return !live_.isFinished(); }
    static float captionHeight();

    /// `seconds` is how much of the GPU's time it may use.
    void render(const Scene& scene, ImVec2 extent, double seconds);
    /// `from` is its top left.
    void draw(ImDrawList& list, ImVec2 from, const std::string& caption) const;

private:
    Viewport live_;
    ImVec2 extent_;
    std::unique_ptr<gl::Texture> picture_;
};

}  // namespace descant::ui
