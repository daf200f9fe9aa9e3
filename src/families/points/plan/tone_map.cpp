#include "families/points/plan/tone_map.h"

#include "families/points/model/parameters.h"
#include "scene/types/gradient.h"

namespace descant::points {

ToneMapUniforms toneOf(const Scene& scene, DensityStats densityStats) {
    // The range of octaves grows with the deviation, so an uneven cloud keeps both its faint and its dense parts.
    const double below = 3 + 1.2 * densityStats.log2Deviation;
    const double above = 0.9 + 1.1 * densityStats.log2Deviation;
    const glm::vec3 background = toLinear(parseColour(scene[params::colourBackground]));
    const double offset = scene[params::colourOffset];
    return {
        .hitScale = static_cast<float>(std::exp2(below - densityStats.log2Mean + scene[params::colourExposure])),
        .range = static_cast<float>(below + above),
        .gamma = static_cast<float>(2.4 * scene[params::colourContrast]),
        .seed = static_cast<unsigned>(scene[params::seed]),
        .offset = static_cast<float>(offset - std::floor(offset)),
        .density = static_cast<float>(scene[params::colourDensity]),
        .byDensity = colourModeOf(scene) == ColourMode::Density ? 1 : 0,
        .isDarkOnLight = glm::dot(background, {0.21F, 0.72F, 0.07F}) > 0.25F ? 1 : 0,
        .backgroundRed = background.r,
        .backgroundGreen = background.g,
        .backgroundBlue = background.b,
    };
}

}  // namespace descant::points
