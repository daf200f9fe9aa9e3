#include "families/points/ifs/subdivision.h"

#include <algorithm>

#include "families/points/ifs/exact_transforms.h"
#include "families/points/ifs/piece_sampling.h"

namespace descant::points {
namespace {

/// A sampled list holds this many pieces divided by the generations left. It is longest at the end, when variety shows.
constexpr double sampledWork = 100'000;
constexpr double maxListLength = 16'384;
constexpr double maxChildren = 5e7;
/// Thresholds for recomputing a placement in big floats. Normally that waits until the piece is split, since many are
/// dropped first. Below the second threshold it cannot wait, because rounding may have put the piece in view.
constexpr double recomputeOnSplit = 0x1p-30;
constexpr double recomputeAtOnce = 0x1p-41;
/// This limits the recursion depth of ExactTransformTree::evaluate.
constexpr std::uint32_t maxPendingDepth = 400;
constexpr std::size_t probeCount = 512;
/// The largest piece that is drawn, in half heights. Floats could not draw a larger one, and few points would be seen.
constexpr double maxDrawnSize = 0x1p24;

struct Candidate {
    Placement placement;
    FloatExp size = 0;
    FloatExp area = 0;
    FloatExp weight = 1;
    PaletteMap paletteMap;
    std::uint64_t hash = 0;
    std::shared_ptr<ExactTransformTree::Node> node;
};

/// Subdivides a 2D attractor in generations. Each generation splits the pieces that cross the picture's edge and are
/// larger than a falling threshold, and then thins the list by Russian roulette if it is too long.
class Subdivider {
public:
    Subdivider(const PreparedIfs& prepared, const Scene& scene, double aspect, double effort, double minListLength)
        : prepared_(prepared),
          aspect_(aspect),
          effort_(effort * std::clamp(8.0 / static_cast<double>(prepared.ifs.maps.size()), 1.0 / 16, 1.0)),
          minListLength_(minListLength),
          octavesPerGeneration_(std::clamp(-prepared.log2Stretch, 0.01, 0.5)),
          transforms_(prepared, View::of(scene)),
          density_(prepared) {
        for (const AffineMap& map : prepared.ifs.maps)
            areaRatios_.push_back(std::abs(glm::determinant(glm::dmat2(map.linear))));
        const FloatExp radius = View::of(scene).radius;
        Candidate root{.area = std::abs(glm::determinant(glm::dmat2(prepared.toScene.linear))) / (radius * radius),
                       .hash = mixBits(static_cast<std::uint64_t>(scene[params::seed])),
                       .node = ExactTransformTree::root()};
        root.placement = transforms_.placementOf(*root.node);
        root.size = root.placement.size();
        if (root.placement.mayBeSeen(aspect)) candidates_.push_back(std::move(root));
    }

