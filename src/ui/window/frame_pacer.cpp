#include "ui/window/frame_pacer.h"

#include <fmt/core.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "base/clock.h"

namespace descant::ui {
namespace {

constexpr double softwareRenderSeconds = 0.011;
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

void FramePacer::endFrame(bool busy, const char* state) {
    drawingSeconds_.push_back(now() - drawingStart_);
    if (drawingSeconds_.size() > framesRemembered) drawingSeconds_.pop_front();
    const double length = software_ ? std::ranges::min(drawingSeconds_) + softwareRenderSeconds : shortestFrame;
    if (busy) std::this_thread::sleep_for(std::chrono::duration<double>(frameStart_ + length - now()));
    if (logsFrames_) frameLog_ += fmt::format("{},{:.2f}\n", state, 1000 * (now() - frameStart_));
}

}  // namespace descant::ui
