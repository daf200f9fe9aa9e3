#include "import/picture_measure.h"

#include <algorithm>
#include <climits>
#include <glm/glm.hpp>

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

/// The commonest colour. A frame drawn along the edge, or a set that touches it, does not mislead that. Where a set
/// takes more room than its ground, the edge decides.
glm::ivec4 backgroundOf(const Bitmap& picture) {
    const auto [width, height] = picture.size;
    std::vector<double> votes(1U << 12U);
    std::vector<std::size_t> last(votes.size());
    const double edgeWeight = static_cast<double>(picture.size.area()) / (4.0 * (width + height));
    for (std::size_t pixel = 0; pixel < picture.size.area(); ++pixel) {
        const glm::ivec4 coarse = colourAt(picture, pixel) / 32;
        const auto bin = static_cast<std::size_t>(glm::dot(glm::dvec4(coarse), {1, 8, 64, 512}));
        const glm::ivec2 place(pixel % static_cast<std::size_t>(width), pixel / static_cast<std::size_t>(width));
        const bool isAtEdge = std::min({place.x, place.y, width - 1 - place.x, height - 1 - place.y}) == 0;
        votes[bin] += isAtEdge ? edgeWeight : 1;
        last[bin] = pixel;
    }
    return colourAt(picture, last[static_cast<std::size_t>(std::ranges::max_element(votes) - votes.begin())]);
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

/// The pixels that stand out.
class InkMap {
public:
    explicit InkMap(const Bitmap& picture) {
        const glm::ivec4 background = backgroundOf(picture);
        std::vector<std::uint8_t> contrasts(picture.size.area());
        std::array<double, 256> counts{};
        for (std::size_t pixel = 0; pixel < contrasts.size(); ++pixel) {
            const glm::ivec4 apart = glm::abs(colourAt(picture, pixel) - background);
            ++counts[contrasts[pixel] = static_cast<std::uint8_t>(std::max({apart.x, apart.y, apart.z, apart.w}))];
        }
        // Thin lines and dim colours belong to the set too.
        const int threshold = std::max(thresholdOf(counts) / 2, faintestInk);
        const auto width = static_cast<std::size_t>(picture.size.width);
        for (std::size_t pixel = 0; pixel < contrasts.size(); ++pixel) {
            if (contrasts[pixel] <= threshold) continue;
            const glm::ivec2 place = inked_.emplace_back(pixel % width, pixel / width);
            low_ = glm::min(low_, place);
            high_ = glm::max(high_, place);
        }
        if (inked_.empty()) throw InputError("nothing in this picture stands out from its background");
    }

    [[nodiscard]] int side() const { return std::max(high_.x - low_.x, high_.y - low_.y) + 1; }

    /// The boxes divide the longer side evenly, so that none hangs over the edge.
    [[nodiscard]] double boxesAfter(int halvings) const {
        const double perPixel = std::exp2(halvings) / side();
        const auto across = static_cast<std::size_t>(std::exp2(halvings));
        std::vector<bool> isInked(across * across);
        for (const glm::ivec2 place : inked_) {
            const glm::uvec2 box = (glm::dvec2(place - low_) + 0.5) * perPixel;
            isInked[box.y * across + box.x] = true;
        }
        return static_cast<double>(std::ranges::count(isInked, true));
    }

private:
    std::vector<glm::vec<2, std::uint16_t>> inked_;
    glm::ivec2 low_{INT_MAX};
    glm::ivec2 high_{0};
};

}  // namespace

Measure boxDimensionOf(const Bitmap& picture) {
    // In pixels. Smaller boxes see the width of a line.
    constexpr double smallestBox = 3;
    const InkMap ink(picture);
    std::vector<glm::dvec2> plot;
    for (int halvings = 0; ink.side() / std::exp2(halvings) >= (halvings < 5 ? 1 : smallestBox); ++halvings)
        plot.emplace_back(halvings, std::log2(ink.boxesAfter(halvings)));
    if (plot.size() < 5)
        throw InputError("what it shows is {} pixels across, and 16 are the fewest to measure", ink.side());
    const std::size_t fitted = std::clamp<std::size_t>(plot.size() - 3, 3, 7);
    return slopeOf("box_dimension", std::move(plot), fitted);
}

}  // namespace descant
