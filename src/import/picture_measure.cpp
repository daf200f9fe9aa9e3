#include "import/picture_measure.h"

#include <algorithm>
#include <climits>
#include <glm/glm.hpp>
#include <numbers>
#include <utility>

#include "base/error.h"
#include "families/box_count.h"

namespace descant {
namespace {

/// Of 255. Anything fainter may be dither or noise.
constexpr int faintestInk = 8;

/// The colour is multiplied by alpha, so that all that is clear is alike.
glm::ivec4 colourAt(const Bitmap& picture, std::size_t pixel) {
    const std::uint8_t* bytes = &picture.bytes[4 * pixel];
    return {glm::ivec3(bytes[0], bytes[1], bytes[2]) * int{bytes[3]} / 255, bytes[3]};
}

glm::ivec2 placeOf(std::size_t pixel, Size size) {
    return {pixel % static_cast<std::size_t>(size.width), pixel / static_cast<std::size_t>(size.width)};
}

/// Of the pixels that count.
glm::ivec4 commonestColour(const Bitmap& picture, const std::function<bool(std::size_t)>& counts) {
    std::vector<std::pair<std::size_t, std::size_t>> votes(1U << 12U);
    for (std::size_t pixel = 0; pixel < picture.size.area(); ++pixel) {
        if (!counts(pixel)) continue;
        auto& [count, last] =
            votes[static_cast<std::size_t>(glm::dot(glm::dvec4(colourAt(picture, pixel) / 32), {1, 8, 64, 512}))];
        ++count;
        last = pixel;
    }
    return colourAt(picture, std::ranges::max(votes).second);
}

/// Otsu's: the contrast that parts ink from ground with the most variance between the two.
int thresholdOf(const std::array<double, 256>& counts) {
    double all = 0;
    double allSum = 0;
    for (std::size_t level = 0; level < counts.size(); ++level) {
        all += counts[level];
        allSum += counts[level] * static_cast<double>(level);
    }
    double under = 0;
    double underSum = 0;
    std::pair<double, int> best;
    for (std::size_t level = 0; level < counts.size(); ++level) {
        under += counts[level];
        underSum += counts[level] * static_cast<double>(level);
        if (under == 0 || under == all) continue;
        const double apart = (allSum - underSum) / (all - under) - underSum / under;
        best = std::max(best, {under * (all - under) * apart * apart, static_cast<int>(level)});
    }
    return best.second;
}

/// The pixels that stand out from a colour.
class InkMap {
public:
    InkMap(const Bitmap& picture, const glm::ivec4& background) : size_(picture.size), contrasts_(size_.area()) {
        std::array<double, 256> counts{};
        for (std::size_t pixel = 0; pixel < contrasts_.size(); ++pixel) {
            const glm::ivec4 apart = glm::abs(colourAt(picture, pixel) - background);
            contrasts_[pixel] = static_cast<std::uint8_t>(std::max({apart.x, apart.y, apart.z, apart.w}));
            ++counts[contrasts_[pixel]];
        }
        // Thin lines and dim colours belong to the set too.
        threshold_ = std::max(thresholdOf(counts) / 2, faintestInk);
        const auto width = static_cast<std::size_t>(size_.width);
        double area = 0;
        double rim = 0;
        forEach([&](glm::ivec2 place, std::size_t pixel) {
            low_ = glm::min(low_, place);
            high_ = glm::max(high_, place);
            ++area;
            rim += static_cast<double>(place.x == 0 || !isInk(pixel - 1)) +
                   static_cast<double>(place.y == 0 || !isInk(pixel - width));
        });
        if (area == 0) throw InputError("nothing in this picture stands out from its background");
        width_ = area / rim;
    }

    [[nodiscard]] bool isInk(std::size_t pixel) const { return std::cmp_greater(contrasts_[pixel], threshold_); }
    [[nodiscard]] int side() const { return std::max(high_.x - low_.x, high_.y - low_.y) + 1; }
    /// Whether it is made of lines or dots, and not of broad shapes.
    [[nodiscard]] bool isFine() const { return width_ < side() / 24.0; }
    [[nodiscard]] bool spansPicture() const {
        return high_.x - low_.x > 0.95 * size_.width && high_.y - low_.y > 0.95 * size_.height;
    }

    /// A box meets a line of some width where a box that much larger would meet one of none. Without allowing for that,
    /// a circle would have a dimension of 1.1 or more.
    [[nodiscard]] Measure measure() const {
        constexpr double smallestBox = 3;
        const double spread = isFine() ? std::max(slantOfLines * width_ - 1, 0.0) : 0;
        std::vector<glm::dvec2> plot;
        for (int halvings = 0; side() / std::exp2(halvings) >= (halvings < 5 ? 1 : smallestBox); ++halvings) {
            const double larger = std::log2(1 + spread * std::exp2(halvings) / side());
            plot.emplace_back(halvings - larger, std::log2(boxesAfter(halvings)) - 2 * larger);
        }
        if (plot.size() < 5)
            throw InputError("what it shows is {} pixels across, and 16 are the fewest to measure", side());
        const std::size_t fitted = std::clamp<std::size_t>(plot.size() - 4, 3, 6);
        return slopeOf("box_dimension", std::move(plot), fitted);
    }

private:
    /// A rim of pixels is this much longer than the line that it follows, on average.
    static constexpr double slantOfLines = 4 / std::numbers::pi;

    template <class Visit>
    void forEach(const Visit& visit) const {
        std::size_t pixel = 0;
        for (int y = 0; y < size_.height; ++y) {
            for (int x = 0; x < size_.width; ++x, ++pixel) {
                if (isInk(pixel)) visit({x, y}, pixel);
            }
        }
    }

    /// The boxes divide the longer side evenly, so that none hangs over the edge.
    [[nodiscard]] double boxesAfter(int halvings) const {
        const double perPixel = std::exp2(halvings) / side();
        const auto across = static_cast<std::size_t>(std::exp2(halvings));
        std::vector<bool> isInked(across * across);
        forEach([&](glm::ivec2 place, std::size_t /*pixel*/) {
            const glm::uvec2 box = (glm::dvec2(place - low_) + 0.5) * perPixel;
            isInked[box.y * across + box.x] = true;
        });
        return static_cast<double>(std::count(isInked.begin(), isInked.end(), true));
    }

    Size size_;
    std::vector<std::uint8_t> contrasts_;
    int threshold_ = 0;
    glm::ivec2 low_{INT_MAX};
    glm::ivec2 high_{0};
    double width_ = 0;
};

}  // namespace

Measure boxDimensionOf(const Bitmap& picture) {
    // Wide enough to outvote a frame.
    const int border = std::max(std::min(picture.size.width, picture.size.height) / 50, 1);
    const InkMap ink(picture, commonestColour(picture, [&](std::size_t pixel) {
                         const glm::ivec2 place = placeOf(pixel, picture.size);
                         return std::min({place.x, place.y, picture.size.width - 1 - place.x,
                                          picture.size.height - 1 - place.y}) < border;
                     }));
    Measure measure = ink.measure();
    // A carpet that reaches the edges is taken for the background. Its holes are then found everywhere.
    if (measure.value.real() < 1.96 || !ink.spansPicture() || !ink.isFine()) return measure;
    return InkMap(picture, commonestColour(picture, [&](std::size_t pixel) { return ink.isInk(pixel); })).measure();
}

}  // namespace descant
