#pragma once

#include <stop_token>

#include "math/size.h"
#include "music/orbit_sequence.h"
#include "scene/scene.h"

namespace descant {

/// What a family provides so that its scenes can be turned into sound.
inline constexpr long long maxOrbitLength = 10'000'000;  ///< The most orbit points that a user may ask for.

/// A greyscale image of how much of the fractal each pixel holds, on any scale. Rows are Size::width long, top first.
using DensityImage = std::vector<double>;

/// The functions through which a family's scenes are heard. Those that take a stop token can be slow, and may be called
/// on any thread. If one is stopped, its result must be discarded.
struct Sonifier {
    /// Returns the first `count` points of the orbit of the scene's chosen point, or fewer if the orbit escapes.
    std::vector<glm::dvec3> (&orbit)(const Scene&, long long count, const std::stop_token&);
    /// Returns the sequence that the scene's music is composed from.
    OrbitSequence (&orbitSequence)(const Scene&, const std::stop_token&);
    /// Quickly tests whether two scenes of the family give the same sequence.
    bool (&soundsAlike)(const Scene&, const Scene&);
    /// Renders the scene's density at `stages` (at least 1) rising levels of detail, ending with the complete fractal.
    /// An acoustic signature, a short sound that identifies the fractal, is computed from these images.
    std::vector<DensityImage> (&densityStages)(const Scene&, Size, int stages, const std::stop_token&);
    /// If true, the acoustic signature always comes from the images, because one orbit says little about the fractal.
    bool signatureFromImage = false;
};

}  // namespace descant
