#pragma once

#include "ui/shell/shell.h"

namespace descant::ui {

/// OrbitOverlay draws the orbit that the music is playing over the picture, and highlights the point that is sounding.
/// If the orbit would not be visible in the view, it is drawn in an inset of the whole plane.
class OrbitOverlay : public Part {
public:
    [[nodiscard]] bool isShown(const Shell& shell) const override;
    [[nodiscard]] bool needsScore(const Shell& shell) const override { return isShown(shell); }
    void draw(Shell& shell, Frame& frame) override;
};

}  // namespace descant::ui
