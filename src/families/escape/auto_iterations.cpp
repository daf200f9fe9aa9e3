#include "families/escape/auto_iterations.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "base/text.h"

namespace descant::escape {
namespace {

constexpr std::uint64_t firstLimit = 1U << 11U;
constexpr std::uint64_t highestLimit = std::uint64_t{1} << 49U;
/// While no point escapes, the whole view is tried up to at least this limit.
constexpr std::uint64_t minEscapeHorizon = 1U << 17U;
/// More iterations are tried while over this many of the trial points escape in the last three quarters of the limit.
constexpr std::ptrdiff_t lateEscapesAllowed = 2;
/// The fraction of the picture that justifies a higher limit, or else a warning.
constexpr double visibleFraction = 0.01;
/// The fraction that justifies a higher limit in a Julia set with no proven interior, where any black patch is wrong.
constexpr double visibleFractionOfDust = 0.002;
/// The fraction that justifies a warning where orbits may be chaotic: bounded with no cycle, and so undecidable.
constexpr double visibleFractionOfChaos = 0.2;
/// The average pixel may cost this many steps of z^2 + c, or `affordableMedians` times the median escaping pixel.
constexpr double affordableSteps = 1U << 18U;
constexpr double affordableMedians = 8;
/// Probes take at most about this many steps each.
constexpr double maxProbeSteps = 1U << 22U;

std::vector<std::uint64_t> sortedCounts(std::span<const Sample> samples) {
    std::vector<std::uint64_t> counts;
    for (const Sample& sample : samples) {
        if (hasEscaped(sample)) counts.push_back(countOf(sample));
    }
    std::ranges::sort(counts);
    return counts;
}

/// The time of one step, in steps of z^2 + c. It is a rough guess from the formula alone, and the same on all machines.
double stepCostOf(const Plan& plan) {
    if (!plan.direct) return 1;
    constexpr double operationsOfSquare = 8;
    const auto operations = static_cast<double>(plan.direct->programs.front().steps.size());
    const double costOfFunctions = plan.fractal.formula.custom->degree ? 1 : 8;
    return std::max(operations * costOfFunctions / operationsOfSquare, 1.0);
}

/// The points along the edge of a picture, about two pixels apart at 1280x720.
std::vector<ScreenPoint> borderPoints() {
    constexpr Size size{640, 360};
    std::vector<ScreenPoint> points;
    for (int x = 0; x < size.width; ++x) {
        for (const int y : {0, size.height}) points.push_back(screenPointAt({x + 0.47, y}, size));
    }
    for (int y = 0; y < size.height; ++y) {
        for (const int x : {0, size.width}) points.push_back(screenPointAt({x, y + 0.43}, size));
    }
    return points;
}

/// The results of probing: following a subset of a trial's undecided points to a higher limit.
struct Probes {
    struct Escape {
        std::uint64_t count = 0;
        double fraction = 0;  ///< The fraction of the picture that this probe represents.
    };

    std::vector<Escape> escapes;   ///< Sorted by count.
    double undecidedFraction = 0;  ///< The fraction of the picture that is still undecided.
    std::uint64_t probeLimit = 0;  ///< The limit that the probes were followed to.

    [[nodiscard]] double fractionEscapingAfter(std::uint64_t limit) const {
        double fraction = 0;
        for (const Escape& escape : escapes) fraction += escape.count > limit ? escape.fraction : 0;
        return fraction;
    }

    /// The median count of the points that escape after `limit`. There must be some.
    [[nodiscard]] std::uint64_t medianAfter(std::uint64_t limit) const {
        const double half = fractionEscapingAfter(limit) / 2;
        const auto isMedian = [&](const Escape& each) { return fractionEscapingAfter(each.count) <= half; };
        return std::ranges::find_if(escapes, isMedian)->count;
    }
};

/// Tries higher and higher limits on one view.
class LimitSearch {
public:
    LimitSearch(const PlanFactory& makePlan, const std::stop_token& stop) : makePlan_(makePlan), stop_(stop) {}

    std::optional<AutoIterations> run() {
        for (std::uint64_t next = firstLimit; next != 0; next = nextLimit()) {
            if (!tryLimit(next)) return std::nullopt;
        }
        if (counts_.empty()) tryBorder();
        if (stop_.stop_requested()) return std::nullopt;
        const std::uint64_t limit = pictureLimit();
        return AutoIterations{limit, trial_.samples, warningAt(limit)};
    }

private:
    std::unique_ptr<Plan> planFor(std::uint64_t limit) {
        std::unique_ptr<Plan> plan = makePlan_(limit);
        if (!plan) return nullptr;
        showsPeriod_ = plan->needsPeriod();
        plan->colourBy(glsl::methodSmooth);
        return plan;
    }

