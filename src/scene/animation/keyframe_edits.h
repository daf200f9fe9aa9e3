#pragma once

#include <span>

#include "scene/scene.h"

/// Editing operations that build keyframes from what is on screen. A scene shows the time in its `animation.still`.
namespace descant {

double shownTime(const Scene& scene);
/// True if a keyframed parameter has been edited, so that it differs from what its keyframes give.
bool hasUnkeyedEdits(const Scene& scene);
/// Moves the centre of each oscillator whose parameter has been edited, so that the edit persists.
void recentreOscillators(Scene& scene);

/// Stores a keyframe at `time` with the scene's view, every parameter that already has keyframes, and every parameter
/// that differs from `before`. Those last ones keep their old values at the other keyframes.
void setKeyframe(Scene& scene, const Scene& before, double time);
/// Like `setKeyframe`, but after the last keyframe, leaving enough time for the zoom. A distant view is reached through
/// an extra keyframe that shows both views.
void appendKeyframe(Scene& scene, const Scene& before);
void removeKeyframe(Scene& scene, std::size_t index);

/// Returns the scene with its keyframes replaced by a zoom from the view of `home` to the scene's own view.
Scene diveFrom(const Scene& home, const Scene& scene);
/// Returns the scene with its motion replaced by a smooth loop through `values`. An open path goes there and back.
Scene loopThrough(const Scene& scene, const Parameter& parameter, std::vector<Value> values, bool isClosed,
                  double seconds);

}  // namespace descant
