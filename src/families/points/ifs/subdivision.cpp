#include "families/points/ifs/subdivision.h"

#include <algorithm>

#include "families/points/ifs/exact_transforms.h"
#include "families/points/ifs/piece_sampling.h"

namespace descant::points {
namespace {

/// A sampled list holds this many pieces divided by the generations left. It is longest at the end, when variety shows.
constexpr double sampledWork = 100'000;
constexpr double longestList = 16'384;
constexpr double mostBirths = 5e7;
/// Thresholds for recomputing a placement in big floats. Normally that waits until the piece is split, since many are
/// dropped first. Below the second threshold it cannot wait, because rounding may have put the piece in view.
constexpr double wornParent = 0x1p-30;
constexpr double wornOut = 0x1p-41;
/// This limits the recursion depth of ExactTransformTree::evaluate.
constexpr std::uint32_t mostWaiting = 400;
constexpr std::size_t probeCount = 512;
/// The largest piece that is drawn, in half heights. Floats could not draw a larger one, and few points would be seen.
constexpr double largestDrawn = 0x1p24;

struct Candidate {
    Placement placement;
    FloatExp size = 0;
    FloatExp area = 0;
    FloatExp weight = 1;
    Tint tint;
    std::uint64_t hash = 0;
    std::shared_ptr<ExactTransformTree::Node> node;
};

/// Subdivides a 2D attractor in generations. Each generation splits the pieces that cross the picture's edge and are
/// larger than a falling threshold, and then thins the list by Russian roulette if it is too long.
class Descender {
public:
    Descender(const PreparedIfs& game, const Scene& scene, double aspect, double effort, double shortestList)
        : game_(game),
          aspect_(aspect),
          effort_(effort * std::clamp(8.0 / static_cast<double>(game.ifs.maps.size()), 1.0 / 16, 1.0)),
          shortestList_(shortestList),
          octavesPerGeneration_(std::clamp(-game.stretch, 0.01, 0.5)),
          lineage_(game, View::of(scene)),
          density_(game) {
        for (const AffineMap& map : game.ifs.maps)
            areaRatios_.push_back(std::abs(glm::determinant(glm::dmat2(map.linear))));
        const FloatExp radius = View::of(scene).radius;
        Candidate whole{.area = std::abs(glm::determinant(glm::dmat2(game.toScene.linear))) / (radius * radius),
                        .hash = mixBits(static_cast<std::uint64_t>(scene[params::seed].asInteger())),
                        .node = ExactTransformTree::whole()};
        whole.placement = lineage_.place(*whole.node);
        whole.size = whole.placement.size();
        if (whole.placement.mayBeSeen(aspect)) candidates_.push_back(std::move(whole));
    }