    /// Runs a trial of the whole view and records its results. Returns false if stopped.
    bool tryLimit(std::uint64_t limit) {
        const std::unique_ptr<Plan> plan = stop_.stop_requested() ? nullptr : planFor(limit);
        if (!plan) return false;
        trial_ = runTrial(*plan, points_, stop_);
        tried_ = limit;
        counts_ = sortedCounts(trial_.samples);
        const auto undecided = std::ranges::count_if(trial_.samples, isUndecided);
        undecidedFraction_ = static_cast<double>(undecided) / static_cast<double>(points_.size());
        probes_ = {.undecidedFraction = undecidedFraction_, .probeLimit = limit};

        const ReferenceSet* reference = plan->reference.get();
        escapeHorizon_ = reference == nullptr ? 0 : reference->escapeHorizon;
        referenceGrows_ = reference != nullptr &&
                          std::ranges::any_of(reference->orbits,
                                              [&](const ReferenceOrbit& orbit) { return orbit.length() >= limit; });
        const double steps = static_cast<double>(trial_.steps) / static_cast<double>(points_.size());
        const double unskipped = reference == nullptr ? 1 : std::min((steps + 1) / (meanCountAt(limit) + 1), 1.0);
        costPerCount_ = stepCostOf(*plan) * unskipped;
        isPolynomial_ = plan->fractal.formula.isPolynomial();
        mayBeChaotic_ = !plan->fractal.formula.isConformal();
        const bool noneIsInside = counts_.size() + static_cast<std::size_t>(undecided) == points_.size();
        wantedFraction_ = plan->fractal.julia && noneIsInside ? visibleFractionOfDust : visibleFraction;
        return !stop_.stop_requested();
    }

    /// The limit to try next, or 0 if the search is over.
    std::uint64_t nextLimit() {
        if (undecidedFraction_ == 0) return 0;
        const bool mayRise = tried_ < highestLimit;
        // In a deep view every point lasts for several periods of the reference, and BLA makes those cheap.
        if (mayRise && counts_.empty() && tried_ < escapeHorizon_) return 4 * tried_;
        if (mayRise && stillEscapes() && isAffordable(4 * tried_, medianCount())) return 4 * tried_;

        // Beside a parabolic point, a whole region can escape at once after thousands of steps with no escapes at all.
        probe();
        const std::uint64_t limit = pictureLimit();
        if (probes_.fractionEscapingAfter(limit) < wantedFraction_) return 0;
        const std::uint64_t late = probes_.medianAfter(limit);
        std::uint64_t next = tried_;
        while (next < late) next *= 4;
        // The late points set the affordable cost only if they are most of the points that escape.
        const double escapedFraction = static_cast<double>(counts_.size()) / static_cast<double>(points_.size());
        const bool areMost = probes_.fractionEscapingAfter(tried_) > escapedFraction;
        return isAffordable(next, areMost ? late : medianCount()) ? next : 0;
    }

    /// Whether the last trial suggests that more points escape soon after its limit.
    [[nodiscard]] bool stillEscapes() const {
        if (counts_.empty()) return tried_ < minEscapeHorizon;
        const auto late = std::ranges::count_if(counts_, [&](std::uint64_t count) { return count > tried_ / 4; });
        return late > lateEscapesAllowed || late == std::ssize(counts_);
    }

    [[nodiscard]] std::uint64_t medianCount() const { return counts_.empty() ? 0 : counts_[counts_.size() / 2]; }

    /// The iterations that the average point would take under a limit of at least `tried_`. Points that were proved to
    /// be inside count as 0, since a higher limit does not add to their cost.
    [[nodiscard]] double meanCountAt(std::uint64_t limit) const {
        double sum = 0;
        for (const std::uint64_t count : counts_) sum += static_cast<double>(count);
        double mean =
            sum / static_cast<double>(points_.size()) + probes_.undecidedFraction * static_cast<double>(limit);
        for (const Probes::Escape& escape : probes_.escapes)
            mean += escape.fraction * static_cast<double>(std::min(escape.count, limit));
        return mean;
    }

    [[nodiscard]] bool isAffordable(std::uint64_t limit, std::uint64_t median) const {
        return meanCountAt(limit) <=
               std::max(affordableSteps / costPerCount_, affordableMedians * static_cast<double>(median));
    }

    /// The highest limit for probes. It keeps their cost to a few hundredths of a 1280x720 picture's.
    [[nodiscard]] double maxProbeLimit() const {
        // A longer reference orbit costs far more for each step than a probe does.
        if (referenceGrows_)
            return std::min(static_cast<double>(tried_) * std::max(64 * undecidedFraction_, 4.0), maxProbeSteps);
        const double byPicture = static_cast<double>(tried_) * std::max(1024 * undecidedFraction_, 64.0);
        // In a chaotic region all probes run to their end, so they get less.
        const double byTime = maxProbeSteps / costPerCount_ / (mayBeChaotic_ ? 16 : 1);
        return std::min({byPicture, byTime, double{highestLimit}});
    }

