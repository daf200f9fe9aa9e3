#include "families/terrain/plan.h"

#include <fmt/core.h>

#include <numbers>

#include "families/terrain/collider.h"
#include "families/terrain/displacement.h"
#include "render/raymarch/lighting.h"

namespace descant::terrain {
namespace {

void setMountainUniforms(Uniforms& uniforms, const Heightfield& heightfield, const Scene& scene,
                         const glm::dvec3& eye) {
    const double height = scene[params::terrainHeight];
    const double roughness = scene[params::terrainRoughness];
    const double lastLayerWeight =
        std::clamp((levelsOf(scene) - Heightfield::coarseLevels) / Heightfield::fineLevels - 1, 0.0, 1.0);
    for (int layer = 0; layer < glsl::landLayers; ++layer) {
        const double cells = std::exp2(Heightfield::coarseLevels + layer * Heightfield::fineLevels);
        const glm::dvec2 position =
            glm::mod(glm::dvec2(eye.x, eye.z) * cells, 1.0 * (layer == 0 ? glsl::coarseSide : glsl::fineSide));
        uniforms.layers[layer] = {
            position, cells,
            height * (layer < 2 ? 1 : lastLayerWeight * std::exp2(-roughness * Heightfield::fineLevels))};
    }
    uniforms.altitude = static_cast<float>(eye.y);
    uniforms.peaks = static_cast<float>(scene[params::terrainPeaks] / height);
    uniforms.maxFineHeight = heightfield.maxFineHeight + 1e-12F;
    const auto highest = static_cast<float>(height * heightfield.quantile(1));
    uniforms.summit =
        highest + 2 * uniforms.maxFineHeight * uniforms.layers[1].w * (1 + uniforms.peaks * highest) + 1e-5F;
    // Rough land gets steeper with every halving. This estimates its steepest slope over a few cells.
    uniforms.steepness =
        static_cast<float>(height * (2 + 5 * uniforms.peaks * height + std::exp2(7 * (1 - roughness))));
    const auto below = [&](double fraction) { return static_cast<float>(height * heightfield.quantile(fraction)); };
    const double water = scene[params::terrainWater];
    const double snow = scene[params::terrainSnow];
    uniforms.water = water > 0 ? below(water) : below(0) - (uniforms.summit - highest);
    uniforms.snow = snow > 0 ? below(1 - snow) : 1e6F;
}

/// Sets up the noise octaves near the view's scale. The largest fade out as the view zooms in, so that there are clouds
/// at every zoom, as if one flew into them.
void setCloudUniforms(Uniforms& uniforms, const Scene& scene, Size size) {
    const View view = View::of(scene);
    const double roughness = scene[params::terrainRoughness];
    const double depth = -view.radius.log2();
    const double first = std::floor(depth) - 1;
    uniforms.right = {view.shape[0], 0, 0};
    uniforms.upward = {view.shape[1], 0, 0};
    double squares = 0;
    for (int octave = 0; octave < glsl::cloudOctaves; ++octave) {
        const auto level = static_cast<long>(first) + octave;
        const double frequency = std::exp2(static_cast<double>(level) - depth);
        const std::uint64_t octaveSeed = mixBits(mixBits(seedOf(scene)), static_cast<std::uint64_t>(level));
        const double angle = 2 * std::numbers::pi * toUnitInterval(mixBits(octaveSeed, 2));
        for (int axis = 0; axis < 2; ++axis) {
            BigFloat position = axis == 0 ? view.centre.re : view.centre.im;
            mpfr_mul_2si(position, position, level, MPFR_RNDN);
            position += toUnitInterval(mixBits(octaveSeed, static_cast<std::uint64_t>(axis))) +
                        scene[params::terrainChurn] * (axis == 0 ? std::cos(angle) : std::sin(angle));
            mpfr_fmod(position, position, BigFloat(0x1p32, 53), MPFR_RNDN);
            const double cell = std::floor(position.toDouble());
            uniforms.cells[octave][axis] = static_cast<std::uint32_t>(std::llround(cell));
            uniforms.layers[octave][axis] = static_cast<float>(position.toDouble() - cell);
        }
        const double fading = glm::smoothstep(-1.0, 0.5, std::log2(frequency)) *
                              std::clamp(levelsOf(scene) + 1 - static_cast<double>(level), 0.0, 1.0);
        const double amplitude = fading * std::pow(frequency, -roughness);
        squares += amplitude * amplitude;
        // Fade out waves shorter than two pixels, which would only alias.
        const double resolved =
            std::clamp(std::min(std::log2(size.height / (3 * frequency)), 10 - std::log2(frequency)), 0.0, 1.0);
        uniforms.cells[octave].z = static_cast<std::uint32_t>(octaveSeed);
        uniforms.layers[octave].z = static_cast<float>(frequency);
        uniforms.layers[octave].w = static_cast<float>(amplitude * resolved);
    }
    // Normalise the sum to a standard deviation of about 0.4, whatever the roughness.
    for (glm::vec4& layer : uniforms.layers) layer.w *= static_cast<float>(2.2 / std::sqrt(squares + 1e-12));
    const double cover = std::clamp(scene[params::terrainCover], 0.002, 0.998);
    uniforms.water = static_cast<float>(-0.08 - 0.24 * std::log(cover / (1 - cover)));
    uniforms.groundColour = {toLinear(parseColour(scene[params::colourBackground])), 0};
}

}  // namespace

LocalTerrain::LocalTerrain(const Scene& scene, const glm::dvec3& eye, Size size) {
    setLighting(uniforms, scene);
    uniforms.width = size.width;
    uniforms.height = size.height;
    uniforms.seed = static_cast<unsigned>(seedOf(scene));
    if (kindOf(scene) == Kind::Clouds) {
        setCloudUniforms(uniforms, scene, size);
        return;
    }
    heightfield = Heightfield::of(scene);
    setMountainUniforms(uniforms, *heightfield, scene, eye);
    const Camera camera = Camera::of(scene);
    const glm::dmat3 upright = glm::transpose(axesAt(scene, 0, 0));
    uniforms.right = {upright * camera.axes[0] / camera.focal, 0};
    uniforms.upward = {upright * camera.axes[1] / camera.focal, 0};
    uniforms.forward = {upright * -camera.axes[2], 0};
    for (glm::vec4* direction : {&uniforms.east, &uniforms.zenith, &uniforms.north, &uniforms.toSun})
        *direction = {upright * glm::dvec3(*direction), 0};
    uniforms.coneAngle = static_cast<float>(2 * std::atan(1 / camera.focal) / size.height);
}

glm::dvec3 eyeOf(const Scene& scene) {
    return toDoubles(Camera::of(scene).eye()) * axesAt(scene, 0, 0);
}

Plan::Plan(const RenderRequest& request)
    : local(request.scene, eyeOf(request.scene), request.size),
      palette(glsl::paletteOf(request.scene)),
      status{.note = fmt::format("H {:.2f}", request.scene[params::terrainRoughness])} {
    if (!local.heightfield) return;
    const double gap = local.uniforms.altitude - std::max<double>(local.valueAt({}), local.uniforms.water);
    if (gap < 0) {
        status.warning = "The camera is under the ground or the water; Home brings it up";
    } else if (gap < closestApproach / 8) {
        status.warning =
            fmt::format("Mountains have no finer detail than this; flight stops at a height of {}", closestApproach);
    }
}

}  // namespace descant::terrain