    Subdivision run(const std::stop_token& stop) && {
        for (double threshold = HUGE_VAL; !candidates_.empty() && !stop.stop_requested();) {
            FloatExp largest = 0;
            for (const Candidate& each : candidates_)
                largest = each.size > largest && crossesEdge(each) ? each.size : largest;
            threshold = std::min(threshold - octavesPerGeneration_, largest.log2() - 0.5);
            if (largest < 0x1p-8 || (threshold < 8 && landsEnough())) break;
            if (childCount_ > maxChildren) return {.gaveUp = true};
            split(FloatExp::exp2(std::max(threshold, -9.0)));
            thin();
        }
        const FloatExp total = drawableWeight();
        for (const Candidate& each : candidates_) {
            if (each.size < maxDrawnSize)
                result_.pieces.push_back(
                    {each.placement.toScreen(), (each.weight / total).toDouble(), each.paletteMap});
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool crossesEdge(const Candidate& candidate) const {
        return candidate.size > 2 * (aspect_ + 1) || !isWhollySeen(candidate.placement.toScreen(), aspect_);
    }

    [[nodiscard]] FloatExp drawableWeight() const {
        FloatExp total = 0;
        for (const Candidate& each : candidates_) total = each.size < maxDrawnSize ? total + each.weight : total;
        return total;
    }

    void split(FloatExp threshold) {
        for (Candidate& parent : candidates_) {
            if (parent.size <= threshold || !crossesEdge(parent)) {
                next_.push_back(std::move(parent));
                continue;
            }
            if (parent.placement.hasShrunkBelow(recomputeOnSplit) || parent.node->pendingDepth > maxPendingDepth) {
                parent.placement = transforms_.placementOf(*parent.node);
            }
            for (std::uint32_t index = 0; index < prepared_.normalised.maps.size(); ++index) addChild(parent, index);
            childCount_ += static_cast<double>(prepared_.normalised.maps.size());
        }
        candidates_.swap(next_);
        next_.clear();
    }

    void addChild(const Candidate& parent, std::uint32_t index) {
        const AffineMap& map = prepared_.normalised.maps[index];
        Placement placement = parent.placement.after(map);
        if (!placement.mayBeSeen(aspect_)) return;
        std::shared_ptr<ExactTransformTree::Node> node = ExactTransformTree::child(parent.node, index);
        if (placement.hasShrunkBelow(recomputeAtOnce)) {
            placement = transforms_.placementOf(*node);
            if (!placement.mayBeSeen(aspect_)) return;
        }
        const FloatExp size = placement.size();
        next_.push_back(
            {placement, size, parent.area * areaRatios_[index], parent.weight * map.weight,
             parent.paletteMap.ofChild(prepared_.colourBlends[index], parent.size.toDouble(), size.toDouble()),
             mixBits(parent.hash, index + 1), std::move(node)});
    }

    /// Estimates how much of a piece's weight will fall in the picture.
    [[nodiscard]] FloatExp contributionOf(const Candidate& candidate) const {
        if (candidate.size <= 1) return candidate.weight;
        if (candidate.area <= candidate.size) return candidate.weight / candidate.size;
        if (candidate.area <= 64 * candidate.size) return candidate.weight / candidate.area;
        const Placement& placement = candidate.placement;
        return candidate.weight * density_.at(glm::inverse(placement.linear) * -placement.offset) / candidate.area;
    }

    void thin() {
        if (candidates_.empty()) return;
        double octaves = 0;
        for (const Candidate& each : candidates_)
            octaves += static_cast<double>(std::max<std::int64_t>(each.size.exponent(), 1));
        const double generationsLeft = octaves / static_cast<double>(candidates_.size()) / octavesPerGeneration_;
        const double kept = std::max(minListLength_, effort_ * std::min(sampledWork / generationsLeft, maxListLength));
        if (static_cast<double>(candidates_.size()) <= 1.25 * kept) return;
        std::vector<FloatExp> contributions(candidates_.size());
        std::ranges::transform(candidates_, contributions.begin(),
                               [&](const Candidate& each) { return contributionOf(each); });
        const std::vector<double> probabilities = survivalProbabilities(contributions, kept);
        // The random choice is a hash of the piece's maps, so that nearby views mostly keep the same pieces.
        for (std::size_t at = 0; at < probabilities.size(); ++at) {
            Candidate& each = candidates_[at];
            each.weight = toUnitInterval(each.hash) < probabilities[at] ? each.weight / probabilities[at] : 0;
            each.hash = mixBits(each.hash);
        }
        std::erase_if(candidates_, [](const Candidate& each) { return each.weight == 0; });
        result_.isSampled = true;
    }

    /// True if enough points land in the picture to stop. A long list stops sooner, because smaller pieces would
    /// overlap less and show as blotches.
    [[nodiscard]] bool landsEnough() const {
        const FloatExp total = drawableWeight();
        FloatExp undrawable = 0;
        double cumulative = 0;
        std::size_t probe = 0;
        double landed = 0;
        for (const Candidate& each : candidates_) {
            if (each.size >= maxDrawnSize) {
                undrawable = undrawable + contributionOf(each);
                continue;
            }
            cumulative += (each.weight / total).toDouble() * probeCount;
            for (; probe < probeCount && static_cast<double>(probe) + 0.5 < cumulative; ++probe) {
                const glm::dvec3 seen = each.placement.toScreen() * glm::dvec4(density_.samplePoints()[probe], 0, 1);
                if (std::abs(seen.x) < aspect_ && std::abs(seen.y) < 1) ++landed;
            }
        }
        const bool isLong = static_cast<double>(candidates_.size()) > effort_ * maxListLength / 4;
        return undrawable < 1e-3 * total && landed >= (isLong ? 0.6 : 0.93) * probeCount;
    }

    const PreparedIfs& prepared_;
    double aspect_;
    double effort_;
    double minListLength_;
    double octavesPerGeneration_;
    ExactTransformTree transforms_;
    CoarseDensity density_;
    std::vector<double> areaRatios_;
    std::vector<Candidate> candidates_;
    std::vector<Candidate> next_;
    double childCount_ = 0;
    Subdivision result_;
};

}  // namespace

Subdivision subdivide(const PreparedIfs& prepared, const Scene& scene, double aspect, bool isDraft,
                      const std::stop_token& stop) {
    Subdivision subdivision;
    if (prepared.ifs.dimensions != 2 || !prepared.contracts) {
        subdivision.pieces.push_back({Projector::of(scene).after(prepared.toScene)});
        trimToPicture(subdivision.pieces, prepared, aspect);
    } else {
        // Sampling may lose the few pieces that lead to the view. If it does, try again with a longer list.
        for (const double minListLength : {96, 768, 6144}) {
            subdivision = Subdivider(prepared, scene, aspect, isDraft ? 0.25 : 1, minListLength).run(stop);
            if (!subdivision.isSampled || !subdivision.pieces.empty()) break;
        }
    }
    balanceWeights(subdivision.pieces, prepared, aspect);
    return subdivision;
}

}  // namespace descant::points
