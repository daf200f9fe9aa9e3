#include "import/media/picture_measure.h"

#include <algorithm>
#include <climits>
#include <glm/glm.hpp>
#include <numbers>
#include <utility>

#include "base/error.h"
#include "families/common/box_count.h"

namespace descant {
namespace {

/// The contrast, out of 255, that foreground must exceed. Anything fainter may be dither or noise.
constexpr int faintestInk = 8;

/// Calls `visit` with each pixel's position and colour. Alpha is premultiplied, so all transparent pixels are equal.
template <class Visit>
void forEachPixel(const PictureRows& picture, const Visit& visit) {
    picture.forEach([&](const PixelRun& run) {
        glm::ivec2 place(run.firstX, run.y);
        for (std::size_t at = 0; at < run.bytes.size(); at += 4, place.x += run.stepX) {
            const std::uint8_t* bytes = &run.bytes[at];
            const glm::ivec4 colour(bytes[0], bytes[1], bytes[2], bytes[3]);
            visit(place, colour.a == 255 ? colour : glm::ivec4(glm::ivec3(colour) * colour.a / 255, colour.a));
        }
    });
}

/// The commonest colour among the pixels whose position `isIncluded` accepts. Similar colours are counted in one bin,
/// which is represented by its last pixel in the picture.
template <class Counts>
glm::ivec4 commonestColour(const PictureRows& picture, const Counts& counts) {
    struct Votes {
        std::size_t count = 0;
        std::pair<int, int> lastRowAndColumn;
        glm::ivec4 colour{0};
    };
    std::vector<Votes> votes(1U << 12U);
    forEachPixel(picture, [&](glm::ivec2 place, const glm::ivec4& colour) {
        if (!counts(place)) return;
        const glm::uvec4 coarse = colour / 32;
        Votes& own = votes[coarse.r + 8 * coarse.g + 64 * coarse.b + 512 * coarse.a];
        ++own.count;
        if (std::pair(place.y, place.x) >= own.lastRowAndColumn) own = {own.count, {place.y, place.x}, colour};
    });
    return std::ranges::max(votes, {}, [](const Votes& each) { return std::pair(each.count, each.lastRowAndColumn); })
        .colour;
}

/// Otsu's method: the contrast threshold that maximises the variance between foreground and background.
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

/// A mask of the pixels that stand out from a background colour, with one bit for each pixel.
class InkMap {
public:
    InkMap(const PictureRows& picture, const glm::ivec4& background) : size_(picture.size), isInk_(size_.area()) {
        const auto contrastOf = [&](const glm::ivec4& colour) {
            const glm::ivec4 apart = glm::abs(colour - background);
            return std::max({apart.x, apart.y, apart.z, apart.w});
        };
        std::array<double, 256> counts{};
        forEachPixel(picture, [&](glm::ivec2, const glm::ivec4& colour) {
            ++counts[static_cast<std::size_t>(contrastOf(colour))];
        });
        // The threshold is halved, because thin lines and dim colours belong to the set too.
        const int threshold = std::max(thresholdOf(counts) / 2, faintestInk);
        forEachPixel(picture, [&](glm::ivec2 place, const glm::ivec4& colour) {
            if (contrastOf(colour) > threshold) isInk_[indexOf(place)] = true;
        });
        double area = 0;
        double rim = 0;
        forEach([&](glm::ivec2 place) {
            low_ = glm::min(low_, place);
            high_ = glm::max(high_, place);
            ++area;
            rim += static_cast<double>(place.x == 0 || !isInk({place.x - 1, place.y})) +
                   static_cast<double>(place.y == 0 || !isInk({place.x, place.y - 1}));
        });
        if (area == 0) throw InputError("nothing in this picture stands out from its background");
        width_ = area / rim;
    }

    [[nodiscard]] bool isInk(glm::ivec2 place) const { return isInk_[indexOf(place)]; }
    [[nodiscard]] int side() const { return std::max(high_.x - low_.x, high_.y - low_.y) + 1; }
    /// True if the foreground is made of lines or dots, and not of broad shapes.
    [[nodiscard]] bool isFine() const { return width_ < side() / 24.0; }
    [[nodiscard]] bool spansPicture() const {
        return high_.x - low_.x > 0.95 * size_.width && high_.y - low_.y > 0.95 * size_.height;
    }

