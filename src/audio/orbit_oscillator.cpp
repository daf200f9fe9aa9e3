#include "audio/orbit_oscillator.h"

#include <glm/glm.hpp>

namespace descant::audio {

void OrbitOscillator::setScore(const music::ScoreSource* source) {
    const bool sounds = source != nullptr && !source->orbit->points.empty();
    const OrbitSequence* orbit = sounds ? source->orbit.get() : nullptr;
    if (std::exchange(orbit_, orbit) != orbit) {
        step_ = 0;
        hasJumped_ = true;
    }
    if (!sounds) return;
    const music::Settings& settings = source->settings;
    const bool ends = orbit->ending == OrbitSequence::Ending::Escapes || orbit->period == 1;
    stepsPerFrame_ = settings.waveformRate / sampleRate_;
    stepsPerBeat_ = ends ? settings.waveformRate * 60 / settings.tempo : 0;
    scale_ = 0.4 / std::max(orbit->extent(), 1e-9);
}

glm::dvec2 OrbitOscillator::pointAt(std::size_t step) const {
    const std::vector<glm::dvec3>& points = orbit_->points;
    return points[stepsPerBeat_ == 0 ? orbit_->indexAt(step) : std::min(step, points.size() - 1)] * scale_;
}

void OrbitOscillator::addTo(std::span<Frame> frames) {
    for (Frame& frame : frames) {
        glm::dvec2 value = last_;
        if (orbit_ != nullptr) {
            const auto step = static_cast<std::size_t>(step_);
            value = glm::mix(pointAt(step), pointAt(step + 1), glm::smoothstep(0.0, 1.0, glm::fract(step_)));
        }
        if (std::exchange(hasJumped_, false)) clickOffset_ += last_ - value;
        last_ = value;
        clickOffset_ = clickOffset_ * clickDecay_ + 1e-20;
        // A fixed point is only a DC offset, so the running mean is subtracted.
        mean_ += (value + clickOffset_ - mean_) * meanCoefficient_;
        frame += Frame(value + clickOffset_ - mean_);
        step_ += stepsPerFrame_;
        if (stepsPerBeat_ != 0 && step_ >= stepsPerBeat_) {
            step_ = 0;
            hasJumped_ = true;
        }
    }
}

}  // namespace descant::audio
