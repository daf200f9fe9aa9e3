// Perturbation, with rebasing and skipping. All the pixels of a level walk the reference in step, so every lane reads
// the same segment and nothing is gathered. Pixels join the walk when it reaches them, and leave it one by one.
#if defined(DESCANT_PERTURBED_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_PERTURBED_INL_H
#undef DESCANT_PERTURBED_INL_H
#else
#define DESCANT_PERTURBED_INL_H
#endif

#include "families/escape/cpu/ladder-inl.h"
#include "families/escape/cpu/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

template <class Formula, bool Detailed>
class PerturbedKernel {
public:
    PerturbedKernel(const Plan& plan, const Observer& observer, Ladder& ladder)
        : plan_(plan), observer_(observer), formula_(plan), ladder_(ladder), active_(ladder.active) {}

    /// Runs the level's pixels until all have left it.
    void run(Level& level, const std::stop_token& stop) {
        PixelList& entering = ladder_.entering;
        std::swap(entering, level.waiting);
        entering.sortByPlace(active_);
        while (!entering.empty() && !stop.stop_requested()) {
            walk(level, stop);
            entering.clear();
            std::swap(entering, ladder_.restarting);
        }
    }

private:
    /// Single steps go on in plain doubles once the offset is this large.
    static constexpr std::int64_t narrowFromExponent = -100;
    /// A move between levels costs several steps, so a pixel climbs only if it is likely to stay there a while.
    static constexpr double climbMargin = 0x1p-6;

    void walk(Level& level, const std::stop_token& stop) {
        PixelList& entering = ladder_.entering;
        const auto placeOf = [&](std::size_t index) {
            return static_cast<std::uint32_t>(entering.at(field::place, index));
        };
        const Stage& lowest = level.track->stages.front();
        auto nextParent = lowest.begin();
        std::size_t joined = 0;
        for (std::uint32_t place = 0; (joined < entering.size() || !active_.empty()) && !stop.stop_requested();
             ++place) {
            if (active_.empty()) {
                place = placeOf(joined);
                if (level.stage == nullptr) nextParent = std::ranges::lower_bound(lowest, place, {}, &Segment::start);
            }
            if (active_.empty() && joined == 0 && placeOf(entering.size() - 1) == place) {
                std::swap(active_, entering);
            } else {
                const std::size_t first = joined;
                while (joined < entering.size() && placeOf(joined) == place) ++joined;
                active_.append(entering, first, joined - first);
            }
            active_.seal();
            if (level.stage != nullptr) {
                const std::int32_t parent = (*level.stage)[place].up;
                level.scaled ? step<Scaled, true>(level, place, parent) : step<Narrow, true>(level, place, parent);
            } else {
                const bool hasParent = nextParent != lowest.end() && nextParent->start == place;
                const auto parent =
                    hasParent ? static_cast<std::int32_t>(nextParent++ - lowest.begin()) : Segment::none;
                level.scaled ? step<Scaled, false>(level, place, parent) : step<Narrow, false>(level, place, parent);
            }
            active_.compact();
        }
    }

    [[nodiscard]] Wide usableLimit(const Segment& segment) const {
        const bool inRange = plan_.needsWideRange || (segment.wLimit.exponent() > -1000 &&
                                                      std::max(segment.a.a.exponent, segment.a.b.exponent) < 1000);
        return inRange && plan_.largestC < segment.cLimit ? segment.wLimit : 0;
    }

    /// Which pixels a segment can take.
    template <class Number>
    struct Gate {
        Number wLimit;
        Real lastCount;

        Gate(Wide limit, const Segment& segment, const Plan& plan)
            : wLimit(Number::of(WideComplex::of(limit, 0))),
              lastCount(all(static_cast<double>(plan.look().limit) - (segment.end - segment.start))) {}

        [[nodiscard]] HWY_INLINE Mask admits(const Number& w, Real count) const {
            return hn::And(smaller(w, wLimit), count <= lastCount);
        }
    };

