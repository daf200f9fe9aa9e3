#include "families/escape/cpu/colour_simd.h"

#include <algorithm>

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "families/escape/cpu/colour_simd.cpp"
#include <hwy/foreach_target.h>

#include "math/simd/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {
namespace {

using namespace floats::HWY_NAMESPACE;

using Colours = std::array<Floats, 3>;

HWY_INLINE Floats floatsOf(Words integers) {
    return hn::ConvertTo(floatTag, hn::BitCast(intTag, integers));
}

HWY_INLINE Floats fractionOf(Floats x) {
    return x - hn::Floor(x);
}

HWY_INLINE Floats countPosition(const ColouringUniforms& uniforms, Words count, Floats fraction) {
    if (uniforms.scale == glsl::scaleAuto) {
        const Floats excess =
            floatsOf(count - hn::Set(wordTag, uniforms.lowestCount)) + fraction - every(uniforms.lowestFraction);
        const Floats octaves = log2Of(hn::MulAdd(hn::Abs(excess), every(1 / uniforms.countSpread), every(1)));
        return hn::MulAdd(hn::CopySign(octaves, excess), every(uniforms.density * 0.25F), every(uniforms.depthOffset));
    }
    if (uniforms.scale == glsl::scaleLinear) {
        const Floats coarse =
            fractionOf(floatsOf(hn::And(hn::ShiftRight<10>(count), hn::Set(wordTag, 1023))) *
                       every(glm::fract(uniforms.density * 16))) +
            fractionOf(floatsOf(hn::ShiftRight<20>(count)) * every(glm::fract(uniforms.density * 16384)));
        return hn::MulAdd(floatsOf(hn::And(count, hn::Set(wordTag, 1023))) + fraction, every(uniforms.density / 64),
                          coarse);
    }
    const Floats smoothCount = hn::Max(floatsOf(count) + fraction, every(1));
    return uniforms.scale == glsl::scaleRoot ? hn::Sqrt(smoothCount) * every(uniforms.density / 8)
                                             : log2Of(smoothCount) * every(uniforms.density / 4);
}

HWY_INLINE Colours paletteAt(const glsl::Palette& palette, Floats position) {
    const Floats scaled =
        hn::IfThenElseZero(hn::Abs(position) < every(1e30F), fractionOf(position)) * every(glsl::paletteLength);
    std::array<float, floatLanes> positions;  // NOLINT(cppcoreguidelines-pro-type-member-init): filled next
    std::array<glm::vec4, floatLanes> mixed;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    hn::StoreU(scaled, floatTag, positions.data());
    // Loading one whole colour at a time is quicker than gathering each channel.
#pragma GCC unroll 16
    for (std::size_t lane = 0; lane < floatLanes; ++lane) {
        const auto index = static_cast<std::uint32_t>(positions[lane]);
        const hn::CappedTag<float, 4> colourTag;
        for (std::size_t channel = 0; channel < 4; channel += hn::Lanes(colourTag)) {
            const auto from = hn::LoadU(colourTag, &palette[index % glsl::paletteLength].x + channel);
            const auto to = hn::LoadU(colourTag, &palette[(index + 1) % glsl::paletteLength].x + channel);
            hn::StoreU(hn::MulAdd(to - from, hn::Set(colourTag, positions[lane] - static_cast<float>(index)), from),
                       colourTag, &mixed[lane].x + channel);
        }
    }
    Colours colours;
    Floats unused;
    hn::LoadInterleaved4(floatTag, &mixed[0].x, colours[0], colours[1], colours[2], unused);
    return colours;
}

/// The SIMD form of the shaders' `reliefColour`.
class Relief {
public:
    explicit Relief(const ColouringUniforms& uniforms)
        : strength_(uniforms.strength * 1.1F),
          light_(glm::normalize(glm::vec3(std::cos(uniforms.lightAngle), std::sin(uniforms.lightAngle), 0.9F))),
          halfway_(glm::normalize(light_ + glm::vec3(0, 0, 1))) {}

