#pragma once

#include "music/orbit_sequence.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// ChaosGameOverlay is the "Slow" mode: it dims the picture and replays the chosen orbit over it, one jump at a time.
class ChaosGameOverlay : public Panel {
public:
    [[nodiscard]] bool isShown(const Shell&) const override { return isOpen; }
    [[nodiscard]] bool needsScore(const Shell&) const override { return isOpen; }
    [[nodiscard]] Layer layer(const Shell&) const override { return isOpen ? Layer::Overlay : Layer::None; }
    [[nodiscard]] Work work(const Shell&) const override { return isBusy() ? Work::Animating : Work::None; }
    void dismiss(Shell&) override { *this = {}; }
    void draw(Shell& shell, Frame& frame) override;
    void notify(Shell& shell, const Event& event) override;
    void addCommands(Shell& shell, Commands& commands) override;

private:
    [[nodiscard]] bool isBusy() const;
    /// Advances the replay by `seconds`, and draws it. `orbit` may be null, and a different one restarts the replay.
    void replay(const Scene& scene, const std::shared_ptr<const OrbitSequence>& orbit, double seconds);

    std::shared_ptr<const OrbitSequence> orbit_;
    double jumpsDone_ = 0;  ///< Jumps replayed so far, including part of the current one.
    float jumpsPerSecond_ = 1.5F;
    bool speedsUp_ = true;  ///< True until the user sets the speed.
};

}  // namespace descant::ui
