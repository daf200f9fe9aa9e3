#include "audio/orbit_oscillator.h"

#include <glm/glm.hpp>

namespace descant::audio {

void OrbitOscillator::play(const music::ScoreSource* piece) {
    const bool sounds = piece != nullptr && !piece->passage->points.empty();
    const OrbitSequence* passage = sounds ? piece->passage.get() : nullptr;
    if (std::exchange(passage_, passage) != passage) {
        step_ = 0;
        jumps_ = true;
    }
    if (!sounds) return;
    const music::Settings& settings = piece->settings;
    const bool ends = passage->ending == OrbitSequence::Ending::Escapes || passage->period == 1;
    stepsPerFrame_ = settings.waveformRate / sampleRate;
    stepsPerBeat_ = ends ? settings.waveformRate * 60 / settings.tempo : 0;
    scale_ = 0.4 / std::max(passage->extent(), 1e-9);
}

glm::dvec2 OrbitOscillator::pointAt(std::size_t step) const {
    const std::vector<glm::dvec3>& points = passage_->points;
    return points[stepsPerBeat_ == 0 ? passage_->indexAt(step) : std::min(step, points.size() - 1)] * scale_;
}

void OrbitOscillator::addTo(std::span<Frame> frames) {
    for (Frame& frame : frames) {
        glm::dvec2 value = last_;
        if (passage_ != nullptr) {
            const auto step = static_cast<std::size_t>(step_);
            value = glm::mix(pointAt(step), pointAt(step + 1), glm::smoothstep(0.0, 1.0, glm::fract(step_)));
        }
        if (std::exchange(jumps_, false)) jump_ += last_ - value;
        last_ = value;
        jump_ = jump_ * 0.995 + 1e-20;
        // A fixed point is only a DC offset, so the running mean is subtracted.
        mean_ += (value + jump_ - mean_) * 0.003;
        frame += Frame(value + jump_ - mean_);
        step_ += stepsPerFrame_;
        if (stepsPerBeat_ != 0 && step_ >= stepsPerBeat_) {
            step_ = 0;
            jumps_ = true;
        }
    }
}

}  // namespace descant::audio
