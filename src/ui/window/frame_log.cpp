#include "ui/window/frame_log.h"

#include <fmt/core.h>

namespace descant::ui {

void FrameLog::add(const char* state, double seconds, const Viewport& viewport) {
    const SampleSpacing spacing = viewport.drawnSpacing();
    text_ += fmt::format("{},{:.2f},{:.3f},{:.3f},{:.3f}\n", state, 1000 * seconds, spacing.mean, spacing.widest,
                         -viewport.view().radius.log2());
}

}  // namespace descant::ui
