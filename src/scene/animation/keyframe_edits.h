#pragma once

#include "scene/scene.h"

/// Editing operations that build keyframes from what is on screen. A scene shows the time in its `animation.still`.
namespace descant {

double shownTime(const Scene& scene);  ///< In seconds, like every time here.
/// True if a keyframed parameter differs from what its keyframes give, or if they give invalid values.
bool hasUnkeyedEdits(const Scene& scene);
/// Moves the centre of each oscillator whose parameter has been edited, so that the edit persists.
void recentreOscillators(Scene& scene);

/// Stores a keyframe at `time`, and shows that time. It has the scene's view, every parameter that has keyframes, and,
/// unless it is the first, those that differ from `before`, which keep their old values at the other keyframes.
void setKeyframe(Scene& scene, const Scene& before, double time);
/// Like `setKeyframe`, but at least 4 seconds after the last keyframe (or at 0), leaving time for the zoom. A distant
/// view is reached through an extra keyframe that shows both views. Throws InputError if that would pass a day.
void appendKeyframe(Scene& scene, const Scene& before);
void removeKeyframe(Scene& scene, std::size_t index);

/// Replaces the keyframes by a zoom from the view of `home` to the scene's. Throws InputError if under 1.5 times.
Scene diveFrom(const Scene& home, const Scene& scene);
/// Replaces the motion by a smooth loop through two or more `values`, in `seconds`. An open path goes there and back.
Scene loopThrough(const Scene& scene, const Parameter& parameter, std::vector<Value> values, bool isClosed,
                  double seconds);

}  // namespace descant