    HWY_INLINE void shade(Colours& colours, Floats gradientX, Floats gradientY) const {
        const Floats steepness = hn::Sqrt(hn::MulAdd(gradientX, gradientX, gradientY * gradientY)) + every(1e-20F);
        const Floats lean = every(strength_) / (steepness + every(14));
        const Floats tilt = lean * steepness;
        const Floats up = every(1) / hn::Sqrt(hn::MulAdd(tilt, tilt, every(1)));
        const auto facing = [&](glm::vec3 direction) HWY_ATTR {
            return hn::Max(hn::MulAdd(hn::MulAdd(gradientX, every(direction.x), gradientY * every(direction.y)), lean,
                                      every(direction.z)) *
                               up,
                           every(0));
        };
        const Floats diffuse = facing(light_) * every(1 / light_.z);
        // The Blinn-Phong highlight, to the 48th power. The floor of 0.3 avoids slow subnormal numbers.
        Floats specular = hn::Max(facing(halfway_), every(0.3F));
        specular = specular * specular * specular;
        for (int squaring = 0; squaring < 4; ++squaring) specular = specular * specular;
        specular = specular * hn::Min(tilt, every(1));
        const Floats gain = hn::MulAdd(specular, every(0.15F), polynomial(diffuse, 0.1F, 0.76F * 0.7F, 0.76F * 0.3F));
#pragma GCC unroll 3
        for (Floats& channel : colours) channel = hn::MulAdd(channel, gain, specular * every(0.07F));
    }

private:
    float strength_;
    glm::vec3 light_;
    glm::vec3 halfway_;
};

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void colourByCount(const Colouring& colouring, std::span<const Sample> samples, glm::vec3* colours) {
    const ColouringUniforms uniforms = colouring.uniforms;
    const Relief relief(uniforms);
    forEachVector(
        samples.data(), colours, samples.size(), [&](const Sample* from, glm::vec3* to, std::size_t) HWY_ATTR {
            Words count;
            std::array<Words, 3> rest;
            hn::LoadInterleaved4(wordTag, &from->count, count, rest[0], rest[1], rest[2]);
            const auto real = [&](std::size_t field) HWY_ATTR { return hn::BitCast(floatTag, rest[field]); };
            Colours lit =
                paletteAt(colouring.palette, every(uniforms.offset) + countPosition(uniforms, count, real(0)));
            if (uniforms.method == glsl::methodRelief)
                relief.shade(lit, real(1) * every(uniforms.gradientScale), real(2) * every(uniforms.gradientScale));
            const auto isInside =
                hn::RebindMask(floatTag, hn::Or(count, hn::Set(wordTag, 1)) == hn::Set(wordTag, glsl::provenInside));
            hn::StoreInterleaved3(hn::IfThenElse(isInside, every(uniforms.insideRed), lit[0]),
                                  hn::IfThenElse(isInside, every(uniforms.insideGreen), lit[1]),
                                  hn::IfThenElse(isInside, every(uniforms.insideBlue), lit[2]), floatTag, &to->x);
        });
}

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant::escape {

HWY_EXPORT(colourByCount);

void colourSamples(const Colouring& colouring, std::span<const Sample> samples, glm::vec3* colours) {
    const ColouringUniforms& uniforms = colouring.uniforms;
    const bool hasLowCounts = uniforms.limitHigh == 0 ||
                              (uniforms.lowestCountHigh == 0 &&
                               std::ranges::all_of(samples, [](const Sample& sample) { return sample.fraction < 2; }));
    const bool isCommon =
        hasLowCounts && (uniforms.method == glsl::methodSmooth || uniforms.method == glsl::methodRelief);
    if (isCommon && (uniforms.channels & glsl::channelRoot) == 0 && (uniforms.channels & glsl::channelPeriod) == 0)
        return HWY_DYNAMIC_DISPATCH(colourByCount)(colouring, samples, colours);
    Shader shader(colouring);
    std::ranges::transform(samples, colours, [&](const Sample& sample) { return shader.colourOf(sample); });
}

}  // namespace descant::escape
#endif
