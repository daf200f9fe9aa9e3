// The levels that a deep picture's pixels pass through, each with the pixels that wait for it.
#if defined(DESCANT_LADDER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_LADDER_INL_H
#undef DESCANT_LADDER_INL_H
#else
#define DESCANT_LADDER_INL_H
#endif

#include <vector>

#include "families/escape/cpu/pixel_list-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// One stage of a track, or its single steps.
struct Level {
    const Track* track = nullptr;
    const Stage* stage = nullptr;  ///< Null for single steps.
    bool scaled = false;
    Level* above = nullptr;
    Level* below = nullptr;
    Level* restart = nullptr;  ///< Where a pixel goes on from index 0.
    PixelList waiting;
};

/// For each track: its stages from the top down, then single steps with exponents if the view needs them, then single
/// steps in plain doubles. One for each thread; it keeps its memory from batch to batch.
class Ladder {
public:
    PixelList direct;
    PixelList active;
    PixelList entering;
    PixelList restarting;

    void reset(const Plan& plan, std::size_t fields) {
        for (PixelList* list : {&direct, &active, &entering, &restarting}) list->reset(fields);
        used_ = 0;
        if (!plan.reference) return;
        const Reference& reference = *plan.reference;
        const std::size_t most =
            4 + reference.critical.stages.size() + (reference.opening ? reference.opening->stages.size() : 0);
        levels_.resize(std::max(levels_.size(), most));
        if (reference.opening) addTrack(*reference.opening, plan, fields);
        critical_ = used_;
        addTrack(reference.critical, plan, fields);
        for (std::size_t index = 0; index < used_; ++index) {
            levels_[index].restart = &levels_[std::max(index, critical_)];
        }
    }

    Level& top() { return levels_.front(); }
    Level& criticalTop() { return levels_[critical_]; }
    Level& bottom() { return levels_[used_ - 1]; }

    /// Working from the top lets the lower levels fill up, and so keeps their vectors full.
    Level* highestWaiting() {
        for (std::size_t index = 0; index < used_; ++index) {
            if (!levels_[index].waiting.empty()) return &levels_[index];
        }
        return nullptr;
    }

private:
    void addTrack(const Track& track, const Plan& plan, std::size_t fields) {
        Level* previous = nullptr;
        Level* lowestStage = nullptr;
        const auto add = [&](const Stage* stage, bool scaled) {
            Level& level = levels_[used_++];
            level.track = &track;
            level.stage = stage;
            level.scaled = scaled;
            level.above = lowestStage;
            level.below = nullptr;
            level.waiting.reset(fields);
            if (previous != nullptr) previous->below = &level;
            previous = &level;
            if (stage != nullptr) lowestStage = &level;
        };
        for (std::size_t stage = track.stages.size(); stage-- > 0;) add(&track.stages[stage], plan.needsWideRange);
        if (plan.needsWideRange) add(nullptr, true);
        add(nullptr, false);
    }

    std::vector<Level> levels_;
    std::size_t used_ = 0;
    std::size_t critical_ = 0;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
