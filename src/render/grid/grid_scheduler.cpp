#include "render/grid/grid_scheduler.h"

#include <algorithm>
#include <glm/glm.hpp>
#include <numbers>

namespace descant {
namespace {

/// A finer level is wanted once samples would be further apart than this, in the window's pixels.
constexpr double acceptedSpacing = 1.1;
/// These bound the memory of a pass, with the blank corners of one that is turned.
constexpr double mostPixels = 16e6;
constexpr int longestSide = 8192;

/// The seconds that drawing may take: usually, while the colours change, to avoid giving up a level, and to gain one
/// level in a zoom. The last is longer than a slow dive takes to make the next level necessary.
constexpr double usualSeconds = 0.18;
constexpr double recolouringSeconds = 0.07;
constexpr double holdingSeconds = 0.35;
constexpr double divingSeconds = 0.45;
/// A pass covers the view for this many seconds from its arrival. In a zoom out, longer would waste more samples.
constexpr double lookAheadSeconds = 0.16;
/// No pass is aimed further ahead than this many seconds.
constexpr double longestLead = 0.55;
/// Passes are aimed this much later than predicted. One that is early only waits, but a late one has wasted its edges.
constexpr double caution = 1.12;
/// A region reaches at most this many times as far from the view's centre as the window does.
constexpr double widestReach = 2.4;

/// A rectangle in the ScreenPoints of a view.
struct Box {
    ScreenPoint low;
    ScreenPoint high;

    /// Extends the box to hold the image of the unit square.
    void include(const Crop& square) {
        const glm::dvec2 half = glm::abs(square.axes[0]) + glm::abs(square.axes[1]);
        low = glm::min(low, square.centre - half);
        high = glm::max(high, square.centre + half);
    }
};

/// Works out the passes that are possible in one situation. Levels are counted from that of the newest kept grid.
class PassOptions {
public:
    struct Option {
        GridPass pass;
        bool isInTime = false;  ///< It should be complete when the view arrives.
    };

    explicit PassOptions(const GridSituation& situation) : situation_(situation) {
        for (const SampleGrid& grid : situation.kept)
            kept_.push_back({grid.toRegionFrom(situation.view), grid.spacingIn(situation.view, situation.window)});
        // Each pass is derived from the one before, since a zoom would magnify any rounding between separate lines.
        const auto latticeOf = [&](const SampleGrid& grid) {
            return cropIn(situation.view, grid.view) * pixelCentres(grid.size);
        };
        lattice_ = latticeOf(situation.kept.back());
        // A lattice has several coarser ones. Those that share a point with the coarsest kept grid share its samples.
        const auto coarsest = std::ranges::max_element(kept_, {}, &Kept::spacing);
        const SampleGrid& grid = situation.kept[static_cast<std::size_t>(coarsest - kept_.begin())];
        lattice_.centre = lattice_(glm::round(inverseOf(lattice_)(latticeOf(grid).centre)));
    }

    /// The distance between a level's samples in the window's pixels, this many seconds from now.
    [[nodiscard]] double spacingAt(int level, double seconds) const {
        return kept_.back().spacing * std::exp2(-level / 2.0) / scaleOf(situation_.course.at(seconds));
    }

    /// The pass of this level that arrives soonest.
    [[nodiscard]] Option soonestAt(int level) const {
        constexpr double timeStep = 0.005;
        for (int step = 1;; ++step) {
            const double seconds = step * timeStep;
            const Crop region = regionAt(seconds);
            const PassCost::Work work = workFor(level, region);
            const bool isInTime = caution * situation_.cost.totalSeconds(work) <= seconds;
            if (!isInTime && seconds < longestLead) continue;
            return {
                {.arrival = situation_.course.at(seconds),
                 .picture = pictureCovering(latticeAtLevel(lattice_, level), region),
                 .seconds = seconds,
                 .spacing = spacingAt(level, seconds),
                 .work = work,
                 .isUrgent = level > 0 || seconds > gridPassInterval || !staysCovered(seconds + gridPassInterval / 2)},
                isInTime};
        }
    }

    [[nodiscard]] bool isQuickEnough(int level, const GridPass& pass) const {
        const double drawing = situation_.cost.drawingSeconds(pass.work);
        if (situation_.coloursChange) return drawing <= recolouringSeconds;
        const double scale = scaleOf(pass.arrival);
        if (level == 1 && scale < 0.85) return drawing <= divingSeconds;
        if (scale <= 1.05) return drawing <= (level == 0 ? holdingSeconds : usualSeconds);
        // A zoom out must not leave the edges bare for long. A long preparation, which no level can shorten, still
        // leaves some time to draw.
        return pass.seconds <= lookAheadSeconds || drawing <= recolouringSeconds || staysCovered(pass.seconds);
    }

private:
    struct Kept {
        Crop toRegion;  ///< From the present view's ScreenPoints.
        double spacing = 1;
    };