    Subdivision run(const std::stop_token& stop) && {
        for (double level = HUGE_VAL; !candidates_.empty() && !stop.stop_requested();) {
            FloatExp largest = 0;
            for (const Candidate& each : candidates_)
                largest = each.size > largest && isCut(each) ? each.size : largest;
            level = std::min(level - octavesPerGeneration_, largest.log2() - 0.5);
            if (largest < 0x1p-8 || (level < 8 && landsEnough())) break;
            if (births_ > mostBirths) return {.gaveUp = true};
            split(FloatExp::exp2(std::max(level, -9.0)));
            thin();
        }
        const FloatExp total = drawableWeight();
        for (const Candidate& each : candidates_) {
            if (each.size < largestDrawn)
                result_.pieces.push_back({each.placement.toSpots(), (each.weight / total).toDouble(), each.tint});
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool isCut(const Candidate& candidate) const {
        return candidate.size > 2 * (aspect_ + 1) || !isWhollySeen(candidate.placement.toSpots(), aspect_);
    }

    [[nodiscard]] FloatExp drawableWeight() const {
        FloatExp total = 0;
        for (const Candidate& each : candidates_) total = each.size < largestDrawn ? total + each.weight : total;
        return total;
    }

    void split(FloatExp level) {
        for (Candidate& parent : candidates_) {
            if (parent.size <= level || !isCut(parent)) {
                next_.push_back(std::move(parent));
                continue;
            }
            if (parent.placement.isWornTo(wornParent) || parent.node->waiting > mostWaiting) {
                parent.placement = lineage_.place(*parent.node);
            }
            for (std::uint32_t index = 0; index < game_.own.maps.size(); ++index) addChild(parent, index);
            births_ += static_cast<double>(game_.own.maps.size());
        }
        candidates_.swap(next_);
        next_.clear();
    }

    void addChild(const Candidate& parent, std::uint32_t index) {
        const AffineMap& map = game_.own.maps[index];
        Placement placement = parent.placement.after(map);
        if (!placement.mayBeSeen(aspect_)) return;
        std::shared_ptr<ExactTransformTree::Node> node = ExactTransformTree::child(parent.node, index);
        if (placement.isWornTo(wornOut)) {
            placement = lineage_.place(*node);
            if (!placement.mayBeSeen(aspect_)) return;
        }
        const FloatExp size = placement.size();
        next_.push_back({placement, size, parent.area * areaRatios_[index], parent.weight * map.weight,
                         parent.tint.ofChild(game_.shades[index], parent.size.toDouble(), size.toDouble()),
                         mixBits(parent.hash, index + 1), std::move(node)});
    }

    /// Estimates how much of a piece's weight will fall in the picture.
    [[nodiscard]] FloatExp promiseOf(const Candidate& candidate) const {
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
        const double kept = std::max(shortestList_, effort_ * std::min(sampledWork / generationsLeft, longestList));
        if (static_cast<double>(candidates_.size()) <= 1.25 * kept) return;
        std::vector<FloatExp> promises(candidates_.size());
        std::ranges::transform(candidates_, promises.begin(), [&](const Candidate& each) { return promiseOf(each); });
        const std::vector<double> chances = chancesToStay(promises, kept);
        // The random choice is a hash of the piece's maps, so that nearby views mostly keep the same pieces.
        for (std::size_t at = 0; at < chances.size(); ++at) {
            Candidate& each = candidates_[at];
            each.weight = unitOf(each.hash) < chances[at] ? each.weight / chances[at] : 0;
            each.hash = mixBits(each.hash);
        }
        std::erase_if(candidates_, [](const Candidate& each) { return each.weight == 0; });
        result_.isSampled = true;
    }

    /// True if enough points land in the picture to stop. A long list stops sooner, because smaller pieces would
    /// overlap less and show as blotches.
    [[nodiscard]] bool landsEnough() const {
        const FloatExp total = drawableWeight();
        FloatExp lagging = 0;
        double passed = 0;
        std::size_t probe = 0;
        double landed = 0;
        for (const Candidate& each : candidates_) {
            if (each.size >= largestDrawn) {
                lagging = lagging + promiseOf(each);
                continue;
            }
            passed += (each.weight / total).toDouble() * probeCount;
            for (; probe < probeCount && static_cast<double>(probe) + 0.5 < passed; ++probe) {
                const glm::dvec3 seen = each.placement.toSpots() * glm::dvec4(density_.probes()[probe], 0, 1);
                if (std::abs(seen.x) < aspect_ && std::abs(seen.y) < 1) ++landed;
            }
        }
        const bool isLong = static_cast<double>(candidates_.size()) > effort_ * longestList / 4;
        return lagging < 1e-3 * total && landed >= (isLong ? 0.6 : 0.93) * probeCount;
    }

    const PreparedIfs& game_;
    double aspect_;
    double effort_;
    double shortestList_;
    double octavesPerGeneration_;
    ExactTransformTree lineage_;
    CoarseDensity density_;
    std::vector<double> areaRatios_;
    std::vector<Candidate> candidates_;
    std::vector<Candidate> next_;
    double births_ = 0;
    Subdivision result_;
};

}  // namespace

Subdivision descend(const PreparedIfs& game, const Scene& scene, double aspect, bool isDraft,
                    const std::stop_token& stop) {
    Subdivision descent;
    if (game.ifs.dimensions != 2 || !game.contracts) {
        descent.pieces.push_back({Projector::of(scene).after(game.toScene)});
        trimToPicture(descent.pieces, game, aspect);
    } else {
        // Sampling may lose the few pieces that lead to the view. If it does, try again with a longer list.
        for (const double shortestList : {96, 768, 6144}) {
            descent = Descender(game, scene, aspect, isDraft ? 0.25 : 1, shortestList).run(stop);
            if (!descent.isSampled || !descent.pieces.empty()) break;
        }
    }
    shareOut(descent.pieces, game, aspect);
    return descent;
}

}  // namespace descant::points
