#include "render/colour/encode.h"

#include <bit>
#include <cstring>

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/colour/encode.cpp"
#include <hwy/foreach_target.h>

#include "math/simd/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::HWY_NAMESPACE {
namespace {

using namespace floats::HWY_NAMESPACE;

static_assert(std::endian::native == std::endian::little);

HWY_INLINE Words hashLanes(Words bits) {
    bits = hn::Xor(bits, hn::ShiftRight<16>(bits)) * hn::Set(wordTag, 0x7FEB352DU);
    bits = hn::Xor(bits, hn::ShiftRight<15>(bits)) * hn::Set(wordTag, 0x846CA68BU);
    return hn::Xor(bits, hn::ShiftRight<16>(bits));
}

HWY_INLINE Ints srgbLevelOf(Floats linear, Floats dither) {
    linear = hn::Min(hn::Max(linear, every(0)), every(1));
    // This polynomial is within 0.005 of an 8-bit level of the sRGB transfer curve.
    const Floats curve = polynomial(hn::Sqrt(hn::Sqrt(linear)), -15.7332524F, 42.1606442F, 317.217004F, -142.532319F,
                                    70.1941482F, -16.3090357F);
    return hn::ConvertTo(intTag,
                         hn::IfThenElse(linear <= every(0.0031308F), linear * every(12.92F * 255), curve) + dither);
}

}  // namespace

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void addRun(const float* rgb, float ceiling, float* sums, std::size_t count, bool isFirst) {
    std::size_t at = 0;
    for (; at + floatLanes <= count; at += floatLanes) {
        const Floats clamped = hn::Min(hn::Max(hn::LoadU(floatTag, rgb + at), every(0)), every(ceiling));
        hn::StoreU(isFirst ? clamped : clamped + hn::LoadU(floatTag, sums + at), floatTag, sums + at);
    }
    for (; at < count; ++at) sums[at] = (rgb[at] > 0 ? std::min(rgb[at], ceiling) : 0) + (isFirst ? 0 : sums[at]);
}

// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void ditherRun(std::span<const glm::vec3> sums, int samples, glm::ivec2 first, std::uint32_t seed, Pixel* pixels) {
    const Words row =
        hashLanes(hn::Set(wordTag, static_cast<std::uint32_t>(first.y)) + hashLanes(hn::Set(wordTag, seed)));
    const Words start = row + hn::Iota(wordTag, static_cast<std::uint32_t>(first.x));
    const Floats perSample = every(1 / static_cast<float>(samples));
    forEachVector(sums.data(), pixels, sums.size(), [&](const glm::vec3* from, Pixel* to, std::size_t index) HWY_ATTR {
        Floats red;
        Floats green;
        Floats blue;
        hn::LoadInterleaved3(floatTag, &from->x, red, green, blue);
        const Words noise = hn::ShiftRight<8>(hashLanes(start + hn::Set(wordTag, static_cast<std::uint32_t>(index))));
        const Floats dither = polynomial(
            hn::ConvertTo(floatTag, hn::And(hn::BitCast(intTag, noise), hn::Set(intTag, 255))), 0.02F, 0.96F / 255);
        const Ints packed = srgbLevelOf(red * perSample, dither) +
                            hn::ShiftLeft<8>(srgbLevelOf(green * perSample, dither)) +
                            hn::ShiftLeft<16>(srgbLevelOf(blue * perSample, dither));
        std::array<std::int32_t, floatLanes> words;  // NOLINT(cppcoreguidelines-pro-type-member-init): filled next
        hn::StoreU(hn::Or(packed, hn::Set(intTag, -0x1000000)), intTag, words.data());
        std::memcpy(&to->r, words.data(), sizeof words);
    });
}

}  // namespace descant::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant {

HWY_EXPORT(addRun);
HWY_EXPORT(ditherRun);

void accumulateSamples(std::span<const glm::vec3> rgb, float ceiling, glm::vec3* sums, bool isFirst) {
    HWY_DYNAMIC_DISPATCH(addRun)(&rgb.front().x, ceiling, &sums->x, 3 * rgb.size(), isFirst);
}

void ditherToSrgb(std::span<const glm::vec3> sums, int samples, glm::ivec2 first, std::uint32_t seed, Pixel* pixels) {
    HWY_DYNAMIC_DISPATCH(ditherRun)(sums, samples, first, seed, pixels);
}

}  // namespace descant
#endif
