#pragma once

#include <span>

#include "scene/scene.h"

/// Ways to make an animation out of what is on screen. The scene's `animation.still` is the moment that it shows.
namespace descant {

double shownTime(const Scene& scene);
/// Whether a value that keyframes move is not what they say.
bool hasLooseValues(const Scene& scene);
/// Moves the centres of oscillators whose values have been edited, so that the edits last.
void followEdits(Scene& scene);

/// A keyframe with the scene's values: its view, all that have keyframes, and all that differ from `before`, which keep
/// their old values at the other keyframes.
void setKeyframe(Scene& scene, const Scene& before, double time);
/// The same after the last keyframe, as much later as the way there needs. A far-off view is reached by way of one
/// that holds both.
void appendKeyframe(Scene& scene, const Scene& before);
void removeKeyframe(Scene& scene, std::size_t index);

/// The scene with a dive from the view of `home` in place of its keyframes.
Scene diveFrom(const Scene& home, const Scene& scene);
/// The scene with no animation but a smooth loop through these values. One that is not closed goes there and back.
Scene loopThrough(const Scene& scene, const Parameter& parameter, std::vector<Value> values, bool isClosed,
                  double seconds);

}  // namespace descant
