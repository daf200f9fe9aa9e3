#include "families/drawing/inks.h"

#include "scene/common_keys.h"
#include "scene/gradient.h"

namespace descant::drawing {
namespace {

constexpr float leastContrast = 0.22F;

float luminanceOf(const glm::vec3& colour) {
    return glm::dot(colour, {0.2126F, 0.7152F, 0.0722F});
}

/// Lightness is taken as the root of luminance.
glm::vec3 apartFrom(const glm::vec3& background, const glm::vec3& colour) {
    const float ground = std::sqrt(luminanceOf(background));
    const float own = luminanceOf(colour);
    if (std::abs(std::sqrt(own) - ground) >= leastContrast) return colour;
    const float lightness = ground + (ground < 0.5F ? leastContrast : -leastContrast);
    // A little grey gives black something to scale.
    constexpr float grey = 0.004F;
    return glm::min((colour + grey) * (lightness * lightness / (own + grey)), 1.0F);
}

}  // namespace

Inks::Inks(const Scene& scene, bool standOut)
    : palette_(descant::glsl::paletteOf(scene)),
      background_(toLinear(parseColour(scene[keys::colourBackground]))),
      density_(scene[keys::colourDensity].real()),
      offset_(glm::fract(scene[keys::colourOffset].real())) {
    if (!standOut) return;
    for (glm::vec4& colour : palette_) colour = {apartFrom(background_, colour), 1};
}

}  // namespace descant::drawing