    /// What the reference's point at the end of a step means for every pixel.
    struct Arrival {
        Narrow centre;
        Mask atEnd;
        Level* landing;  ///< Null if pixels that rebase here go on directly.

        [[nodiscard]] HWY_INLINE Narrow placeOf(const Narrow& whole) const {
            return Formula::isTyped ? plus(centre, whole) : whole;
        }
    };

    [[nodiscard]] HWY_INLINE Arrival arrivalAt(Level& level, std::uint32_t index) const {
        const Reference& reference = *plan_.reference;
        const std::optional<std::size_t> landing = reference.landingAt(*level.track, index);
        return {narrowOf(reference.centreAt(*level.track, index)),
                hn::FirstN(tag, index == level.track->length() ? lanes : 0),
                landing ? &ladder_.landing(level, *landing) : nullptr};
    }

    /// Takes every active pixel across one segment, or one single step.
    template <class Number, bool Skips>
    void step(Level& level, std::uint32_t place, std::int32_t parent) {
        if constexpr (!Skips) {
            single_.start = single_.down = place;
            single_.end = place + 1;
        }
        const Segment& segment = Skips ? (*level.stage)[place] : single_;
        const Segment& above =
            parent == Segment::none ? single_ : (*level.above->stage)[static_cast<std::size_t>(parent)];
        const Wide climbLimit = parent == Segment::none ? 0 : usableLimit(above) * climbMargin;
        const bool climbs = climbLimit != 0;
        const Gate<Number> climb(climbLimit, above, plan_);
        const Gate<Number> stay(Skips ? usableLimit(segment) : Wide(1, narrowFromExponent), segment, plan_);

        const typename Formula::template Near<Number> near(formula_, *level.track, segment.start);
        const VectorMap<Formula, Number> a(segment.a);
        // Pixels' points are stored without the plan's exponent, so it goes into the factor.
        LinearMap byPoint = segment.b;
        byPoint.a.exponent += plan_.scaleExponent;
        byPoint.b.exponent += plan_.scaleExponent;
        const VectorMap<Formula, Number> b(byPoint);
        const Number next = Number::of(level.track->orbit[segment.end].value());
        const Real length = all(segment.end - segment.start);
        const Arrival arrival = arrivalAt(level, segment.end);

        for (std::size_t index = 0; index < active_.size(); index += lanes) {
            const Slot slot = active_.slot(index);
            const auto z = slot.number<Number>(field::z);
            const Real count = slot.get(field::count);
            const Narrow point{slot.get(field::pointRe), slot.get(field::pointIm)};
            const Number w = near.difference(z, point);
            if (climbs) send<Number>(slot, hn::And(slot.alive(), climb.admits(w, count)), *level.above, parent);
            if constexpr (Skips || Number::isScaled) {
                const Mask failed = without(slot.alive(), stay.admits(Skips ? w : z, count));
                if (any(failed)) descend<Number>(slot, failed, level, segment);
            }
            const auto advanced = [&](const Number& offset, Real cRe, Real cIm) HWY_ATTR {
                const Number c = withParts(Number::of({1, 0, 0}), cRe, cIm);
                if constexpr (Skips) {
                    return normalised(plus(a(offset), b(c)));
                } else {
                    return normalised(plus(offset, withParts(b.a, b.a.re * cRe, b.a.re * cIm)));
                }
            };
            const Number nextZ = advanced(w, point.re, point.im);
            const Number whole = plus(next, nextZ);
            slot.setNumber(field::z, nextZ);
            slot.set(field::count, count + length);
            if constexpr (Detailed) {
                if (plan_.needsSlope()) {
                    Tangents<Number> tangents = slot.tangents<Number>();
                    near.carry(z, point, tangents);
                    slot.setNumber(field::byX, advanced(tangents.byX, all(plan_.axes[0].x), all(plan_.axes[0].y)));
                    if constexpr (!Formula::keepsAngles) {
                        slot.setNumber(field::byY, advanced(tangents.byY, all(plan_.axes[1].x), all(plan_.axes[1].y)));
                    }
                }
                if (plan_.needsMark()) {
                    if constexpr (Skips) {
                        slot.set(field::previousMark, slot.get(field::mark));
                        slot.set(field::mark, hn::Zero(tag));
                    } else {
                        observer_.updateMark(slot, arrival.placeOf(toNarrow(whole)));
                    }
                }
            }
            arrive(level, slot, nextZ, whole, arrival);
        }
    }

