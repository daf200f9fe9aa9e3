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
constexpr int minContrast = 8;

/// Calls `visit` with each pixel's position and colour. Alpha is premultiplied, so all transparent pixels are equal.
template <class Visit>
void forEachPixel(const PictureRows& picture, const Visit& visit) {
    picture.forEach([&](const PixelRun& run) {
        glm::ivec2 position(run.firstX, run.y);
        for (std::size_t at = 0; at < run.bytes.size(); at += 4, position.x += run.stepX) {
            const std::uint8_t* bytes = &run.bytes[at];
            const glm::ivec4 colour(bytes[0], bytes[1], bytes[2], bytes[3]);
            visit(position, colour.a == 255 ? colour : glm::ivec4(glm::ivec3(colour) * colour.a / 255, colour.a));
        }
    });
}

/// The commonest colour among the pixels whose position `isIncluded` accepts. Similar colours are counted in one bin,
/// which is represented by its last pixel in the picture.
template <class Predicate>
glm::ivec4 commonestColour(const PictureRows& picture, const Predicate& isIncluded) {
    struct Votes {
        std::size_t count = 0;
        std::pair<int, int> lastRowAndColumn;
        glm::ivec4 colour{0};
    };
    std::vector<Votes> votes(1U << 12U);
    forEachPixel(picture, [&](glm::ivec2 position, const glm::ivec4& colour) {
        if (!isIncluded(position)) return;
        const glm::uvec4 coarse = colour / 32;
        Votes& bin = votes[coarse.r + 8 * coarse.g + 64 * coarse.b + 512 * coarse.a];
        ++bin.count;
        if (std::pair(position.y, position.x) >= bin.lastRowAndColumn)
            bin = {bin.count, {position.y, position.x}, colour};
    });
    return std::ranges::max(votes, {}, [](const Votes& each) { return std::pair(each.count, each.lastRowAndColumn); })
        .colour;
}

/// Otsu's method: the contrast threshold that maximises the variance between foreground and background.
int otsuThreshold(const std::array<double, 256>& counts) {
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
        const double difference = (allSum - underSum) / (all - under) - underSum / under;
        best = std::max(best, {under * (all - under) * difference * difference, static_cast<int>(level)});
    }
    return best.second;
}

/// A mask of the pixels that stand out from a background colour, with one bit for each pixel.
class ForegroundMask {
public:
    ForegroundMask(const PictureRows& picture, const glm::ivec4& background)
        : size_(picture.size), isForeground_(size_.area()) {
        const auto contrastOf = [&](const glm::ivec4& colour) {
            const glm::ivec4 difference = glm::abs(colour - background);
            return std::max({difference.x, difference.y, difference.z, difference.w});
        };
        std::array<double, 256> counts{};
        forEachPixel(picture, [&](glm::ivec2, const glm::ivec4& colour) {
            ++counts[static_cast<std::size_t>(contrastOf(colour))];
        });
        // The threshold is halved, because thin lines and dim colours belong to the set too.
        const int threshold = std::max(otsuThreshold(counts) / 2, minContrast);
        forEachPixel(picture, [&](glm::ivec2 position, const glm::ivec4& colour) {
            if (contrastOf(colour) > threshold) isForeground_[indexOf(position)] = true;
        });
        double area = 0;
        double edges = 0;
        forEach([&](glm::ivec2 position) {
            low_ = glm::min(low_, position);
            high_ = glm::max(high_, position);
            ++area;
            edges += static_cast<double>(position.x == 0 || !isForeground({position.x - 1, position.y})) +
                     static_cast<double>(position.y == 0 || !isForeground({position.x, position.y - 1}));
        });
        if (area == 0) throw InputError("nothing in this picture stands out from its background");
        lineWidth_ = area / edges;
    }

    [[nodiscard]] bool isForeground(glm::ivec2 position) const { return isForeground_[indexOf(position)]; }
    [[nodiscard]] int side() const { return std::max(high_.x - low_.x, high_.y - low_.y) + 1; }
    /// True if the foreground is made of lines or dots, and not of broad shapes.
    [[nodiscard]] bool isThin() const { return lineWidth_ < side() / 24.0; }
    [[nodiscard]] bool spansPicture() const {
        return high_.x - low_.x > 0.95 * size_.width && high_.y - low_.y > 0.95 * size_.height;
    }

