#pragma once

#include <glm/vec3.hpp>

#include "scene/view/view.h"

/// Moves of a scene's 3D camera. Where its family has walls, none passes through them, and the camera's distance
/// follows them, so that fog, speed and the point of orbiting suit the place.
namespace descant::flight {

/// About the target, and about the eye. `degrees` turn the view rightwards and upwards.
void orbit(Scene& scene, glm::dvec2 degrees);
void look(Scene& scene, glm::dvec2 degrees);

/// Carries what is level with the target across the picture.
void pan(Scene& scene, ScreenPoint by);
/// Halves the way to what is seen at `spot` so many times. Negative ones back away.
void approach(Scene& scene, ScreenPoint spot, double octaves);
/// `heading` is along the camera's axes; a length of 1 is the usual speed.
void fly(Scene& scene, const glm::dvec3& heading, double seconds);

}  // namespace descant::flight
