#pragma once

#include "audio/synth.h"
#include "music/compose/composer.h"

namespace descant::audio {

/// Plays an orbit directly as a waveform, x on the left and y on the right, so that a cycle's period sets the pitch. An
/// orbit that escapes or converges falls silent, and restarts on each beat. The Mixer's thread makes all calls.
class OrbitOscillator {
public:
    explicit OrbitOscillator(int sampleRate) : sampleRate_(sampleRate) {}  ///< The rate is in Hz.

    /// Selects the orbit to play, or silence for null. `source` must stay alive until the next call.
    void setScore(const music::ScoreSource* source);
    void addTo(std::span<Frame> frames);  ///< Adds the next block of sound to what `frames` holds.

private:
    [[nodiscard]] glm::dvec2 pointAt(std::size_t step) const;

    int sampleRate_;
    double clickDecay_ = 1 - onePoleCoefficient(240, sampleRate_);
    double meanCoefficient_ = onePoleCoefficient(144, sampleRate_);
    const OrbitSequence* orbit_ = nullptr;
    double stepsPerFrame_ = 0;
    double stepsPerBeat_ = 0;  ///< Orbit steps between restarts, or 0 if the orbit never restarts.
    double scale_ = 0;
    double step_ = 0;
    glm::dvec2 last_{};
    glm::dvec2 clickOffset_{};  ///< Cancels a discontinuity in the signal, and then decays.
    glm::dvec2 mean_{};
    bool hasJumped_ = false;
};

}  // namespace descant::audio
