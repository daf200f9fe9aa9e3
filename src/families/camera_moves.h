#pragma once

#include <glm/vec3.hpp>

#include "scene/view/view.h"

/// Interactive moves of a scene's 3D camera. If the family has a Collider, the eye never passes through a surface, and
/// the camera's distance adapts to nearby surfaces, so that the fog, the speed and the orbit centre suit the
/// surroundings.
namespace descant::flight {

/// `orbit` turns about the target, and `look` about the eye. Positive `degrees` turn the view rightwards and upwards.
/// The pitch stops at straight up or down, and `orbit` stops where a surface is in the way.
void orbit(Scene& scene, glm::dvec2 degrees);
void look(Scene& scene, glm::dvec2 degrees);

/// Moves the camera sideways, so that points at the target's depth move across the picture by `by`.
void pan(Scene& scene, ScreenPoint by);
/// Moves towards what is seen at `point`, halving the distance `octaves` times. Negative values move away.
void dolly(Scene& scene, ScreenPoint point, double octaves);
/// Flies for `seconds`. `heading` is (right, up, backwards), not zero; a length of 1 gives the normal speed.
void fly(Scene& scene, const glm::dvec3& heading, double seconds);

}  // namespace descant::flight
