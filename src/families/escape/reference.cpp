#include "families/escape/reference.h"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "families/escape/orbit_tracer.h"

namespace descant::escape {
namespace {

/// How far from the view's centre the origin may lie, in radii. A float then still places a pixel to 1/100 of its size.
constexpr double farthestOrigin = 128;
/// From here on, the next reference is prepared.
constexpr double fadingOrigin = 6;
/// An orbit closes on a nucleus within this many radii.
constexpr double closingDistance = 2;

Wide narrowRadius(const View& view) {
    return view.radius / view.stretch;
}

OrbitTracer::Extent extentOf(const View& view) {
    return {view.radius * view.stretch * closingDistance,
            [radius = view.radius, unshape = glm::inverse(view.shape)](const WideComplex& offset) {
                return Wide(glm::length(unshape * glm::dvec2(offset.re, offset.im)), offset.exponent) <
                       radius * closingDistance;
            }};
}

std::size_t patienceOf(const OrbitTracer& tracer) {
    return tracer.isComplete() ? 256 * tracer.points().size() : maxReferenceLength / 4;
}

}  // namespace

/// The reference of one origin, which grows as the view asks for more.
class ReferenceKeeper::Builder {
public:
    explicit Builder(const Need& need)
        : fractal_(need.fractal),
          origin_(need.interactive ? need.view.pointAt(need.focus) : need.view.centre),
          headroom_(need.interactive ? 64 + std::abs(need.view.radius.exponent()) / 16 : 0),
          finest_(narrowRadius(need.view) * Wide(1, -headroom_)) {}

    [[nodiscard]] bool serves(const Need& need) const {
        if (need.interactive) return isWithin(need, farthestOrigin, 0);
        return isWithin(need, 0, 0) && finest_ == narrowRadius(need.view);
    }
    [[nodiscard]] bool isFresh(const Need& need) const { return isWithin(need, fadingOrigin, headroom_ / 4); }
    [[nodiscard]] bool isBuilt() const { return built_; }

    std::shared_ptr<const Reference> build(const View& view, std::size_t limit, const std::stop_token& stop,
                                           std::atomic<long long>& steps) {
        const std::scoped_lock lock(mutex_);
        if (!trace(view, limit, stop, steps)) return nullptr;
        const auto isCurrent = [](const Track& track, const OrbitTracer& tracer) {
            return track.orbit.size() == tracer.points().size();
        };
        if (latest_ && isCurrent(latest_->critical, *critical_)) {
            const std::optional<Track>& opening = latest_->opening;
            if (!opening_ || (opening && isCurrent(*opening, *opening_))) return latest_;
        }
        latest_.reset();
        auto reference = std::make_shared<Reference>(Reference{origin_, trackOf(*critical_, stop)});
        if (opening_) reference->opening = trackOf(*opening_, stop);
        reference->patience = patienceOf(opening_ ? *opening_ : *critical_);
        reference->cyclePeriod = critical_->cyclePeriod();
        if (stop.stop_requested()) return nullptr;
        built_ = true;
        return latest_ = reference;
    }

private:
    [[nodiscard]] bool isWithin(const Need& need, double distance, std::int64_t spareBits) const {
        return need.fractal == fractal_ && finest_ * Wide(1, spareBits) <= narrowRadius(need.view) &&
               glm::length(need.view.spotOf(origin_)) <= distance;
    }

    [[nodiscard]] std::unique_ptr<OrbitTracer> makeTracer(OrbitTracer::Varying varying, const BigComplex& start,
                                                          Wide finest) const {
        // Beside 0, an offset is raised to the power; c must be exact to that depth.
        const long bits =
            128 + std::abs(finest.exponent()) * (varying == OrbitTracer::Varying::Start ? fractal_.formula.power : 1);
        const BigComplex c = fractal_.julia ? pointOf(fractal_.constant, bits) : origin_;
        return std::make_unique<OrbitTracer>(fractal_.formula, varying, start, c, finest, fractal_.escapeRadius);
    }

    bool trace(const View& view, std::size_t limit, const std::stop_token& stop, std::atomic<long long>& steps) {
        using Varying = OrbitTracer::Varying;
        if (!fractal_.julia) {
            if (!critical_) critical_ = makeTracer(Varying::Constant, {}, finest_);
            return critical_->extend(extentOf(view), limit, stop, steps);
        }
        if (!opening_) opening_ = makeTracer(Varying::Start, origin_, finest_);
        if (!opening_->extend(extentOf(view), limit, stop, steps)) return false;
        // The pixel that lands nearest to 0 has the smallest offset from the critical orbit.
        const Wide offset(1, (opening_->smallestLanding().exponent() - 14) * fractal_.formula.power);
        if (!critical_ || offset < critical_->finest()) {
            critical_ = makeTracer(Varying::SecondPoint, {}, offset);
            latest_.reset();
        }
        const Wide radius = critical_->finest();
        return critical_->extend({radius, [](const WideComplex&) { return true; }}, limit, stop, steps);
    }

    [[nodiscard]] Track trackOf(const OrbitTracer& tracer, const std::stop_token& stop) const {
        return {tracer.points(),
                buildStages(tracer.points(), fractal_.formula, fractal_.julia, fractal_.tolerance(), stop)};
    }

    const Fractal fractal_;
    const BigComplex origin_;
    const std::int64_t headroom_;  ///< How many halvings of the first view the precision allows.
    const Wide finest_;
    std::atomic<bool> built_ = false;

    std::mutex mutex_;  ///< Guards the rest.
    std::unique_ptr<OrbitTracer> critical_;
    std::unique_ptr<OrbitTracer> opening_;
    std::shared_ptr<const Reference> latest_;
};

std::shared_ptr<const Reference> ReferenceKeeper::obtain(const Need& need, std::size_t limit,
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
        const std::size_t length = std::max(limit, 2 * reference->critical.orbit.size());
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
