#include "render/vector/palette_lookup.h"

#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant::drawing {
namespace {

constexpr float minContrast = 0.22F;

float luminanceOf(const glm::vec3& colour) {
    return glm::dot(colour, {0.2126F, 0.7152F, 0.0722F});
}

/// Lightens or darkens a colour that is too like the background. Lightness is taken as the square root of luminance.
glm::vec3 withContrast(const glm::vec3& background, const glm::vec3& colour) {
    const float backgroundLightness = std::sqrt(luminanceOf(background));
    const float own = luminanceOf(colour);
    if (std::abs(std::sqrt(own) - backgroundLightness) >= minContrast) return colour;
    const float lightness = backgroundLightness + (backgroundLightness < 0.5F ? minContrast : -minContrast);
    // Adding a little grey lets pure black be scaled up too.
    constexpr float grey = 0.004F;
    return glm::min((colour + grey) * (lightness * lightness / (own + grey)), 1.0F);
}

}  // namespace

PaletteLookup::PaletteLookup(const Scene& scene, bool ensureContrast)
    : palette_(descant::glsl::paletteOf(scene)),
      background_(toLinear(parseColour(scene[params::colourBackground]))),
      density_(scene[params::colourDensity]),
      offset_(glm::fract(scene[params::colourOffset])) {
    if (!ensureContrast) return;
    for (glm::vec4& colour : palette_) colour = {withContrast(background_, colour), 1};
}

}  // namespace descant::drawing
