#pragma once

#include <imgui.h>

#include <memory>

#include "music/orbit_sequence.h"
#include "scene/scene.h"

namespace descant::ui {

/// ChaosGameOverlay is the "Slow" mode: it dims the picture and replays the chosen orbit over it, one jump at a time.
class ChaosGameOverlay {
public:
    explicit ChaosGameOverlay(bool isShown = false) : isShown_(isShown) {}

    [[nodiscard]] bool isShown() const { return isShown_; }
    [[nodiscard]] bool isBusy() const;
    void toggle() { *this = ChaosGameOverlay(!isShown_); }

    /// Advances the replay by `seconds`, and draws it. `orbit` may be null, and a different one restarts the replay.
    void draw(const Scene& scene, const std::shared_ptr<const OrbitSequence>& orbit, double seconds);
    /// Draws the control panel, with its bottom left at `corner`.
    void drawPanel(ImVec2 corner);

private:
    bool isShown_;
    std::shared_ptr<const OrbitSequence> orbit_;
    double jumpsDone_ = 0;  ///< Jumps replayed so far, including part of the current one.
    float jumpsPerSecond_ = 1.5F;
    bool speedsUp_ = true;  ///< True until the user sets the speed.
};

}  // namespace descant::ui
