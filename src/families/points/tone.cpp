#include "families/points/tone.h"

#include "families/points/keys.h"
#include "scene/gradient.h"

namespace descant::points {

Tone toneOf(const Scene& scene, Densities densities) {
    // An even cloud is well lit, and an uneven one keeps both its haze and its knots.
    const double below = 3 + 1.2 * densities.spread;
    const double above = 0.9 + 1.1 * densities.spread;
    const glm::vec3 background = toLinear(parseColour(scene[keys::colourBackground]));
    const double offset = scene[keys::colourOffset].real();
    return {
        .perHit = static_cast<float>(std::exp2(below - densities.usual + scene[keys::colourExposure].real())),
        .range = static_cast<float>(below + above),
        .gamma = static_cast<float>(2.4 * scene[keys::colourContrast].real()),
        .seed = static_cast<unsigned>(scene[keys::seed].whole()),
        .offset = static_cast<float>(offset - std::floor(offset)),
        .density = static_cast<float>(scene[keys::colourDensity].real()),
        .byDensity = tintingOf(scene) == Tinting::Density ? 1 : 0,
        .isInk = glm::dot(background, {0.21F, 0.72F, 0.07F}) > 0.25F ? 1 : 0,
        .backgroundRed = background.r,
        .backgroundGreen = background.g,
        .backgroundBlue = background.b,
    };
}

}  // namespace descant::points
