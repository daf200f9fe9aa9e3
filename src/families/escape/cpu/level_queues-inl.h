// The queues in which the CPU kernels' pixels wait: one for each level of the bivariate linear approximation (BLA)
// table, for single steps and for direct iteration. A sweep is one pass of a level along its reference orbit.
#if defined(DESCANT_LEVEL_QUEUES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_LEVEL_QUEUES_INL_H
#undef DESCANT_LEVEL_QUEUES_INL_H
#else
#define DESCANT_LEVEL_QUEUES_INL_H
#endif

#include <ranges>
#include <vector>

#include "families/escape/cpu/pixel_list-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// The pixels that wait to join a level, each at a position: the index of a BLA step, or of an orbit point.
class PixelQueue {
public:
    /// Consecutive pixels of the list that wait at the same position.
    struct Run {
        std::size_t position = 0;
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    /// Returns the list to append pixels at this position to. Append them before calling this again.
    HWY_INLINE PixelList& at(std::size_t position) {
        if (runs_.empty() || runs_.back().position != position)
            runs_.push_back({position, static_cast<std::uint32_t>(list_.size())});
        return list_;
    }

    /// Moves all the pixels of `from` here, at position 0. They must be the last that are added.
    void takeAll(PixelList& from) {
        if (!from.empty() && at(0).hasNoEntries()) {
            std::swap(list_, from);
        } else {
            list_.appendAlive(from);
        }
        from.clear();
    }

    void reset(Layout layout) {
        list_.reset(layout);
        runs_.clear();
    }
    void clear() {
        list_.clear();
        runs_.clear();
    }
    [[nodiscard]] bool empty() const { return list_.empty(); }
    PixelList& list() { return list_; }

    /// The runs, sorted by position. No more pixels may be added afterwards.
    std::span<const Run> sorted() {
        auto end = static_cast<std::uint32_t>(list_.size());
        for (Run& run : std::views::reverse(runs_)) run.count = std::exchange(end, run.first) - run.first;
        std::ranges::sort(runs_, {}, &Run::position);
        return runs_;
    }

private:
    PixelList list_;
    std::vector<Run> runs_;
};

/// Single steps switch from floatexp to doubles once the offset reaches 2 to this power.
constexpr std::int64_t doublesFromExponent = -100;

/// One BLA level of a reference orbit, or its single perturbed steps, with the pixels that wait for it.
struct Level {
    const ReferenceOrbit* orbit = nullptr;
    const BlaLevel* blaLevel = nullptr;  ///< Null for single steps.
    OrbitPoints::Reader points;
    bool usesFloatExp = false;
    bool isTransformed = false;  ///< Its first step is that of Plan::transformation.
    Level* above = nullptr;      ///< The next BLA level with longer steps, if any.
    Level* below = nullptr;
    PixelQueue waiting;
};

/// All the pixel lists of one thread, which keep their memory; call `reset` before each batch. Each reference orbit has
/// these levels: its BLA levels from the top down, single steps with FloatExp's range if the view needs them, and
/// single steps in doubles.
class LevelQueues {
public:
    PixelList direct;       ///< Pixels that wait for direct iteration.
    PixelList active;       ///< The working list of the perturbation kernel.
    PixelList stepwise;     ///< Pixels that wait for direct iteration with a test at every step.
    PixelList transformed;  ///< Pixels that are iterated directly under the approximation transformation.
    PixelList transformedStepwise;
    PixelList retrying;     ///< Pixels that must repeat a long direct block in short ones.
    PixelQueue entering;    ///< Pixels that have yet to join the current sweep.
    PixelQueue restarting;  ///< Pixels that have rebased, and wait for the next sweep.
    /// The steps that single pixels have taken under perturbation since `reset`, and all other steps.
    std::uint64_t perturbedSteps = 0;
    std::uint64_t steps = 0;

