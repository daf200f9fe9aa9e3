#pragma once

#include "audio/synth.h"
#include "music/compose/composer.h"

namespace descant::audio {

/// Plays a passage as sound itself, x on the left and y on the right, so that a cycle's period is its pitch. One that
/// escapes or comes to rest falls silent, and is struck again on each beat.
class OrbitOscillator {
public:
    /// Null is silence. The piece must stay until the next call.
    void play(const music::ScoreSource* piece);
    void addTo(std::span<Frame> frames);

private:
    [[nodiscard]] glm::dvec2 pointAt(std::size_t step) const;

    const OrbitSequence* passage_ = nullptr;
    double stepsPerFrame_ = 0;
    double stepsPerBeat_ = 0;  ///< 0 if it goes on by itself.
    double scale_ = 0;
    double step_ = 0;
    glm::dvec2 last_{};
    glm::dvec2 jump_{};  ///< What is left of a step in the signal, which is faded out.
    glm::dvec2 mean_{};
    bool jumps_ = false;
};

}  // namespace descant::audio
