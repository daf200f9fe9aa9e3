#include "families/escape/plan/colouring.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "families/escape/model/parameters.h"
#include "math/big_float.h"
#include "scene/types/gradient.h"

namespace descant::escape {
namespace {

/// The automatic scale shifts the palette by one full cycle in this many halvings of the view's radius.
constexpr double octavesPerCycle = 16;

float wrapped(double value, double period) {
    return static_cast<float>(value - period * std::floor(value / period));
}

}  // namespace

ColouringUniforms colouringUniformsOf(const Scene& scene, const Formula& formula, bool raw, const Crop& crop) {
    const auto& custom = formula.custom;
    const StopRule stopRule = custom ? custom->stopRule : StopRule::Large;
    const glm::vec3 inside = toLinear(parseColour(scene[params::colourInside]));
    const double scale = glm::length(crop.axes[0]);
    const double rotationDegrees = glm::degrees(std::atan2(crop.axes[0].y, crop.axes[0].x));
    const double octaves = std::max(0.0, 1 - (floatExpFromText(scene[params::viewRadius].asString()) * scale).log2());
    const glm::vec4 warp = warpOf(scene);
    return {
        .power = static_cast<float>(custom ? custom->degree.value_or(0) : formula.power),
        .logBailout = static_cast<float>(std::log(custom ? custom->threshold : scene[params::escapeBailout].asReal())),
        .seed = static_cast<unsigned>(scene[params::seed].asInteger()),
        .method = raw ? glsl::methodSmooth : scene.choiceIndex(params::colourMethod),
        .scale = scene.choiceIndex(params::colourScale),
        .stripes = static_cast<int>(scene[params::colourStripes].asInteger()),
        .trap = scene.choiceIndex(params::colourTrap),
        .countSpread = 1,
        .density = static_cast<float>(scene[params::colourDensity].asReal()),
        .offset = wrapped(scene[params::colourOffset].asReal(), 1),
        .strength = static_cast<float>(scene[params::colourStrength].asReal()),
        .lightAngle = glm::radians(wrapped(scene[params::colourLight].asReal() + rotationDegrees, 360)),
        .showsPeriod = !raw && scene[params::colourInterior].asString() == "period" ? 1 : 0,
        .insideRed = inside.r,
        .insideGreen = inside.g,
        .insideBlue = inside.b,
        .depthOffset = wrapped(octaves / octavesPerCycle, 1),
        .stopRule = static_cast<int>(stopRule),
        .showsRoot = !raw && stopRule == StopRule::Converged && scene[params::colourRoots].asBool() ? 1 : 0,
        .gradientScale = static_cast<float>(scale),
        .swell = warp.x,
        .swirl = warp.y,
        .rings = warp.z,
        .waves = warp.w,
    };
}

RawValues rawCounts(std::span<const Sample> samples) {
    RawValues values{std::endian::native == std::endian::little ? "<i8" : ">i8", std::string(8 * samples.size(), '\0')};
    char* out = values.bytes.data();
    for (const Sample& sample : samples) {
        const std::int64_t count = sample.count < glsl::undecided ? std::int64_t{sample.count} : -1;
        std::memcpy(out, &count, sizeof count);
        out += sizeof count;
    }
    return values;
}

}  // namespace descant::escape
