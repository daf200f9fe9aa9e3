#include "families/escape/plan/colouring.h"

#include <algorithm>
#include <bit>
#include <cstring>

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

int channelsOf(int method) {
    switch (method) {
        case glsl::methodDistance:
        case glsl::methodRelief: return glsl::channelGradient;
        case glsl::methodStripes: return glsl::channelStripes;
        case glsl::methodTrap: return glsl::channelTrap;
        case glsl::methodGlow: return glsl::channelFinalSize;
        case glsl::methodValue: return glsl::channelFinalReal;
        default: return 0;
    }
}

ColouringUniforms colouringUniformsOf(const Scene& scene, const Formula& formula, bool raw, const Crop& crop) {
    const auto& custom = formula.custom;
    const StopRule stopRule = custom ? custom->stopRule : StopRule::Large;
    const glm::vec3 inside = toLinear(parseColour(scene[params::colourInside]));
    const double scale = glm::length(crop.axes[0]);
    const double rotationDegrees = glm::degrees(std::atan2(crop.axes[0].y, crop.axes[0].x));
    const double octaves = std::max(0.0, 1 - (floatExpFromText(scene[params::viewRadius]) * scale).log2());
    const glm::vec4 warp = warpOf(scene);
    int channels = channelsOf(scene[params::colourMethod]);
    if (scene[params::colourInterior] == "period") channels |= glsl::channelPeriod;
    if (stopRule == StopRule::Converged && scene[params::colourRoots]) channels |= glsl::channelRoot;
    return {
        .power = static_cast<float>(custom ? custom->degree.value_or(0) : formula.power),
        .logBailout = static_cast<float>(std::log(custom ? custom->threshold : scene[params::escapeBailout])),
        .seed = static_cast<unsigned>(scene[params::seed]),
        .method = raw ? glsl::methodSmooth : scene[params::colourMethod],
        .scale = scene[params::colourScale],
        .stripes = static_cast<int>(scene[params::colourStripes]),
        .trap = scene[params::colourTrap],
        .countSpread = 1,
        .density = static_cast<float>(scene[params::colourDensity]),
        .offset = wrapped(scene[params::colourOffset], 1),
        .strength = static_cast<float>(scene[params::colourStrength]),
        .lightAngle = glm::radians(wrapped(scene[params::colourLight] + rotationDegrees, 360)),
        .channels = raw ? 0 : channels,
        .insideRed = inside.r,
        .insideGreen = inside.g,
        .insideBlue = inside.b,
        .depthOffset = wrapped(octaves / octavesPerCycle, 1),
        .stopRule = static_cast<int>(stopRule),
        .sampleCeiling = 1,
        .gradientScale = static_cast<float>(scale),
        .swell = warp.x,
        .swirl = warp.y,
        .rings = warp.z,
        .waves = warp.w,
    };
}

void followPictureAxes(ColouringUniforms& uniforms, const Crop& picture) {
    uniforms.gradientScale /= static_cast<float>(glm::length(picture.axes[0]));
    uniforms.lightAngle -= static_cast<float>(std::atan2(picture.axes[0].y, picture.axes[0].x));
}

RawValues rawCounts(std::span<const Sample> samples) {
    RawValues values{std::endian::native == std::endian::little ? "<i8" : ">i8", std::string(8 * samples.size(), '\0')};
    char* out = values.bytes.data();
    for (const Sample& sample : samples) {
        const std::int64_t count = sample.count < glsl::undecided ? static_cast<std::int64_t>(countOf(sample)) : -1;
        std::memcpy(out, &count, sizeof count);
        out += sizeof count;
    }
    return values;
}

}  // namespace descant::escape
