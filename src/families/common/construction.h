#pragma once

#include <functional>

#include "music/orbit_sequence.h"
#include "scene/scene.h"

/// Fractals that come about in an order: line by line, or generation by generation.
namespace descant {

namespace params {

extern const Parameter musicStride;

}  // namespace params

/// How one can be watched as it comes about, in step with its melody.
struct Construction {
    std::string help;
    const Parameter* progress = nullptr;  ///< It goes from 0 to its last value.
    /// How many steps of the melody that takes.
    std::function<double(const Scene&)> steps;

    [[nodiscard]] bool isOn(const Scene& scene) const;
    /// The scene with an oscillator that follows the beat, in place of any other movement of `progress`. If it is on
    /// already, the finished scene.
    [[nodiscard]] Scene toggled(Scene scene) const;
};

/// The largest value that a number takes, in the scene or in its animation.
Value lastValueOf(const Scene& scene, const Parameter& parameter);

/// How many of `total` lines or generations pass in one step of the music.
double strideOf(const Scene& scene, double total);

/// Turns back at every multiple of `width`, so that a melody can follow what only ever goes on. From 0 to 1.
double folded(double value, double width);

/// A melody that walks with a path, and turns back where the path leaves a range of a few steps. It goes round again.
OrbitSequence passageAlong(std::vector<glm::dvec3> places);

}  // namespace descant