    void reset(const Plan& plan, Layout layout) {
        for (PixelList* list : {&direct, &active, &stepwise, &transformed, &transformedStepwise, &retrying})
            list->reset(layout);
        entering.reset(layout);
        restarting.reset(layout);
        steps = perturbedSteps = 0;
        used_ = 0;
        if (!plan.reference) return;
        const ReferenceSet& reference = *plan.reference;
        std::size_t maxLevels = 0;
        for (const ReferenceOrbit& orbit : reference.orbits) maxLevels += orbit.blaLevels.size() + 2;
        levels_.resize(std::max(levels_.size(), maxLevels));
        spans_.resize(reference.orbits.size());
        for (std::size_t count = 0; count < spans_.size(); ++count) {
            const std::size_t index = (reference.initialOrbit + count) % spans_.size();
            spans_[index].first = used_;
            addOrbit(reference.orbits[index], plan, layout);
            spans_[index].second = used_ - 1;
        }
    }

    Level& topOf(std::size_t orbitIndex) { return levels_[spans_[orbitIndex].first]; }
    Level& bottomOf(std::size_t orbitIndex) { return levels_[spans_[orbitIndex].second]; }
    /// The level of single steps if `number` is 0, in floatexp if `isTiny` and the view needs that, or else BLA level
    /// `number` - 1.
    Level& levelOf(std::size_t orbitIndex, std::size_t number, bool isTiny) {
        const auto [top, bottom] = spans_[orbitIndex];
        const std::size_t belowBla = top + levels_[top].orbit->blaLevels.size();
        return levels_[number == 0 && !isTiny ? bottom : belowBla - number];
    }
    /// The level on which a pixel of `from` restarts after rebasing: the same one, or the top of a different orbit.
    Level& rebaseTarget(Level& from, std::size_t orbitIndex) {
        return from.orbit == topOf(orbitIndex).orbit ? from : topOf(orbitIndex);
    }

    /// The first level with waiting pixels, or null. Working from the top lets lower levels fill their SIMD vectors.
    Level* highestWaiting() {
        for (std::size_t index = 0; index < used_; ++index) {
            if (!levels_[index].waiting.empty()) return &levels_[index];
        }
        return nullptr;
    }

private:
    void addOrbit(const ReferenceOrbit& orbit, const Plan& plan, Layout layout) {
        Level* previous = nullptr;
        Level* lowestBlaLevel = nullptr;
        const auto add = [&](const BlaLevel* blaLevel, bool usesFloatExp) {
            Level& level = levels_[used_++];
            level.orbit = &orbit;
            level.blaLevel = blaLevel;
            level.points = OrbitPoints::Reader(orbit.points);
            level.usesFloatExp = usesFloatExp;
            level.isTransformed = plan.transformation && plan.allowsShortcuts() &&
                                  blaLevel == &orbit.blaLevels[plan.transformation->level];
            level.above = lowestBlaLevel;
            level.below = nullptr;
            level.waiting.reset(layout);
            if (previous != nullptr) previous->below = &level;
            previous = &level;
            if (blaLevel != nullptr) lowestBlaLevel = &level;
        };
        // A pixel stays below a level only while its offset is beyond that level's radii. If those and the factors are
        // moderate, doubles hold the offset, and a c that is too small for doubles is negligible beside it.
        const auto moderate = static_cast<std::size_t>(
            std::ranges::find(orbit.blaLevels, true, &BlaLevel::hasWideRange) - orbit.blaLevels.begin());
        for (std::size_t blaLevel = orbit.blaLevels.size(); blaLevel-- > 0;)
            add(&orbit.blaLevels[blaLevel],
                plan.needsFloatExp &&
                    (blaLevel + 1 >= moderate || plan.fractal.formula.power > 2 || plan.fractal.formula.custom));
        if (plan.needsFloatExp) add(nullptr, true);
        add(nullptr, false);
    }

    std::vector<Level> levels_;
    std::size_t used_ = 0;
    std::vector<std::pair<std::size_t, std::size_t>> spans_;  ///< Each orbit's first and last level.
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
