#include "ui/window/frame_pacer.h"

#include <algorithm>
#include <thread>
#include <utility>

#include "base/clock.h"

namespace descant::ui {
namespace {

constexpr double softwareRenderSeconds = 0.011;
/// Software OpenGL has no vsync, and frames more frequent than a display's would only take time from rendering.
constexpr double shortestSoftwareFrame = 0.016;
/// The minimum frame time in seconds, in case the driver ignores the request for vsync.
constexpr double shortestFrame = 0.004;
constexpr std::size_t framesRemembered = 30;

}  // namespace

double FramePacer::beginFrame() {
    const double previous = std::exchange(frameStart_, now());
    return frameStart_ - previous > 0.25 ? 1.0 / 60 : frameStart_ - previous;
}

void FramePacer::beginDrawing() {
    drawingStart_ = now();
}

void FramePacer::endFrame(bool busy) {
    drawingSeconds_.push_back(now() - drawingStart_);
    if (drawingSeconds_.size() > framesRemembered) drawingSeconds_.pop_front();
    const double length =
        software_ ? std::max(std::ranges::min(drawingSeconds_) + softwareRenderSeconds, shortestSoftwareFrame)
                  : shortestFrame;
    if (busy) std::this_thread::sleep_for(std::chrono::duration<double>(frameStart_ + length - now()));
}

double FramePacer::frameSeconds() const {
    return now() - frameStart_;
}

}  // namespace descant::ui
