#include "families/terrain/plan.h"

#include <fmt/core.h>

#include <numbers>

#include "families/terrain/collider.h"
#include "families/terrain/displacement.h"
#include "render/raymarch/lighting.h"

namespace descant::terrain {
namespace {

void layLand(Uniforms& setting, const Heightfield& land, const Scene& scene, const glm::dvec3& eye) {
    const double height = scene[params::terrainHeight].asReal();
    const double roughness = scene[params::terrainRoughness].asReal();
    const double lastShare =
        std::clamp((levelsOf(scene) - Heightfield::coarseLevels) / Heightfield::fineLevels - 1, 0.0, 1.0);
    for (int layer = 0; layer < glsl::landLayers; ++layer) {
        const double cells = std::exp2(Heightfield::coarseLevels + layer * Heightfield::fineLevels);
        const glm::dvec2 place =
            glm::mod(glm::dvec2(eye.x, eye.z) * cells, 1.0 * (layer == 0 ? glsl::coarseSide : glsl::fineSide));
        setting.layers[layer] = {
            place, cells, height * (layer < 2 ? 1 : lastShare * std::exp2(-roughness * Heightfield::fineLevels))};
    }
    setting.altitude = static_cast<float>(eye.y);
    setting.peaks = static_cast<float>(scene[params::terrainPeaks].asReal() / height);
    setting.roughest = land.roughest + 1e-12F;
    const auto highest = static_cast<float>(height * land.quantile(1));
    setting.summit = highest + 2 * setting.roughest * setting.layers[1].w * (1 + setting.peaks * highest) + 1e-5F;
    // Rough land gets steeper with every halving. This estimates its steepest slope over a few cells.
    setting.steepness = static_cast<float>(height * (2 + 5 * setting.peaks * height + std::exp2(7 * (1 - roughness))));
    const auto below = [&](double share) { return static_cast<float>(height * land.quantile(share)); };
    const double water = scene[params::terrainWater].asReal();
    const double snow = scene[params::terrainSnow].asReal();
    setting.water = water > 0 ? below(water) : below(0) - (setting.summit - highest);
    setting.snow = snow > 0 ? below(1 - snow) : 1e6F;
}

/// Sets up the noise octaves near the view's scale. The largest fade out as the view zooms in, so that there are clouds
/// at every zoom, as if one flew into them.
void layClouds(Uniforms& setting, const Scene& scene, Size size) {
    const View view = View::of(scene);
    const double roughness = scene[params::terrainRoughness].asReal();
    const double depth = -view.radius.log2();
    const double first = std::floor(depth) - 1;
    setting.right = {view.shape[0], 0, 0};
    setting.upward = {view.shape[1], 0, 0};
    double squares = 0;
    for (int octave = 0; octave < glsl::cloudOctaves; ++octave) {
        const auto level = static_cast<long>(first) + octave;
        const double waves = std::exp2(static_cast<double>(level) - depth);
        const std::uint64_t key = mixBits(mixBits(seedOf(scene)), static_cast<std::uint64_t>(level));
        const double angle = 2 * std::numbers::pi * unitOf(mixBits(key, 2));
        for (int axis = 0; axis < 2; ++axis) {
            BigFloat place = axis == 0 ? view.centre.re : view.centre.im;
            mpfr_mul_2si(place, place, level, MPFR_RNDN);
            place += unitOf(mixBits(key, static_cast<std::uint64_t>(axis))) +
                     scene[params::terrainChurn].asReal() * (axis == 0 ? std::cos(angle) : std::sin(angle));
            mpfr_fmod(place, place, BigFloat(0x1p32, 53), MPFR_RNDN);
            const double cell = std::floor(place.toDouble());
            setting.cells[octave][axis] = static_cast<std::uint32_t>(std::llround(cell));
            setting.layers[octave][axis] = static_cast<float>(place.toDouble() - cell);
        }
        const double fading = glm::smoothstep(-1.0, 0.5, std::log2(waves)) *
                              std::clamp(levelsOf(scene) + 1 - static_cast<double>(level), 0.0, 1.0);
        const double strength = fading * std::pow(waves, -roughness);
        squares += strength * strength;
        // Fade out waves shorter than two pixels, which would only alias.
        const double resolved =
            std::clamp(std::min(std::log2(size.height / (3 * waves)), 10 - std::log2(waves)), 0.0, 1.0);
        setting.cells[octave].z = static_cast<std::uint32_t>(key);
        setting.layers[octave].z = static_cast<float>(waves);
        setting.layers[octave].w = static_cast<float>(strength * resolved);
    }
    // Normalise the sum to a standard deviation of about 0.4, whatever the roughness.
    for (glm::vec4& layer : setting.layers) layer.w *= static_cast<float>(2.2 / std::sqrt(squares + 1e-12));
    const double cover = std::clamp(scene[params::terrainCover].asReal(), 0.002, 0.998);
    setting.water = static_cast<float>(-0.08 - 0.24 * std::log(cover / (1 - cover)));
    setting.groundColour = {toLinear(parseColour(scene[params::colourBackground])), 0};
}

}  // namespace

Site::Site(const Scene& scene, const glm::dvec3& eye, Size size) {
    light(setting, scene);
    setting.width = size.width;
    setting.height = size.height;
    setting.seed = static_cast<unsigned>(seedOf(scene));
    if (kindOf(scene) == Kind::Clouds) {
        layClouds(setting, scene, size);
        return;
    }
    land = Heightfield::of(scene);
    layLand(setting, *land, scene, eye);
    const Camera camera = Camera::of(scene);
    const glm::dmat3 upright = glm::transpose(axesAt(scene, 0, 0));
    setting.right = {upright * camera.axes[0] / camera.focal, 0};
    setting.upward = {upright * camera.axes[1] / camera.focal, 0};
    setting.forward = {upright * -camera.axes[2], 0};
    for (glm::vec4* way : {&setting.east, &setting.zenith, &setting.north, &setting.toSun})
        *way = {upright * glm::dvec3(*way), 0};
    setting.cone = static_cast<float>(2 * std::atan(1 / camera.focal) / size.height);
}

glm::dvec3 eyeOf(const Scene& scene) {
    return toDoubles(Camera::of(scene).eye()) * axesAt(scene, 0, 0);
}

Plan::Plan(const RenderRequest& request)
    : site(request.scene, eyeOf(request.scene), request.size),
      palette(glsl::paletteOf(request.scene)),
      facts{.note = fmt::format("H {:.2f}", request.scene[params::terrainRoughness].asReal())} {
    if (!site.land) return;
    const double gap = site.setting.altitude - std::max<double>(site.valueAt({}), site.setting.water);
    if (gap < 0) {
        facts.warning = "The camera is under the ground or the water; Home brings it up";
    } else if (gap < closestApproach / 8) {
        facts.warning =
            fmt::format("Mountains have no finer detail than this; flight stops at a height of {}", closestApproach);
    }
}

}  // namespace descant::terrain
