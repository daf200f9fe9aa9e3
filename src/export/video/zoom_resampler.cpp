#include "export/video/zoom_resampler.h"

#include "platform/threads.h"
#include "scene/types/gradient.h"

// Highway compiles this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "export/video/zoom_resampler.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace descant::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t pixelBytes = ZoomResampler::pixelBytes;
/// The bytes of one SIMD load: a pixel in two colourings, and two bytes that are ignored.
constexpr std::size_t pairBytes = 8;
constexpr hn::CappedTag<float, pairBytes> pairTag;
constexpr hn::Rebind<std::uint8_t, decltype(pairTag)> rootTag;
constexpr hn::RebindToSigned<decltype(pairTag)> levelTag;
using Pair = hn::Vec<decltype(pairTag)>;

/// The weights of a box filter along one axis: how much of each of `Taps` pixels, from `first` on, lies in the box.
template <int Taps>
struct BoxWeights {
    int first;
    std::array<float, Taps> weights;

    HWY_INLINE BoxWeights(double from, float width, int side) {
        from = std::min(std::max(from, 0.0), static_cast<double>(side - Taps));
        first = static_cast<int>(from);
        const auto start = static_cast<float>(from - first);
        weights[0] = 1 - start;
        for (int tap = 1; tap < Taps; ++tap) {
            weights[tap] = std::min(std::max(start + width - static_cast<float>(tap), 0.0F), 1.0F);
        }
    }
};

template <int Taps>
void resampleWith(const std::uint8_t* roots, Size size, glm::dvec2 corner, glm::dvec2 step, float width, float blend,
                  std::span<glm::vec3> sums) {
    const float scale = 1 / (255.0F * 255.0F * width * width);
    const std::size_t stride = pixelBytes * static_cast<std::size_t>(size.width);
    for (glm::vec3& sum : sums) {
        const BoxWeights<Taps> across(corner.x, width, size.width);
        const BoxWeights<Taps> down(corner.y, width, size.height);
        const std::uint8_t* first =
            roots + stride * static_cast<std::size_t>(down.first) + pixelBytes * static_cast<std::size_t>(across.first);
        std::array<float, pairBytes> both{};
        for (std::size_t lane = 0; lane < pairBytes; lane += hn::Lanes(pairTag)) {
            Pair total = hn::Zero(pairTag);
#pragma GCC unroll 6
            for (std::size_t y = 0; y < down.weights.size(); ++y) {
                Pair row = hn::Zero(pairTag);
#pragma GCC unroll 6
                for (std::size_t x = 0; x < across.weights.size(); ++x) {
                    const Pair root = hn::ConvertTo(
                        pairTag,
                        hn::PromoteTo(levelTag, hn::LoadU(rootTag, first + y * stride + x * pixelBytes + lane)));
                    row = hn::MulAdd(root * root, hn::Set(pairTag, across.weights[x]), row);
                }
                total = hn::MulAdd(row, hn::Set(pairTag, down.weights[y]), total);
            }
            hn::StoreU(total * hn::Set(pairTag, scale), pairTag, &both[lane]);
        }
        sum += glm::vec3(both[0], both[1], both[2]) * (1 - blend) + glm::vec3(both[3], both[4], both[5]) * blend;
        corner += step;
    }
}

}  // namespace

/// Adds to `sums` the means of boxes `width` pixels wide (1 to 5), which begin at `corner` and are `step` apart.
// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void resampleRow(const std::uint8_t* roots, Size size, glm::dvec2 corner, glm::dvec2 step, float width, float blend,
                 std::span<glm::vec3> sums) {
    constexpr std::array kernels{resampleWith<2>, resampleWith<3>, resampleWith<4>, resampleWith<5>, resampleWith<6>};
    kernels.at(static_cast<std::size_t>(std::ceil(width)) - 1)(roots, size, corner, step, width, blend, sums);
}

}  // namespace descant::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant {

HWY_EXPORT(resampleRow);

ZoomResampler::ZoomResampler(const ZoomKeyframe& keyframe)
    : size_(keyframe.size),
      supersampling_(static_cast<std::size_t>(keyframe.supersampling)),
      roots_(pixelBytes * (size_.area() + 1)) {}

void ZoomResampler::store(std::size_t colouring, const RenderRequest& part, std::span<const Pixel> pixels) {
    static const auto linearOf = [] {
        std::array<float, 256> table{};
        for (std::size_t level = 0; level < table.size(); ++level) {
            table[level] = toLinear(glm::vec3(static_cast<float>(level) / 255)).x;
        }
        return table;
    }();
    const auto rootOf = [](float linear) { return static_cast<std::uint8_t>(std::lrint(255 * std::sqrt(linear))); };
    std::array<std::uint8_t, 256> rootOfLevel{};
    std::ranges::transform(linearOf, rootOfLevel.begin(), rootOf);

    const auto columns = static_cast<std::size_t>(part.bandSize().width);
    const auto meanRootAt = [&](const Pixel* corner) -> glm::vec<3, std::uint8_t> {
        if (supersampling_ == 1) return {rootOfLevel[corner->r], rootOfLevel[corner->g], rootOfLevel[corner->b]};
        glm::vec3 sum(0);
        for (std::size_t y = 0; y < supersampling_; ++y) {
            for (const Pixel pixel : std::span(corner + y * columns, supersampling_)) {
                sum += glm::vec3(linearOf[pixel.r], linearOf[pixel.g], linearOf[pixel.b]);
            }
        }
        sum /= static_cast<float>(supersampling_ * supersampling_);
        return {rootOf(sum.r), rootOf(sum.g), rootOf(sum.b)};
    };
    const auto corner = glm::vec<2, std::size_t>(part.corner()) / supersampling_;
    parallelInOrder(pixels.size() / columns / supersampling_, {}, [&](std::size_t row) {
        const std::size_t index = (corner.y + row) * static_cast<std::size_t>(size_.width) + corner.x;
        std::uint8_t* to = &roots_[pixelBytes * index + 3 * colouring];
        for (std::size_t column = 0; column < columns; column += supersampling_, to += pixelBytes) {
            const auto root = meanRootAt(&pixels[row * supersampling_ * columns + column]);
            to[0] = root.r;
            to[1] = root.g;
            to[2] = root.b;
        }
    });
}

void ZoomResampler::resample(const Crop& crop, double colouring, Size frame, std::span<glm::vec3> sums) const {
    const auto positionOf = [&](double x, double y) { return pixelAt(crop(screenPointAt({x, y}, frame)), size_); };
    const glm::dvec2 step = positionOf(1, 0) - positionOf(0, 0);
    // The keyframe's own pixels already blur by a width of 1, and the widths of blurs add in quadrature.
    const double width = std::clamp(std::sqrt(std::max(glm::dot(step, step) - 1, 0.0)), 1.0, 5.0);
    const auto columns = static_cast<std::size_t>(frame.width);
    const std::size_t first = std::min(static_cast<std::size_t>(colouring), colouringCount - 2);
    const auto blend = static_cast<float>(colouring - static_cast<double>(first));
    parallelInOrder(static_cast<std::size_t>(frame.height), {}, [&](std::size_t row) {
        HWY_DYNAMIC_DISPATCH(resampleRow)
        (&roots_[3 * first], size_, positionOf(0.5, static_cast<double>(row) + 0.5) - width / 2, step,
         static_cast<float>(width), blend, sums.subspan(row * columns, columns));
    });
}

}  // namespace descant
#endif
