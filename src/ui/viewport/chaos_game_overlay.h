#pragma once

#include <imgui.h>

#include <memory>

#include "music/orbit_sequence.h"
#include "scene/scene.h"

namespace descant::ui {

/// The slow mode: the picture is dimmed, and the chosen orbit draws it anew one jump at a time.
class ChaosGameOverlay {
public:
    explicit ChaosGameOverlay(bool isShown = false) : isShown_(isShown) {}

    [[nodiscard]] bool isShown() const { return isShown_; }
    [[nodiscard]] bool isBusy() const;
    void toggle() { *this = ChaosGameOverlay(!isShown_); }

    /// `passage` may be null.
    void draw(const Scene& scene, const std::shared_ptr<const OrbitSequence>& passage, double seconds);
    /// `corner` is its bottom left.
    void drawPanel(ImVec2 corner);

private:
    bool isShown_;
    std::shared_ptr<const OrbitSequence> passage_;
    double done_ = 0;  ///< In jumps.
    float perSecond_ = 1.5F;
    bool speedsUp_ = true;  ///< Until the user sets the pace.
};

}  // namespace descant::ui
