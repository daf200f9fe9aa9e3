#pragma once

#include <functional>

#include "music/orbit_sequence.h"
#include "scene/scene.h"

/// Animation and music for fractals that are built in order: line by line, or generation by generation.
namespace descant {

namespace params {

extern const ParameterOf<std::optional<long long>> musicStride;

}  // namespace params

/// The capability of a construction animation, which shows the fractal being built in time with its melody.
struct Construction {
    std::string help;
    const Parameter* progress = nullptr;  ///< The parameter that is animated from 0 to its final value.
    /// Returns the number of melody steps that the construction takes.
    std::function<double(const Scene&)> steps;

    [[nodiscard]] bool isOn(const Scene& scene) const;
    /// Turns the animation on, replacing any other motion of `progress` by a sawtooth oscillator that follows the beat.
    /// If the animation is already on, this turns it off and returns the finished fractal.
    [[nodiscard]] Scene toggled(Scene scene) const;
};

/// The largest value that a numeric parameter has in the scene, its keyframes, or its oscillators' `to` or `centre`.
Value finalValueOf(const Scene& scene, const Parameter& parameter);

/// How many of `total` lines or generations pass per music step: music.stride, or enough to fit 256 steps.
double strideOf(const Scene& scene, double total);

/// A triangle wave that is 0 at even multiples of `width` and 1 at odd ones. It lets a melody follow unbounded values.
double triangleWave(double value, double width);

/// Makes a looping sequence from a path, or an empty one from no path. Each coordinate is folded into 0 to 1 by a
/// triangle wave about eight steps of the path wide, so that local turns are heard.
OrbitSequence sequenceAlong(std::vector<glm::dvec3> positions);

}  // namespace descant
