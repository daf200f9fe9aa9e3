#pragma once

#include <imgui.h>

#include <memory>

#include "families/passage.h"
#include "scene/scene.h"

namespace descant::ui {

/// The slow mode: the picture is dimmed, and the chosen orbit draws it anew one jump at a time.
class Jumps {
public:
    explicit Jumps(bool isShown = false) : isShown_(isShown) {}

    [[nodiscard]] bool isShown() const { return isShown_; }
    [[nodiscard]] bool isBusy() const;
    void toggle() { *this = Jumps(!isShown_); }

    /// `passage` may be null.
    void draw(const Scene& scene, const std::shared_ptr<const Passage>& passage, double seconds);
    /// `corner` is its bottom left.
    void drawPanel(ImVec2 corner);

private:
    bool isShown_;
    std::shared_ptr<const Passage> passage_;
    double done_ = 0;  ///< In jumps.
    float perSecond_ = 1.5F;
    bool speedsUp_ = true;  ///< Until the user sets the pace.
};

}  // namespace descant::ui
