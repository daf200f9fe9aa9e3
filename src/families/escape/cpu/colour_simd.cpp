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

HWY_INLINE Floats floatsOf(Words whole) {
    return hn::ConvertTo(floatTag, hn::BitCast(intTag, whole));
}

HWY_INLINE Floats fractionOf(Floats x) {
    return x - hn::Floor(x);
}

HWY_INLINE Floats countPosition(const ColouringUniforms& look, Words count, Floats fraction) {
    if (look.scale == glsl::scaleAuto) {
        const Floats excess =
            floatsOf(count - hn::Set(wordTag, look.lowestCount)) + fraction - every(look.lowestFraction);
        const Floats octaves = log2Of(hn::MulAdd(hn::Abs(excess), every(1 / look.countSpread), every(1)));
        return hn::MulAdd(hn::CopySign(octaves, excess), every(look.density * 0.25F), every(look.depthOffset));
    }
    if (look.scale == glsl::scaleLinear) {
        const Floats coarse = fractionOf(floatsOf(hn::ShiftRight<10>(count)) * every(glm::fract(look.density * 16)));
        return hn::MulAdd(floatsOf(hn::And(count, hn::Set(wordTag, 1023))) + fraction, every(look.density / 64),
                          coarse);
    }
    const Floats whole = hn::Max(floatsOf(count) + fraction, every(1));
    return look.scale == glsl::scaleRoot ? hn::Sqrt(whole) * every(look.density / 8)
                                         : log2Of(whole) * every(look.density / 4);
}

HWY_INLINE Colours paletteAt(const glsl::Palette& palette, Floats position) {
    const Floats scaled =
        hn::IfThenElseZero(hn::Abs(position) < every(1e30F), fractionOf(position)) * every(glsl::paletteLength);
    std::array<float, floatLanes> places;     // NOLINT(cppcoreguidelines-pro-type-member-init): filled next
    std::array<glm::vec4, floatLanes> mixed;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    hn::StoreU(scaled, floatTag, places.data());
    // Loading one whole colour at a time is quicker than gathering each channel.
#pragma GCC unroll 16
    for (std::size_t lane = 0; lane < floatLanes; ++lane) {
        const auto index = static_cast<std::uint32_t>(places[lane]);
        const hn::CappedTag<float, 4> colourTag;
        for (std::size_t channel = 0; channel < 4; channel += hn::Lanes(colourTag)) {
            const auto from = hn::LoadU(colourTag, &palette[index % glsl::paletteLength].x + channel);
            const auto to = hn::LoadU(colourTag, &palette[(index + 1) % glsl::paletteLength].x + channel);
            hn::StoreU(hn::MulAdd(to - from, hn::Set(colourTag, places[lane] - static_cast<float>(index)), from),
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
    explicit Relief(const ColouringUniforms& look)
        : strength_(look.strength * 1.1F),
          light_(glm::normalize(glm::vec3(std::cos(look.lightAngle), std::sin(look.lightAngle), 0.9F))),
          halfway_(glm::normalize(light_ + glm::vec3(0, 0, 1))) {}

    HWY_INLINE void shade(Colours& colours, Floats slopeX, Floats slopeY) const {
        const Floats steepness = hn::Sqrt(hn::MulAdd(slopeX, slopeX, slopeY * slopeY)) + every(1e-20F);
        const Floats lean = every(strength_) / (steepness + every(14));
        const Floats tilt = lean * steepness;
        const Floats up = every(1) / hn::Sqrt(hn::MulAdd(tilt, tilt, every(1)));
        const auto facing = [&](glm::vec3 way) HWY_ATTR {
            return hn::Max(hn::MulAdd(hn::MulAdd(slopeX, every(way.x), slopeY * every(way.y)), lean, every(way.z)) * up,
                           every(0));
        };
        const Floats diffuse = facing(light_) * every(1 / light_.z);
        // The Blinn-Phong highlight, to the 48th power. The floor of 0.3 avoids slow subnormal numbers.
        Floats gleam = hn::Max(facing(halfway_), every(0.3F));
        gleam = gleam * gleam * gleam;
        for (int squaring = 0; squaring < 4; ++squaring) gleam = gleam * gleam;
        gleam = gleam * hn::Min(tilt, every(1));
        const Floats gain = hn::MulAdd(gleam, every(0.15F), polynomial(diffuse, 0.1F, 0.76F * 0.7F, 0.76F * 0.3F));
#pragma GCC unroll 3
        for (Floats& channel : colours) channel = hn::MulAdd(channel, gain, gleam * every(0.07F));
    }

private:
    float strength_;
    glm::vec3 light_;
    glm::vec3 halfway_;
};

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void paintCounts(const Colouring& shading, std::span<const Sample> samples, glm::vec3* colours) {
    const ColouringUniforms look = shading.look;
    const Relief relief(look);
    forEachVector(
        samples.data(), colours, samples.size(), [&](const Sample* from, glm::vec3* to, std::size_t) HWY_ATTR {
            Words count;
            std::array<Words, 3> rest;
            hn::LoadInterleaved4(wordTag, &from->count, count, rest[0], rest[1], rest[2]);
            const auto real = [&](std::size_t field) HWY_ATTR { return hn::BitCast(floatTag, rest[field]); };
            Colours lit = paletteAt(shading.palette, every(look.offset) + countPosition(look, count, real(0)));
            if (look.method == glsl::methodRelief)
                relief.shade(lit, real(1) * every(look.slopeScale), real(2) * every(look.slopeScale));
            const auto isInside =
                hn::RebindMask(floatTag, hn::Or(count, hn::Set(wordTag, 1)) == hn::Set(wordTag, glsl::provenInside));
            hn::StoreInterleaved3(hn::IfThenElse(isInside, every(look.insideRed), lit[0]),
                                  hn::IfThenElse(isInside, every(look.insideGreen), lit[1]),
                                  hn::IfThenElse(isInside, every(look.insideBlue), lit[2]), floatTag, &to->x);
        });
}

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant::escape {

HWY_EXPORT(paintCounts);

void paint(const Colouring& shading, std::span<const Sample> samples, glm::vec3* colours) {
    const ColouringUniforms& look = shading.look;
    const bool isCommon = look.method == glsl::methodSmooth || look.method == glsl::methodRelief;
    if (isCommon && look.showsRoot == 0 && look.showsPeriod == 0)
        return HWY_DYNAMIC_DISPATCH(paintCounts)(shading, samples, colours);
    Shader shader(shading);
    std::ranges::transform(samples, colours, [&](const Sample& sample) { return shader.colourOf(sample); });
}

}  // namespace descant::escape
#endif
