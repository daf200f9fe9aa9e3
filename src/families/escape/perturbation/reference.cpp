#include "families/escape/perturbation/reference.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "families/escape/perturbation/reference_builder.h"

namespace descant::escape {
namespace {

using Varying = ReferenceOrbitBuilder::Varying;

/// How far the origin may lie from the view's centre, in radii. A float then still locates a pixel to 1/100 pixel.
constexpr double farthestOrigin = 128;
/// Once the origin is this many radii from the view's centre, the next reference is prepared.
constexpr double fadingOrigin = 6;
/// An orbit closes if a nucleus lies within this many radii of the origin.
constexpr double closingDistance = 2;

FloatExp narrowRadius(const View& view) {
    return view.radius / view.stretch;
}

ReferenceOrbitBuilder::Extent extentOf(const View& view) {
    return {view.radius * view.stretch * closingDistance,
            [radius = view.radius, unshape = glm::inverse(view.shape)](const ComplexExp& offset) {
                return FloatExp(glm::length(unshape * glm::dvec2(offset.re, offset.im)), offset.exponent) <
                       radius * closingDistance;
            }};
}

std::size_t patienceOf(const ReferenceOrbitBuilder& tracer) {
    return tracer.isComplete() ? 256 * tracer.track().orbit.size() : tracer.longest() / 4;
}

std::vector<std::vector<ReferenceSet::CriticalPointZone>> dipsOf(const CustomPerturbation& ground,
                                                                 const std::vector<ReferenceOrbit>& tracks) {
    std::vector<std::vector<ReferenceSet::CriticalPointZone>> dips(ground.form.turns.size());
    for (std::size_t index = 0; index < ground.centres.size(); ++index) {
        const RebasePoint& centre = ground.centres[index];
        if (centre.order > 1 && !tracks[index].stopsAtOnce)
            dips[centre.turn].push_back({index, centre.rough, centre.order});
    }
    return dips;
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
          finest_(narrowRadius(need.view) * FloatExp(1, -headroom_)) {}

    [[nodiscard]] bool serves(const Need& need) const {
        if (need.interactive) return isWithin(need, farthestOrigin, 0);
        return isWithin(need, 0, 0) && finest_ == narrowRadius(need.view);
    }
    [[nodiscard]] bool isFresh(const Need& need) const { return isWithin(need, fadingOrigin, headroom_ / 4); }
    [[nodiscard]] bool isBuilt() const { return built_; }

    std::shared_ptr<const ReferenceSet> build(const View& view, std::size_t limit, const std::stop_token& stop,
                                              std::atomic<long long>& steps) {
        const std::scoped_lock lock(mutex_);
        if (!trace(view, limit, stop, steps)) return nullptr;
        const auto isCurrent = [](const ReferenceOrbit& track, const std::unique_ptr<ReferenceOrbitBuilder>& tracer) {
            return track.length() == tracer->track().length() && track.endsDirectly == tracer->track().endsDirectly;
        };
        if (latest_ && std::ranges::equal(latest_->tracks, tracers_, isCurrent)) return latest_;
        latest_.reset();
        auto reference = std::make_shared<ReferenceSet>(ReferenceSet{origin_, {}, opening_, startSlope_, ground_});
        reference->tracks.resize(tracers_.size());
        forEachOf(tracers_.size(), stop, [&](std::size_t index) {
            ReferenceOrbit& track = reference->tracks[index] = tracers_[index]->track();
            track.stages = buildStages(track, fractal_, ground_ ? &ground_->form : nullptr, stop);
        });
        if (ground_) reference->dips = dipsOf(*ground_, reference->tracks);
        reference->patience = patienceOf(*tracers_[opening_]);
        reference->cyclePeriod = tracers_.front()->cyclePeriod();
        if (stop.stop_requested()) return nullptr;
        built_ = true;
        return latest_ = reference;
    }

private:
    [[nodiscard]] bool isWithin(const Need& need, double distance, std::int64_t spareBits) const {
        return need.fractal == fractal_ && finest_ * FloatExp(1, spareBits) <= narrowRadius(need.view) &&
               glm::length(need.view.spotOf(origin_)) <= distance;
    }

    [[nodiscard]] BigComplex constantFor(FloatExp finest) const {
        return fractal_.julia ? pointOf(fractal_.constant, 128 + std::abs(finest.exponent())) : origin_;
    }
    [[nodiscard]] std::size_t centreCount() const { return ground_ ? ground_->centres.size() : 1; }

    [[nodiscard]] std::unique_ptr<ReferenceOrbitBuilder> makeTracer(ReferenceOrbitBuilder::Source source,
                                                                    FloatExp finest) const {
        // Near a rebase point an offset is raised to the power, so c must be exact to that depth.
        const int power = source.varying == Varying::Start ? fractal_.formula.power : 1;
        return std::make_unique<ReferenceOrbitBuilder>(fractal_, ground_.get(), std::move(source),
                                                       constantFor(FloatExp(1, finest.exponent() * power)), finest);
    }

    [[nodiscard]] std::unique_ptr<ReferenceOrbitBuilder> traceCentre(std::size_t index, Varying varying,
                                                                     FloatExp finest) const {
        if (!ground_) return makeTracer({varying}, finest);
        return makeTracer({varying, ground_->centres[index].place, {}, ground_->centres[index].turn}, finest);
    }

    /// Makes the builder of the initial orbit if that is not a rebase point's, and leaves room for the others.
    void begin() {
        const long bits = 192 + std::abs(finest_.exponent());
        if (const auto& typed = fractal_.formula.typed) {
            ground_ = std::make_shared<const CustomPerturbation>(typed, constantFor(finest_ * 0x1p-64), bits);
        }
        BigComplex start = origin_;
        startSlope_ =
            fractal_.julia ? Jacobian::identity() : BigStepper(fractal_.formula, bits).start(start, origin_).byC;
        tracers_.resize(centreCount());
        if (fractal_.variesConstant()) {
            opening_ = ground_ ? ground_->nearest(start.toDoubles(), 0) : 0;
            if (!ground_ || abs(difference(start, ground_->centres[opening_].place)) < finest_ * 0x1p-128) return;
        }
        opening_ = tracers_.size();
        const Varying varying = fractal_.variesConstant() ? Varying::Constant : Varying::Start;
        tracers_.push_back(makeTracer({varying, std::move(start), startSlope_}, finest_));
    }

    bool trace(const View& view, std::size_t limit, const std::stop_token& stop, std::atomic<long long>& steps) {
        if (tracers_.empty()) begin();
        if (fractal_.variesConstant()) {
            forEachOf(tracers_.size(), stop, [&](std::size_t index) {
                if (!tracers_[index]) tracers_[index] = traceCentre(index, Varying::Constant, finest_);
                tracers_[index]->extend(extentOf(view), limit, stop, steps);
            });
            return !stop.stop_requested();
        }
        if (!tracers_[opening_]->extend(extentOf(view), limit, stop, steps)) return false;
        // The pixel that rebases nearest to a rebase point sets the precision that the point's orbit needs.
        const int order = ground_ ? ground_->highestOrder : fractal_.formula.power;
        const FloatExp offset(1, (tracers_[opening_]->smallestLanding().exponent() - 14) * order);
        const auto isCoarse = [&](const auto& tracer) { return !tracer || offset < tracer->finest(); };
        if (std::any_of(tracers_.begin(), tracers_.end() - 1, isCoarse)) latest_.reset();
        forEachOf(centreCount(), stop, [&](std::size_t index) {
            std::unique_ptr<ReferenceOrbitBuilder>& tracer = tracers_[index];
            if (isCoarse(tracer)) tracer = traceCentre(index, Varying::SecondPoint, offset);
            tracer->extend({tracer->finest(), [](const ComplexExp&) { return true; }}, limit, stop, steps);
        });
        return !stop.stop_requested();
    }

    const Fractal fractal_;
    const BigComplex origin_;
    const std::int64_t headroom_;  ///< How many halvings of the first view's radius the precision allows.
    const FloatExp finest_;
    std::atomic<bool> built_ = false;

    std::mutex mutex_;  ///< Guards the rest.
    std::shared_ptr<const CustomPerturbation> ground_;
    std::vector<std::unique_ptr<ReferenceOrbitBuilder>> tracers_;  ///< In the order of ReferenceSet::orbits.
    std::size_t opening_ = 0;
    Jacobian startSlope_;
    std::shared_ptr<const ReferenceSet> latest_;
};

std::shared_ptr<const ReferenceSet> ReferenceCache::obtain(const Need& need, std::size_t limit,
                                                           const std::stop_token& stop) {
    const bool worn = !current_ || !current_->serves(need);
    if (next_ && (worn || next_->isBuilt() || !next_->serves(need))) {
        ahead_->cancel();
        if (next_->serves(need)) current_ = next_;
        next_.reset();
    }
    if (!current_ || !current_->serves(need)) current_ = std::make_shared<Builder>(need);

    auto reference = current_->build(need.view, limit, stop, steps_);
    steps_ = 0;
    if (reference && need.interactive && !next_ && !current_->isFresh(need)) {
        next_ = std::make_shared<Builder>(need);
        if (!ahead_) ahead_ = std::make_unique<Worker>();
        // `limit` may be an early guess, and the next orbit will be about as long as this one.
        const std::size_t length = std::max(limit, 2 * reference->tracks.front().orbit.size());
        ahead_->submit([builder = next_, view = need.view, length](const std::stop_token& stopAhead) {
            std::atomic<long long> unwatched;
            try {
                builder->build(view, length, stopAhead, unwatched);
            } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): it recurs in `obtain` if it matters
            }
        });
    }
    return reference;
}

}  // namespace descant::escape
