#include "families/escape/perturbation/reference.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "families/escape/perturbation/reference_builder.h"

namespace descant::escape {
namespace {

using Varying = PreciseOrbit::Varying;

/// How far the origin may lie from the view's centre, in radii. A float then still locates a pixel to 1/100 pixel.
constexpr double maxOriginDistance = 128;
/// Once the origin is this many radii from the view's centre, the next reference is prepared.
constexpr double prefetchDistance = 6;
/// An orbit closes if a nucleus lies within this many radii of the origin.
constexpr double closingDistance = 2;

FloatExp minorRadius(const View& view) {
    return view.radius / view.stretch;
}

PreciseOrbit::Extent extentOf(const View& view) {
    return {view.radius * view.stretch * closingDistance,
            [radius = view.radius, inverseShape = glm::inverse(view.shape)](const ComplexExp& offset) {
                return FloatExp(glm::length(inverseShape * glm::dvec2(offset.re, offset.im)), offset.exponent) <
                       radius * closingDistance;
            }};
}

std::size_t escapeHorizonOf(const PreciseOrbit& orbit, const CustomPerturbation* custom) {
    if (orbit.isComplete()) return 256 * (orbit.length() + 1);
    // An orbit that never completes is followed for as long as is affordable, which is less for a long formula.
    return (std::size_t{1} << 24U) / (1 + (custom == nullptr ? 0 : custom->form.coefficientCount));
}

std::vector<std::vector<ReferenceSet::CriticalPointZone>> criticalZonesOf(const CustomPerturbation& custom,
                                                                          const std::vector<ReferenceOrbit>& orbits) {
    std::vector<std::vector<ReferenceSet::CriticalPointZone>> criticalZones(custom.form.phases.size());
    for (std::size_t index = 0; index < custom.rebasePoints.size(); ++index) {
        const RebasePoint& rebasePoint = custom.rebasePoints[index];
        if (rebasePoint.order > 1 && !orbits[index].stopsAtOnce)
            criticalZones[rebasePoint.phase].push_back({index, rebasePoint.approximate, rebasePoint.order});
    }
    return criticalZones;
}

/// Runs `work` for each index in parallel, but does not wake other threads for a single orbit.
void forEachOf(std::size_t count, const std::stop_token& stop, const std::function<void(std::size_t)>& work) {
    count == 1 ? work(0) : parallelInOrder(count, stop, work);
}

}  // namespace

/// Builds the ReferenceSet of one origin, and extends its orbits as the view needs more of them.
class ReferenceCache::Builder {
public:
    explicit Builder(const Need& need)
        : fractal_(need.fractal),
          origin_(need.interactive ? need.view.pointAt(need.focus) : need.view.centre),
          headroom_(need.interactive ? 64 + std::abs(need.view.radius.exponent()) / 16 : 0),
          minRadius_(minorRadius(need.view) * FloatExp(1, -headroom_)) {}

    [[nodiscard]] bool isValidFor(const Need& need) const {
        if (need.interactive) return isWithin(need, maxOriginDistance, 0);
        return isWithin(need, 0, 0) && minRadius_ == minorRadius(need.view);
    }
    [[nodiscard]] bool isFresh(const Need& need) const { return isWithin(need, prefetchDistance, headroom_ / 4); }
    [[nodiscard]] bool isBuilt() const { return built_; }

    std::shared_ptr<const ReferenceSet> build(const View& view, std::size_t limit, const std::stop_token& stop,
                                              std::atomic<long long>& steps) {
        const std::scoped_lock lock(mutex_);
        if (!extendOrbits(view, limit, stop, steps)) return nullptr;
        const auto isCurrent = [](const ReferenceOrbit& orbit, const std::unique_ptr<ReferenceOrbitBuilder>& builder) {
            return builder->isUnchangedSince(orbit);
        };
        if (latest_ && std::ranges::equal(latest_->orbits, builders_, isCurrent)) return latest_;
        latest_.reset();
        auto reference =
            std::make_shared<ReferenceSet>(ReferenceSet{origin_, {}, initialOrbit_, startJacobian_, custom_});
        for (const auto& builder : builders_) reference->orbits.push_back(builder->orbit());
        if (custom_) reference->criticalZones = criticalZonesOf(*custom_, reference->orbits);
        reference->escapeHorizon = escapeHorizonOf(builders_[initialOrbit_]->precise(), custom_.get());
        reference->cyclePeriod = builders_.front()->precise().cyclePeriod();
        built_ = true;
        return latest_ = reference;
    }

private:
    [[nodiscard]] bool isWithin(const Need& need, double distance, std::int64_t spareBits) const {
        return need.fractal == fractal_ && minRadius_ * FloatExp(1, spareBits) <= minorRadius(need.view) &&
               glm::length(need.view.screenPointOf(origin_)) <= distance;
    }

    [[nodiscard]] BigComplex constantFor(FloatExp minRadius) const {
        return fractal_.julia ? pointOf(fractal_.constant, 128 + std::abs(minRadius.exponent())) : origin_;
    }
    [[nodiscard]] std::size_t rebasePointCount() const { return custom_ ? custom_->rebasePoints.size() : 1; }

    [[nodiscard]] std::unique_ptr<ReferenceOrbitBuilder> makeOrbitBuilder(const PreciseOrbit::Source& source,
                                                                          FloatExp minRadius) const {
        // Near a rebase point an offset is raised to the power, so c must be exact to that depth.
        const int power = source.varying == Varying::Start ? fractal_.formula.power : 1;
        return std::make_unique<ReferenceOrbitBuilder>(
            fractal_, custom_.get(), source, constantFor(FloatExp(1, minRadius.exponent() * power)), minRadius);
    }

