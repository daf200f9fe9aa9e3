// The levels that a deep picture's pixels pass through, each with the pixels that wait for it.
#if defined(DESCANT_STAGE_QUEUES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_STAGE_QUEUES_INL_H
#undef DESCANT_STAGE_QUEUES_INL_H
#else
#define DESCANT_STAGE_QUEUES_INL_H
#endif

#include <ranges>
#include <vector>

#include "families/escape/cpu/pixel_list-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Pixels that wait at places along a level: segments, or orbit points.
class PixelQueue {
public:
    /// Pixels at one place, which stand together in the list.
    struct Run {
        std::uint32_t place = 0;
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    /// The list to add pixels at this place to, before another place is asked for.
    HWY_INLINE PixelList& at(std::uint32_t place) {
        if (parties_.empty() || parties_.back().place != place)
            parties_.push_back({place, static_cast<std::uint32_t>(list_.size())});
        return list_;
    }

    /// At place 0, as the last that are added.
    void takeAll(PixelList& from) {
        if (!from.empty() && at(0).isClear()) {
            std::swap(list_, from);
        } else {
            list_.appendAlive(from);
        }
        from.clear();
    }

    void reset(Layout layout) {
        list_.reset(layout);
        parties_.clear();
    }
    void clear() {
        list_.clear();
        parties_.clear();
    }
    [[nodiscard]] bool empty() const { return list_.empty(); }
    PixelList& list() { return list_; }

    /// By place. No more pixels may be added.
    std::span<const Run> sorted() {
        auto end = static_cast<std::uint32_t>(list_.size());
        for (Run& party : std::views::reverse(parties_)) party.count = std::exchange(end, party.first) - party.first;
        std::ranges::sort(parties_, {}, &Run::place);
        return parties_;
    }

private:
    PixelList list_;
    std::vector<Run> parties_;
};

/// One stage of a track, or its single steps.
struct Level {
    const ReferenceOrbit* track = nullptr;
    const BlaLevel* stage = nullptr;  ///< Null for single steps.
    bool scaled = false;
    Level* above = nullptr;
    Level* below = nullptr;
    PixelQueue waiting;
};

/// For each track: its stages from the top down, then single steps with exponents if the view needs them, then single
/// steps in plain doubles. One for each thread; it keeps its memory from batch to batch.
class StageQueues {
public:
    PixelList direct;
    PixelList active;
    PixelList slowed;
    PixelQueue entering;
    PixelQueue restarting;
    /// Taken by pixels since the reset. A skip counts as one.
    std::uint64_t steps = 0;

    void reset(const Plan& plan, Layout layout) {
        for (PixelList* list : {&direct, &active, &slowed}) list->reset(layout);
        entering.reset(layout);
        restarting.reset(layout);
        steps = 0;
        used_ = 0;
        if (!plan.reference) return;
        const ReferenceSet& reference = *plan.reference;
        std::size_t most = 0;
        for (const ReferenceOrbit& track : reference.tracks) most += track.stages.size() + 2;
        levels_.resize(std::max(levels_.size(), most));
        spans_.resize(reference.tracks.size());
        for (std::size_t count = 0; count < spans_.size(); ++count) {
            const std::size_t index = (reference.opening + count) % spans_.size();
            spans_[index].first = used_;
            addTrack(reference.tracks[index], plan, layout);
            spans_[index].second = used_ - 1;
        }
    }

    Level& topOf(std::size_t track) { return levels_[spans_[track].first]; }
    Level& bottomOf(std::size_t track) { return levels_[spans_[track].second]; }
    /// Where a pixel of this level goes on from the start of a track.
    Level& landing(Level& from, std::size_t track) { return from.track == topOf(track).track ? from : topOf(track); }

    /// Working from the top lets the lower levels fill up, and so keeps their vectors full.
    Level* highestWaiting() {
        for (std::size_t index = 0; index < used_; ++index) {
            if (!levels_[index].waiting.empty()) return &levels_[index];
        }
        return nullptr;
    }

private:
    void addTrack(const ReferenceOrbit& track, const Plan& plan, Layout layout) {
        Level* previous = nullptr;
        Level* lowestStage = nullptr;
        const auto add = [&](const BlaLevel* stage, bool scaled) {
            Level& level = levels_[used_++];
            level.track = &track;
            level.stage = stage;
            level.scaled = scaled;
            level.above = lowestStage;
            level.below = nullptr;
            level.waiting.reset(layout);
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
    std::vector<std::pair<std::size_t, std::size_t>> spans_;  ///< Each track's first level and its last.
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
