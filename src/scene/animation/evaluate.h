#pragma once

#include "scene/scene.h"

/// Evaluation of a scene's animation at a given time. All times are in seconds.
namespace descant {

/// True if the scene has keyframes, oscillators or a tune (MIDI music whose notes move the picture).
bool isAnimated(const Scene& scene);
void removeAnimation(Scene& scene);  ///< Removes all three.
/// Returns the scene without its keyframes and oscillators, which makes it cheap to copy. The tune is kept.
Scene withoutMotion(Scene scene);

/// The animation's duration: the time of the last keyframe if above 0, or else the tune's length plus one second, or
/// else the longest period of an oscillator, up to a day. It is 0 if nothing moves.
double secondsOf(const Scene& scene);
long long frameCountOf(const Scene& scene);

/// Returns the scene with the values that it has at `time`, keeping its animation; any motion turns `view.fit` off.
/// Pass the live music's position as `beats` for oscillators to follow. Throws InputError if the values are invalid.
Scene evaluatedAt(const Scene& scene, double time, std::optional<double> beats = std::nullopt);
/// Like `evaluatedAt`, but also lets the tune's notes move the picture, and then removes the animation and the tune.
Scene bakedAt(const Scene& scene, double time);
/// Like `evaluatedAt`, but also stores the time in `animation.still` if the scene is animated.
Scene stillAt(const Scene& scene, double time, std::optional<double> beats = std::nullopt);
/// Evaluates only the parameters that have oscillators.
Scene withOscillatorsAt(const Scene& scene, double time);
/// Sets the value, removes the parameter from all keyframes, and centres its oscillators on the value.
void setForAllTime(Scene& scene, const Parameter& parameter, const Value& value);

/// The number of cycles that an oscillator has run by `time`, without its phase. `beats` is as for `evaluatedAt`.
double cyclesAt(const Oscillator& oscillator, const Scene& scene, double time, std::optional<double> beats);

/// The parameter that gives a coordinate its scale: view.radius for view.x and view.y, camera.distance for
/// camera.target, and otherwise null.
const Parameter* scaleOf(const Parameter& parameter);

}  // namespace descant