    [[nodiscard]] std::unique_ptr<ReferenceOrbitBuilder> makeRebasePointBuilder(std::size_t index, Varying varying,
                                                                                FloatExp minRadius) const {
        if (!custom_) return makeOrbitBuilder({varying}, minRadius);
        return makeOrbitBuilder(
            {varying, custom_->rebasePoints[index].position, {}, custom_->rebasePoints[index].phase}, minRadius);
    }

    /// Makes the builder of the initial orbit if that is not a rebase point's, and leaves room for the others.
    void begin() {
        const long bits = 192 + std::abs(minRadius_.exponent());
        if (const auto& custom = fractal_.formula.custom) {
            custom_ = std::make_shared<const CustomPerturbation>(custom, constantFor(minRadius_ * 0x1p-64), bits);
        }
        BigComplex start = origin_;
        startJacobian_ =
            fractal_.julia ? Jacobian::identity() : BigStepper(fractal_.formula, bits).start(start, origin_).byC;
        builders_.resize(rebasePointCount());
        if (fractal_.hasVaryingC()) {
            initialOrbit_ = custom_ ? custom_->nearest(start.toDoubles(), 0) : 0;
            if (!custom_ ||
                abs(difference(start, custom_->rebasePoints[initialOrbit_].position)) < minRadius_ * 0x1p-128)
                return;
        }
        initialOrbit_ = builders_.size();
        const Varying varying = fractal_.hasVaryingC() ? Varying::Constant : Varying::Start;
        builders_.push_back(makeOrbitBuilder({varying, std::move(start), startJacobian_}, minRadius_));
    }

    bool extendOrbits(const View& view, std::size_t limit, const std::stop_token& stop, std::atomic<long long>& steps) {
        if (builders_.empty()) begin();
        if (fractal_.hasVaryingC()) {
            forEachOf(builders_.size(), stop, [&](std::size_t index) {
                if (!builders_[index]) builders_[index] = makeRebasePointBuilder(index, Varying::Constant, minRadius_);
                builders_[index]->extend(extentOf(view), limit, stop, steps);
            });
            return !stop.stop_requested();
        }
        if (!builders_[initialOrbit_]->extend(extentOf(view), limit, stop, steps)) return false;
        // The pixel that rebases nearest to a rebase point sets the precision that the point's orbit needs.
        const int order = custom_ ? custom_->highestOrder : fractal_.formula.power;
        const FloatExp offset(1, (builders_[initialOrbit_]->precise().minRebaseRadius().exponent() - 14) * order);
        const auto isCoarse = [&](const auto& builder) { return !builder || offset < builder->precise().minRadius(); };
        if (std::any_of(builders_.begin(), builders_.end() - 1, isCoarse)) latest_.reset();
        forEachOf(rebasePointCount(), stop, [&](std::size_t index) {
            std::unique_ptr<ReferenceOrbitBuilder>& builder = builders_[index];
            if (isCoarse(builder)) builder = makeRebasePointBuilder(index, Varying::SecondPoint, offset);
            builder->extend({builder->precise().minRadius(), [](const ComplexExp&) { return true; }}, limit, stop,
                            steps);
        });
        return !stop.stop_requested();
    }

    const Fractal fractal_;
    const BigComplex origin_;
    const std::int64_t headroom_;  ///< How many halvings of the first view's radius the precision allows.
    const FloatExp minRadius_;
    std::atomic<bool> built_ = false;

    std::mutex mutex_;  ///< Guards the rest.
    std::shared_ptr<const CustomPerturbation> custom_;
    std::vector<std::unique_ptr<ReferenceOrbitBuilder>> builders_;  ///< In the order of ReferenceSet::orbits.
    std::size_t initialOrbit_ = 0;
    Jacobian startJacobian_;
    std::shared_ptr<const ReferenceSet> latest_;
};

std::shared_ptr<const ReferenceSet> ReferenceCache::obtain(const Need& need, std::size_t limit,
                                                           const std::stop_token& stop) {
    const bool isUnusable = !current_ || !current_->isValidFor(need);
    if (next_ && (isUnusable || next_->isBuilt() || !next_->isValidFor(need))) {
        prefetcher_->cancel();
        if (next_->isValidFor(need)) current_ = next_;
        next_.reset();
    }
    if (!current_ || !current_->isValidFor(need)) current_ = std::make_shared<Builder>(need);

    auto reference = current_->build(need.view, limit, stop, steps_);
    steps_ = 0;
    if (reference && need.interactive && !next_ && !current_->isFresh(need)) {
        next_ = std::make_shared<Builder>(need);
        if (!prefetcher_) prefetcher_ = std::make_unique<Worker>();
        // `limit` may be an early guess, and the next orbit will be about as long as this one.
        const std::size_t length = std::max(limit, 2 * reference->orbits.front().points.size());
        prefetcher_->submit([builder = next_, view = need.view, length](const std::stop_token& stopPrefetch) {
            std::atomic<long long> ignoredProgress;
            try {
                builder->build(view, length, stopPrefetch, ignoredProgress);
            } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): it recurs in `obtain` if it matters
            }
        });
    }
    return reference;
}

}  // namespace descant::escape