    /// Follows ever fewer of the undecided points to ever higher limits, until hardly any are left undecided.
    void probe() {
        constexpr std::size_t minProbes = 16;
        std::vector<ScreenPoint> left;
        for (std::size_t index = 0; index < points_.size(); ++index) {
            if (isUndecided(trial_.samples[index])) left.push_back(points_[index]);
        }
        const auto probeLimit = static_cast<std::uint64_t>(std::ceil(maxProbeLimit()));
        for (std::size_t maxProbes = 128;
             probes_.undecidedFraction >= wantedFraction_ / 2 && probes_.probeLimit < probeLimit; maxProbes /= 4) {
            const std::size_t count = std::min(std::max(maxProbes, minProbes), left.size());
            std::vector<ScreenPoint> chosen(count);
            for (std::size_t index = 0; index < count; ++index)
                chosen[index] = left[(2 * index + 1) * left.size() / (2 * count)];
            const std::unique_ptr<Plan> plan = planFor(4 * probes_.probeLimit);
            if (!plan) return;
            const std::vector<Sample> samples = runTrial(*plan, chosen, stop_).samples;
            if (stop_.stop_requested()) return;

            const double fraction = probes_.undecidedFraction / static_cast<double>(count);
            for (const std::uint64_t late : sortedCounts(samples)) probes_.escapes.push_back({late, fraction});
            left.clear();
            for (std::size_t index = 0; index < count; ++index) {
                if (isUndecided(samples[index])) left.push_back(chosen[index]);
            }
            probes_.undecidedFraction = fraction * static_cast<double>(left.size());
            probes_.probeLimit *= 4;
        }
    }

    /// Looks for a thin channel of escaping points that the grid has missed. The escaping points of a polynomial are
    /// all joined to infinity, so any channel crosses the picture's border.
    void tryBorder() {
        if (undecidedFraction_ == 0 || !isPolynomial_) return;
        const std::unique_ptr<Plan> plan = planFor(tried_);
        if (!plan) return;
        const std::vector<Sample> samples = runTrial(*plan, borderPoints(), stop_).samples;
        counts_ = sortedCounts(samples);
        trial_.samples.insert(trial_.samples.end(), samples.begin(), samples.end());
    }

    [[nodiscard]] std::uint64_t pictureLimit() const {
        // With nothing to escape, more iterations would change only the periods that are found.
        if (counts_.empty()) return showsPeriod_ ? std::min(tried_, minEscapeHorizon) : firstLimit;
        // The full picture has points that last longer than any of the trial's.
        const std::uint64_t high = counts_[counts_.size() - 1 - counts_.size() / 300];
        std::uint64_t limit = std::min(std::bit_ceil(4 * high), highestLimit);
        while (limit > tried_ && !isAffordable(limit, medianCount())) limit /= 2;
        return std::max(limit, tried_);
    }

    [[nodiscard]] std::string warningAt(std::uint64_t limit) const {
        constexpr std::string_view remedy = "Set escape.iterations to go further.";
        const double late = probes_.fractionEscapingAfter(limit);
        if (late >= visibleFraction) {
            return fmt::format("{:.0f}% of the picture is drawn as inside, but escapes after about {} iterations. {}",
                               100 * late, withThousands(static_cast<long long>(probes_.medianAfter(limit))), remedy);
        }
        if (late + probes_.undecidedFraction < (mayBeChaotic_ ? visibleFractionOfChaos : visibleFraction)) return {};
        if (counts_.empty()) {
            return fmt::format("Nothing in this view has escaped after {} iterations, so it is drawn as inside. {}",
                               withThousands(static_cast<long long>(tried_)), remedy);
        }
        return fmt::format("{:.0f}% of the picture is drawn as inside, but is undecided after {} iterations. {}",
                           100 * (late + probes_.undecidedFraction), withThousands(static_cast<long long>(limit)),
                           remedy);
    }

    const PlanFactory& makePlan_;
    const std::stop_token& stop_;
    const std::vector<ScreenPoint> points_ = trialGrid();

    // These describe the last trial of the whole view.
    std::uint64_t tried_ = 0;
    Trial trial_;
    std::vector<std::uint64_t> counts_;  ///< The counts of the points that escaped, sorted.
    double undecidedFraction_ = 0;
    Probes probes_;
    double costPerCount_ = 1;                  ///< The time of one iteration, in steps of z^2 + c. BLA lowers it.
    std::size_t escapeHorizon_ = 0;            ///< ReferenceSet::escapeHorizon, or 0 with no reference.
    bool referenceGrows_ = false;              ///< A higher limit needs a longer reference orbit.
    double wantedFraction_ = visibleFraction;  ///< The least fraction of late escapes that raises the limit.
    bool isPolynomial_ = true;
    bool mayBeChaotic_ = false;  ///< The formula folds or mirrors, as the Burning Ship does.
    bool showsPeriod_ = false;
};

}  // namespace

std::optional<AutoIterations> chooseIterations(const PlanFactory& makePlan, const std::stop_token& stop) {
    return LimitSearch(makePlan, stop).run();
}

}  // namespace descant::escape