    /// Fits the box-counting dimension, corrected for line width. A box meets a wide line wherever a box larger by that
    /// width would meet an ideal line. Without the correction, a circle would have a dimension of 1.1 or more.
    [[nodiscard]] Measurement measure() const {
        constexpr double smallestBox = 3;
        const double spread = isThin() ? std::max(staircaseFactor * lineWidth_ - 1, 0.0) : 0;
        int levels = 0;
        while (side() / std::exp2(levels) >= (levels < 5 ? 1 : smallestBox)) ++levels;
        if (levels < 5) throw InputError("what it shows is {} pixels across, and 16 are the fewest to measure", side());
        std::vector<glm::dvec2> plot;
        for (int halvings = 0; const double boxes : boxCounts(levels)) {
            const double larger = std::log2(1 + spread * std::exp2(halvings) / side());
            plot.emplace_back(halvings++ - larger, std::log2(boxes) - 2 * larger);
        }
        const std::size_t fitted = std::clamp<std::size_t>(plot.size() - 4, 3, 6);
        return fitSlope("box_dimension", std::move(plot), fitted);
    }

private:
    /// The average ratio of a staircase of pixel edges to the length of the line that it follows.
    static constexpr double staircaseFactor = 4 / std::numbers::pi;

    [[nodiscard]] std::size_t indexOf(glm::ivec2 position) const {
        return static_cast<std::size_t>(position.y) * static_cast<std::size_t>(size_.width) +
               static_cast<std::size_t>(position.x);
    }

    template <class Visit>
    void forEach(const Visit& visit) const {
        for (int y = 0; y < size_.height; ++y) {
            for (int x = 0; x < size_.width; ++x) {
                if (isForeground({x, y})) visit({x, y});
            }
        }
    }

    /// The number of boxes with foreground in them after 0, 1, ... halvings. The boxes divide the longer side evenly,
    /// so that none hangs over the edge.
    [[nodiscard]] std::vector<double> boxCounts(int levels) const {
        auto across = static_cast<std::size_t>(std::exp2(levels - 1));
        const double perPixel = static_cast<double>(across) / side();
        std::vector<bool> isOccupied(across * across);
        forEach([&](glm::ivec2 position) {
            const glm::uvec2 box = (glm::dvec2(position - low_) + 0.5) * perPixel;
            isOccupied[box.y * across + box.x] = true;
        });
        std::vector<double> counts;
        for (; across > 0; across /= 2) {
            counts.insert(counts.begin(), static_cast<double>(std::count(isOccupied.begin(), isOccupied.end(), true)));
            std::vector<bool> coarser(std::max<std::size_t>(across * across / 4, 1));
            for (std::size_t box = 0; box < isOccupied.size(); ++box) {
                if (isOccupied[box]) coarser[box / across / 2 * (across / 2) + box % across / 2] = true;
            }
            isOccupied = std::move(coarser);
        }
        return counts;
    }

    Size size_;
    std::vector<bool> isForeground_;
    glm::ivec2 low_{INT_MAX};
    glm::ivec2 high_{0};
    double lineWidth_ = 0;
};

}  // namespace

Measurement boxDimensionOf(const PictureRows& picture) {
    // The background is the commonest colour in a border, which is wide enough to outweigh a thin frame.
    const int border = std::max(std::min(picture.size.width, picture.size.height) / 50, 1);
    const ForegroundMask mask(picture, commonestColour(picture, [&](glm::ivec2 position) {
                                  return std::min({position.x, position.y, picture.size.width - 1 - position.x,
                                                   picture.size.height - 1 - position.y}) < border;
                              }));
    Measurement measure = mask.measure();
    // A carpet fractal that reaches the edges is mistaken for the background, and its holes give a dimension near 2. In
    // that case, measure again with the holes' colour as the background.
    if (measure.value.asReal() < 1.96 || !mask.spansPicture() || !mask.isThin()) return measure;
    return ForegroundMask(picture,
                          commonestColour(picture, [&](glm::ivec2 position) { return mask.isForeground(position); }))
        .measure();
}

}  // namespace descant