    /// True if the newest grid covers the window after this many seconds, wherever the view may be by then.
    [[nodiscard]] bool staysCovered(double seconds) const {
        const auto covers = [&](const ViewPath& path) {
            return shareInside(kept_.back().toRegion * path.at(seconds) * wholePicture(situation_.window)) >= fullShare;
        };
        return covers(situation_.course) && (zoomsIn(seconds) || covers(situation_.drift));
    }

    /// A zoom in that is known can be trusted. Otherwise the user may add to the motion at any moment.
    [[nodiscard]] bool zoomsIn(double seconds) const { return scaleOf(situation_.course.at(seconds)) < 1 - 1e-9; }

    /// What a pass that arrives after `seconds` must cover until the next one arrives, as a map from the unit square.
    [[nodiscard]] Crop regionAt(double seconds) const {
        const Crop arrival = situation_.course.at(seconds);
        const Crop window = wholePicture(situation_.window);
        const ScreenPoint corner = window({1, 1});
        const double end = seconds + lookAheadSeconds;
        Box box{-corner, corner};
        box.include(inverseOf(arrival) * situation_.course.at(end) * window);
        if (!zoomsIn(seconds)) {
            const Crop drift = situation_.drift.at(end);
            box.include(inverseOf(arrival) * drift * window);
            // A hand does not move in a straight line.
            const double wobble = scaleOf(drift) < 1.05 ? 0.08 * std::min(glm::length(drift.centre), 1.0) : 0;
            box = {box.low - wobble, box.high + wobble};
        }
        box = {glm::max(box.low, -widestReach * corner), glm::min(box.high, widestReach * corner)};
        const glm::dvec2 half = (box.high - box.low) / 2.0;
        return arrival * Crop{{half.x, 0, 0, half.y}, box.low + half};
    }

    [[nodiscard]] PassCost::Work workFor(int level, const Crop& region) const {
        const double spacing = spacingAt(level, 0);
        const double pixels = std::pow(scaleOf(region) * situation_.window.height / spacing, 2);
        // Kept grids are taken to be nested, both in their regions and in their lattices.
        double reused = 0;
        glm::dvec2 earlier(0);
        for (const Kept& kept : kept_) {
            const glm::dvec2 shares(shareInside(kept.toRegion * region),
                                    std::min(std::pow(spacing / kept.spacing, 2), 1.0));
            reused += shares.x * shares.y - std::min(shares.x, earlier.x) * std::min(shares.y, earlier.y);
            earlier = shares;
        }
        return {pixels, pixels * std::max(1 - reused, 0.0)};
    }

    const GridSituation& situation_;
    std::vector<Kept> kept_;
    Crop lattice_;  ///< Maps the points of the newest grid's lattice to the present view.
};

bool fitsInMemory(Size size) {
    return static_cast<double>(size.area()) <= mostPixels && std::max(size.width, size.height) <= longestSide;
}

}  // namespace

GridPass scheduleGridPass(const GridSituation& situation) {
    const PassOptions options(situation);
    const double widestSpacing = std::max(static_cast<double>(situation.window.height) / fewestRows, acceptedSpacing);
    const double spacing = options.spacingAt(0, situation.cost.totalSeconds({}));
    int level = static_cast<int>(std::ceil(2 * std::log2(spacing / widestSpacing)));
    GridPass best = options.soonestAt(level).pass;
    // By the time that it arrives, a zoom out has made that level finer than it need be.
    while (best.spacing * std::numbers::sqrt2 <= widestSpacing) best = options.soonestAt(--level).pass;
    for (++level;; ++level) {
        const auto [pass, isInTime] = options.soonestAt(level);
        // The coarser level must last until this one could arrive, if this one were put off until the next pass.
        const double coarserSpacing = std::max(options.spacingAt(level - 1, best.seconds),
                                               options.spacingAt(level - 1, pass.seconds + gridPassInterval));
        if (coarserSpacing <= acceptedSpacing || !isInTime) return best;
        if (options.isQuickEnough(level, pass) && fitsInMemory(pass.picture.size)) {
            best = pass;
            // One level at a time keeps the sharpness of a zoom even, unless passes would be too short to fade in.
            if (level >= 1 && pass.seconds >= gridPassInterval && scaleOf(pass.arrival) < 0.85) return best;
        } else if (level >= 1) {
            return best;
        }
    }
}

}  // namespace descant