    /// Fits the box-counting dimension, corrected for line width. A box meets a wide line wherever a box larger by that
    /// width would meet an ideal line. Without the correction, a circle would have a dimension of 1.1 or more.
    [[nodiscard]] Measurement measure() const {
        constexpr double smallestBox = 3;
        const double spread = isFine() ? std::max(slantOfLines * width_ - 1, 0.0) : 0;
        int levels = 0;
        while (side() / std::exp2(levels) >= (levels < 5 ? 1 : smallestBox)) ++levels;
        if (levels < 5) throw InputError("what it shows is {} pixels across, and 16 are the fewest to measure", side());
        std::vector<glm::dvec2> plot;
        for (int halvings = 0; const double boxes : boxCounts(levels)) {
            const double larger = std::log2(1 + spread * std::exp2(halvings) / side());
            plot.emplace_back(halvings++ - larger, std::log2(boxes) - 2 * larger);
        }
        const std::size_t fitted = std::clamp<std::size_t>(plot.size() - 4, 3, 6);
        return slopeOf("box_dimension", std::move(plot), fitted);
    }

private:
    /// The average ratio of a staircase of pixel edges to the length of the line that it follows.
    static constexpr double slantOfLines = 4 / std::numbers::pi;

    [[nodiscard]] std::size_t indexOf(glm::ivec2 place) const {
        return static_cast<std::size_t>(place.y) * static_cast<std::size_t>(size_.width) +
               static_cast<std::size_t>(place.x);
    }

    template <class Visit>
    void forEach(const Visit& visit) const {
        for (int y = 0; y < size_.height; ++y) {
            for (int x = 0; x < size_.width; ++x) {
                if (isInk({x, y})) visit({x, y});
            }
        }
    }

    /// The number of boxes with foreground in them after 0, 1, ... halvings. The boxes divide the longer side evenly,
    /// so that none hangs over the edge.
    [[nodiscard]] std::vector<double> boxCounts(int levels) const {
        auto across = static_cast<std::size_t>(std::exp2(levels - 1));
        const double perPixel = static_cast<double>(across) / side();
        std::vector<bool> isInked(across * across);
        forEach([&](glm::ivec2 place) {
            const glm::uvec2 box = (glm::dvec2(place - low_) + 0.5) * perPixel;
            isInked[box.y * across + box.x] = true;
        });
        std::vector<double> counts;
        for (; across > 0; across /= 2) {
            counts.insert(counts.begin(), static_cast<double>(std::count(isInked.begin(), isInked.end(), true)));
            std::vector<bool> coarser(std::max<std::size_t>(across * across / 4, 1));
            for (std::size_t box = 0; box < isInked.size(); ++box) {
                if (isInked[box]) coarser[box / across / 2 * (across / 2) + box % across / 2] = true;
            }
            isInked = std::move(coarser);
        }
        return counts;
    }

    Size size_;
    std::vector<bool> isInk_;
    glm::ivec2 low_{INT_MAX};
    glm::ivec2 high_{0};
    double width_ = 0;
};

}  // namespace

Measurement boxDimensionOf(const PictureRows& picture) {
    // The background is the commonest colour in a border, which is wide enough to outweigh a thin frame.
    const int border = std::max(std::min(picture.size.width, picture.size.height) / 50, 1);
    const InkMap ink(picture, commonestColour(picture, [&](glm::ivec2 place) {
                         return std::min({place.x, place.y, picture.size.width - 1 - place.x,
                                          picture.size.height - 1 - place.y}) < border;
                     }));
    Measurement measure = ink.measure();
    // A carpet fractal that reaches the edges is mistaken for the background, and its holes give a dimension near 2. In
    // that case, measure again with the holes' colour as the background.
    if (measure.value.asReal() < 1.96 || !ink.spansPicture() || !ink.isFine()) return measure;
    return InkMap(picture, commonestColour(picture, [&](glm::ivec2 place) { return ink.isInk(place); })).measure();
}

}  // namespace descant
