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
constexpr std::size_t twinBytes = 8;
constexpr hn::CappedTag<float, twinBytes> twinTag;
constexpr hn::Rebind<std::uint8_t, decltype(twinTag)> rootTag;
constexpr hn::RebindToSigned<decltype(twinTag)> levelTag;
using Twin = hn::Vec<decltype(twinTag)>;

/// The weights of a box filter along one axis: how much of each of `Taps` pixels, from `first` on, lies in the box.
template <int Taps>
struct Overlap {
    int first;
    std::array<float, Taps> weights;

    HWY_INLINE Overlap(double from, float width, int side) {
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
void cutWith(const std::uint8_t* roots, Size size, glm::dvec2 corner, glm::dvec2 step, float width, float share,
             std::span<glm::vec3> sums) {
    const float scale = 1 / (255.0F * 255.0F * width * width);
    const std::size_t stride = pixelBytes * static_cast<std::size_t>(size.width);
    for (glm::vec3& sum : sums) {
        const Overlap<Taps> across(corner.x, width, size.width);
        const Overlap<Taps> down(corner.y, width, size.height);
        const std::uint8_t* first =
            roots + stride * static_cast<std::size_t>(down.first) + pixelBytes * static_cast<std::size_t>(across.first);
        std::array<float, twinBytes> both{};
        for (std::size_t lane = 0; lane < twinBytes; lane += hn::Lanes(twinTag)) {
            Twin total = hn::Zero(twinTag);
#pragma GCC unroll 6
            for (std::size_t y = 0; y < down.weights.size(); ++y) {
                Twin row = hn::Zero(twinTag);
#pragma GCC unroll 6
                for (std::size_t x = 0; x < across.weights.size(); ++x) {
                    const Twin root = hn::ConvertTo(
                        twinTag,
                        hn::PromoteTo(levelTag, hn::LoadU(rootTag, first + y * stride + x * pixelBytes + lane)));
                    row = hn::MulAdd(root * root, hn::Set(twinTag, across.weights[x]), row);
                }
                total = hn::MulAdd(row, hn::Set(twinTag, down.weights[y]), total);
            }
            hn::StoreU(total * hn::Set(twinTag, scale), twinTag, &both[lane]);
        }
        sum += glm::vec3(both[0], both[1], both[2]) * (1 - share) + glm::vec3(both[3], both[4], both[5]) * share;
        corner += step;
    }
}

}  // namespace

/// Adds to `sums` the means of boxes `width` pixels wide (1 to 5), which begin at `corner` and are `step` apart.
// NOLINTNEXTLINE(misc-use-internal-linkage): HWY_EXPORT takes its address
void cutRow(const std::uint8_t* roots, Size size, glm::dvec2 corner, glm::dvec2 step, float width, float share,
            std::span<glm::vec3> sums) {
    constexpr std::array kernels{cutWith<2>, cutWith<3>, cutWith<4>, cutWith<5>, cutWith<6>};
    kernels.at(static_cast<std::size_t>(std::ceil(width)) - 1)(roots, size, corner, step, width, share, sums);
}

}  // namespace descant::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace descant {

HWY_EXPORT(cutRow);

ZoomResampler::ZoomResampler(const ZoomKeyframe& backdrop)
    : size_(backdrop.size),
      fineness_(static_cast<std::size_t>(backdrop.fineness)),
      roots_(pixelBytes * (size_.area() + 1)) {}

void ZoomResampler::store(std::size_t colouring, const RenderRequest& part, std::span<const Pixel> pixels) {
    static const auto lightOf = [] {
        std::array<float, 256> table{};
        for (std::size_t level = 0; level < table.size(); ++level) {
            table[level] = toLinear(glm::vec3(static_cast<float>(level) / 255)).x;
        }
        return table;
    }();
    const auto rootOf = [](float light) { return static_cast<std::uint8_t>(std::lrint(255 * std::sqrt(light))); };
    std::array<std::uint8_t, 256> rootOfLevel{};
    std::ranges::transform(lightOf, rootOfLevel.begin(), rootOf);

    const auto columns = static_cast<std::size_t>(part.bandSize().width);
    const auto meanRootAt = [&](const Pixel* corner) -> glm::vec<3, std::uint8_t> {
        if (fineness_ == 1) return {rootOfLevel[corner->r], rootOfLevel[corner->g], rootOfLevel[corner->b]};
        glm::vec3 sum(0);
        for (std::size_t y = 0; y < fineness_; ++y) {
            for (const Pixel pixel : std::span(corner + y * columns, fineness_)) {
                sum += glm::vec3(lightOf[pixel.r], lightOf[pixel.g], lightOf[pixel.b]);
            }
        }
        sum /= static_cast<float>(fineness_ * fineness_);
        return {rootOf(sum.r), rootOf(sum.g), rootOf(sum.b)};
    };
    const auto corner = glm::vec<2, std::size_t>(part.corner()) / fineness_;
    parallelInOrder(pixels.size() / columns / fineness_, {}, [&](std::size_t row) {
        const std::size_t place = (corner.y + row) * static_cast<std::size_t>(size_.width) + corner.x;
        std::uint8_t* to = &roots_[pixelBytes * place + 3 * colouring];
        for (std::size_t column = 0; column < columns; column += fineness_, to += pixelBytes) {
            const auto root = meanRootAt(&pixels[row * fineness_ * columns + column]);
            to[0] = root.r;
            to[1] = root.g;
            to[2] = root.b;
        }
    });
}

void ZoomResampler::cut(const Crop& crop, double colouring, Size frame, std::span<glm::vec3> sums) const {
    const auto placeOf = [&](double x, double y) { return pixelAt(crop(spotAt({x, y}, frame)), size_); };
    const glm::dvec2 step = placeOf(1, 0) - placeOf(0, 0);
    // The keyframe's own pixels already blur by a width of 1, and the widths of blurs add in quadrature.
    const double width = std::clamp(std::sqrt(std::max(glm::dot(step, step) - 1, 0.0)), 1.0, 5.0);
    const auto columns = static_cast<std::size_t>(frame.width);
    const std::size_t first = std::min(static_cast<std::size_t>(colouring), count - 2);
    const auto share = static_cast<float>(colouring - static_cast<double>(first));
    parallelInOrder(static_cast<std::size_t>(frame.height), {}, [&](std::size_t row) {
        HWY_DYNAMIC_DISPATCH(cutRow)
        (&roots_[3 * first], size_, placeOf(0.5, static_cast<double>(row) + 0.5) - width / 2, step,
         static_cast<float>(width), share, sums.subspan(row * columns, columns));
    });
}

}  // namespace descant
#endif
