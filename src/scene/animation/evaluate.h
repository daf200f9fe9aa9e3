#pragma once

#include "scene/scene.h"

/// A scene in time.
namespace descant {

/// Whether it has keyframes, oscillators or a tune.
bool isAnimated(const Scene& scene);
void removeAnimation(Scene& scene);
/// Without keyframes and oscillators, which makes it cheap to copy. Its tune stays.
Scene withoutMotion(Scene scene);

/// The time of the last keyframe, or without one the length of its tune, or the longest period of an oscillator. 0 if
/// nothing moves.
double secondsOf(const Scene& scene);
long long frameCountOf(const Scene& scene);

/// The scene with the values of that moment, and still with its animation. `beats` are those of live music, if the
/// oscillators are to follow that. Throws InputError if the values will not do.
Scene evaluatedAt(const Scene& scene, double time, std::optional<double> beats = std::nullopt);
/// The same without its animation, and steered by its tune.
Scene bakedAt(const Scene& scene, double time);
/// Posed at a time, which becomes its `animation.still`.
Scene stillAt(const Scene& scene, double time, std::optional<double> beats = std::nullopt);
/// Poses only the parameters that oscillate.
Scene withOscillatorsAt(const Scene& scene, double time);
/// Takes the parameter out of any keyframes, and makes the value the centre of any oscillator.
void setForAllTime(Scene& scene, const Parameter& parameter, const Value& value);

/// The tempo of a beat that begins at this time. It holds for the whole beat.
double tempoAt(const Scene& scene, double time);
double beatsAt(const Scene& scene, double time);
double cyclesAt(const Oscillator& oscillator, const Scene& scene, double time, std::optional<double> beats);

/// The radius or the distance that a coordinate places the view at, if it does.
const Parameter* scaleOf(const Parameter& parameter);

}  // namespace descant
