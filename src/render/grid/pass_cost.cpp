#include "render/grid/pass_cost.h"

#include <algorithm>
#include <cmath>

namespace descant {

void PassCost::recordDrawing(Work work, double drawing) {
    const double predicted = drawingSeconds(work);
    if (predicted <= 0) return;
    // Each rate takes the blame for the error in proportion to its share of the prediction.
    constexpr double gain = 0.8;
    const double ratio = std::max(drawing, 1e-4) / predicted;
    const double sampleShare = perSample_ * work.newSamples / predicted;
    // A few samples, as at the edge of a pan, cost far more each than many do. Seconds of them below this count less.
    constexpr double tellingSeconds = 0.04;
    const double weight = std::min(sampleShare * std::max(drawing, predicted) / tellingSeconds, 1.0);
    perSample_ *= std::pow(ratio, gain * sampleShare * weight);
    // Colouring costs the same everywhere, so a surprise says little about it.
    perPixel_ *= std::pow(std::clamp(ratio, 0.5, 2.0), gain * (1 - sampleShare));
}

void PassCost::recordLatency(double seconds) {
    // One long wait, as for a new reference orbit, is no reason to expect another.
    latency_ += 0.4 * (std::clamp(seconds, 0.0, 2 * latency_ + 0.01) - latency_);
}

void PassCost::recordPicture(double secondsPerPixel) {
    perPixel_ = std::min(perPixel_, secondsPerPixel / 2);
    perSample_ = secondsPerPixel - perPixel_;
}

}  // namespace descant