    /// Sends on the pixels that are done with this walk. `whole` is measured from the centre.
    template <class Number>
    HWY_INLINE void arrive(Level& level, const Slot& slot, const Number& z, Number whole, const Arrival& arrival) {
        const Narrow plain = toNarrow(whole);
        const Narrow place = arrival.placeOf(plain);
        Mask over = hn::Or(norm(place) > all(escapeNorm_), slot.get(field::count) >= all(plan_.look().limit));
        const Mask rebases = hn::Or(smaller(whole, z), arrival.atEnd);
        if (Formula::isTyped && arrival.landing == nullptr) over = hn::Or(over, rebases);
        const Mask large = largerPart(toNarrow(z)) >= all(directFrom_);
        const Mask leaving = hn::And(slot.alive(), hn::Or(hn::Or(over, large), rebases));
        if (!any(leaving)) return;

        whole = normalised(whole);
        if constexpr (Number::isScaled) {
            // Round an attracting centre, the exponent would double with every lap.
            whole = choose(whole.exponent < all(static_cast<double>(plan_.negligibleExponent)), Scaled::of({}), whole);
        }
        slot.setNumber(field::z, leaving, whole);
        const Mask direct = hn::And(leaving, hn::Or(over, hn::And(large, largerPart(plain) >= all(directFrom_))));
        if (any(direct)) {
            if constexpr (Number::isScaled) convert<Narrow>(slot, direct);
            if constexpr (Formula::isTyped) slot.setNumber(field::z, direct, place);
            active_.move(slot, direct, ladder_.direct);
        }
        Mask restarts = without(leaving, direct);
        if (!any(restarts)) return;
        restarts = without(restarts, observer_.finishCycles(active_, slot, restarts, whole));
        if (arrival.landing != &level) return send<Number>(slot, restarts, *arrival.landing, 0);
        slot.set(field::place, hn::Zero(tag));
        active_.move(slot, restarts, ladder_.restarting);
    }

    template <class Number>
    HWY_NOINLINE void descend(const Slot& slot, Mask mask, const Level& level, const Segment& segment) {
        Level* below = level.below;
        std::uint32_t place = segment.down;
        for (; below->stage != nullptr && usableLimit((*below->stage)[place]) == 0; below = below->below) {
            place = (*below->stage)[place].down;
        }
        send<Number>(slot, mask, *below, place);
    }

    template <class Number>
    HWY_INLINE void send(const Slot& slot, Mask mask, Level& level, double place) {
        if (!any(mask)) return;
        if (level.scaled != Number::isScaled) convert<std::conditional_t<Number::isScaled, Narrow, Scaled>>(slot, mask);
        slot.set(field::place, all(place));
        active_.move(slot, mask, level.waiting);
    }

    template <class To>
    static HWY_NOINLINE void convert(const Slot& slot, Mask mask) {
        for (const std::size_t field : {field::z, field::byX, field::byY}) {
            const auto value = slot.number<Scaled>(field);
            const Narrow plain = toNarrow(value);
            slot.setNumber(field, mask, To::isScaled ? normalised(value) : Scaled{plain.re, plain.im, hn::Zero(tag)});
            if (!Detailed) break;
        }
    }

    const Plan& plan_;
    const Observer& observer_;
    Formula formula_;
    Ladder& ladder_;
    PixelList& active_;
    Segment single_{.a = LinearMap::identity(),
                    .b = plan_.fractal.julia || Formula::isTyped ? LinearMap{} : LinearMap::identity()};
    double escapeNorm_ = plan_.fractal.escapeRadius * plan_.fractal.escapeRadius;
    double directFrom_ = plan_.directFrom;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
