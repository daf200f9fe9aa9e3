// The CPU's perturbation kernel, with bivariate linear approximation (BLA) and rebasing.
//
// Z is a point of the reference orbit, z is a pixel's offset (delta) from it, and Z + z is the pixel's full value. c is
// the offset of the pixel's parameter. A pixel goes through these operations:
// - A single perturbed step: z = w + c, where w = f(Z + z) - f(Z).
// - A BLA step: z = A w + B c, which skips many iterations while w is within the validity radius. See BlaStep.
// - Rebasing (Zhuoran's method): if |Z + z| < |z| or the reference ends, z = Z + z and the reference restarts.
// - Leaving for the direct kernel, once z is large enough for doubles, or the pixel escapes or reaches the limit.
#if defined(DESCANT_PERTURBED_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_PERTURBED_INL_H
#undef DESCANT_PERTURBED_INL_H
#else
#define DESCANT_PERTURBED_INL_H
#endif

#include "families/escape/cpu/orbit_statistics-inl.h"
#include "families/escape/cpu/stage_queues-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Runs the pixels of one Level along the reference in lockstep, so that every SIMD lane reads the same BLA step and
/// nothing is gathered. Pixels join the sweep when it reaches their position, and leave it for other levels one by one.
/// `Detailed` is as in OrbitStatistics::isDetailed.
template <class Formula, bool Detailed>
class PerturbedKernel {
public:
    PerturbedKernel(const Plan& plan, const OrbitStatistics& observer, StageQueues& ladder)
        : plan_(plan), observer_(observer), formula_(plan), ladder_(ladder), active_(ladder.active) {}

    /// Runs the level's pixels until all have left it. Pixels that rebase within the level start another sweep.
    void run(Level& level, const std::stop_token& stop) {
        PixelQueue& entering = ladder_.entering;
        std::swap(entering, level.waiting);
        while (!entering.empty() && !stop.stop_requested()) {
            walk(level, stop);
            entering.clear();
            std::swap(entering, ladder_.restarting);
        }
    }

private:
    /// Single steps switch from floatexp to doubles once the offset reaches 2 to this power.
    static constexpr std::int64_t narrowFromExponent = -100;
    /// A pixel moves up a level only within this fraction of the validity radius, since a move costs several steps.
    static constexpr double climbMargin = 0x1p-6;
    /// The most single steps in one block, which is the greatest length of a BLA step of the lowest level.
    static constexpr std::size_t longestGlide = 16;

    /// Makes one pass along the level. `position` is the index of a BLA step, or for single steps of an orbit point.
    /// During single steps, `parent` is the lowest-level BLA step that contains it.
    void walk(Level& level, const std::stop_token& stop) {
        std::span<const PixelQueue::Run> coming = ladder_.entering.sorted();
        const BlaLevel& lowest = level.track->stages.front();
        auto parent = lowest.begin();
        for (std::uint32_t place = 0; (!coming.empty() || !active_.empty()) && !stop.stop_requested();) {
            if (active_.empty()) {
                active_.clear();
                place = coming.front().place;
                if (level.stage == nullptr) parent = std::ranges::upper_bound(lowest, place, {}, &BlaStep::end);
            }
            if (active_.isClear() && coming.size() == 1 && coming.front().count == ladder_.entering.list().size()) {
                std::swap(active_, ladder_.entering.list());
                coming = {};
            }
            for (; !coming.empty() && coming.front().place == place; coming = coming.subspan(1))
                active_.append(ladder_.entering.list(), coming.front().first, coming.front().count);
            active_.seal();
            if (level.stage != nullptr) {
                const std::int32_t up = (*level.stage)[place].up;
                level.scaled ? step<SimdComplexExp, true>(level, place, up) : step<SimdComplex, true>(level, place, up);
                ++place;
            } else {
                if (place == parent->end) ++parent;
                const auto up =
                    place == parent->start ? static_cast<std::int32_t>(parent - lowest.begin()) : BlaStep::none;
                place = stepSingly(level, place, *parent, up, coming.empty() ? parent->end : coming.front().place);
            }
            active_.compact();
            // Pixels that are still active at the end of the reference have been rebased, so they restart.
            if (place == (level.stage != nullptr ? level.stage->size() : level.track->length()))
                return ladder_.restarting.takeAll(active_);
        }
    }

    /// Takes a block of single steps, or just one. Returns the new position, which is at most `nextJoin`.
    std::uint32_t stepSingly(Level& level, std::uint32_t place, const BlaStep& parent, std::int32_t up,
                             std::uint32_t joining) {
        if constexpr (!Formula::isTyped) {
            if (!level.scaled && plan_.detectsInterior() && !plan_.needsMark()) {
                // Blocks are laid out from the BLA step's start, so results do not depend on where other pixels join.
                std::uint32_t end = parent.start;
                while (end <= place) end = endOfGlide(*level.track, end, parent.end);
                if (up != BlaStep::none) climbFromSingles(level, parent, up);
                glide(level, place, std::min(end, joining), end <= joining);
                return std::min(end, joining);
            }
        }
        level.scaled ? step<SimdComplexExp, false>(level, place, up) : step<SimdComplex, false>(level, place, up);
        return place + 1;
    }

    /// The first point at which, by a bound on |z|, a pixel might rebase, escape or be far past `directThreshold_`.
    [[nodiscard]] std::uint32_t endOfGlide(const ReferenceOrbit& track, std::uint32_t from, std::uint32_t last) const {
        constexpr double largestOffset = 0x1p-8;
        if (from == 0) return 1;
        const int power = plan_.fractal.formula.power;
        const double largestC = plan_.largestC.toDouble();
        double offset = 2 * directFrom_;
        for (std::uint32_t at = from; at < last; ++at) {
            const double size = abs(track.orbit[at].value()).toDouble();
            if (at > from &&
                (offset > std::min(largestOffset, size * calmShare_ / 2) || size + offset > plan_.fractal.escapeRadius))
                return at;
            // |(Z + z)^p - Z^p + c| <= p |z| (|Z| + |z|)^(p - 1) + |c|
            offset = offset * power * (power == 2 ? size + offset : std::pow(size + offset, power - 1)) + largestC;
        }
        return last;
    }

    /// Moves the pixels for which `parent` is comfortably valid from single steps up to the lowest BLA level.
    /// `up` is the index of `parent` in that level.
    void climbFromSingles(Level& level, const BlaStep& parent, std::int32_t up) {
        const FloatExp limit = usableLimit(parent) * climbMargin;
        if (limit == 0) return;
        const Gate<SimdComplex> climb(limit, parent, plan_);
        const typename Formula::template Near<SimdComplex> near(formula_, *level.track, parent.start);
        for (std::size_t index = 0; index < active_.size(); index += lanes) {
            const Slot slot = active_.slot(index);
            const auto z = slot.number<SimdComplex>(field::z);
            const Mask admitted = climb.admits(near.difference(z, z), slot.get(field::count));
            send<SimdComplex>(slot, hn::And(slot.alive(), admitted), *level.above, static_cast<std::uint32_t>(up));
        }
        active_.compact();
        active_.seal();
    }

    /// Takes single perturbed steps in registers, with no test between them, so a pixel may pass the iteration limit.
    /// Pixels are tested at the end only if `testsAtEnd`.
    void glide(Level& level, std::uint32_t from, std::uint32_t to, bool arrives) {
        if (active_.empty()) return;
        using Near = Formula::template Near<SimdComplex>;
        std::array<std::optional<Near>, longestGlide> nears;
        for (std::uint32_t at = from; at < to; ++at) nears[at - from].emplace(formula_, *level.track, at);
        const double cScale = plan_.fractal.julia ? 0 : powerOfTwo(plan_.scaleExponent);
        const Tangents<SimdComplex> cSlope{broadcast(plan_.axes[0] * cScale), broadcast(plan_.axes[1] * cScale)};
        const Arrival<SimdComplex> arrival = arrivalAt<SimdComplex>(level, to);
        const std::size_t steps = to - from;
        const Real length = all(to - from);
        ladder_.steps += steps * active_.size();
        for (std::size_t index = 0; index < active_.size(); index += interleaved * lanes) {
            const Slot first = active_.slot(index);
            std::array<SimdComplex, interleaved> z;
            std::array<SimdComplex, interleaved> c;
            std::array<Tangents<SimdComplex>, interleaved> tangents;  // NOLINT(misc-const-correctness): set if Detailed
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                const Slot slot = first.after(k * lanes);
                z[k] = slot.number<SimdComplex>(field::z);
                c[k] = times(SimdComplex{slot.get(field::pointRe), slot.get(field::pointIm)}, all(cScale));
                if constexpr (Detailed) tangents[k] = slot.tangents<SimdComplex>();
            }
            for (std::size_t at = 0; at < steps; ++at) {
                const Near& near = *nears[at];  // NOLINT(bugprone-unchecked-optional-access): made above
#pragma GCC unroll 4
                for (std::size_t k = 0; k < interleaved; ++k) {
                    if constexpr (Detailed) {
                        near.carry(z[k], c[k], tangents[k]);
                        tangents[k].byX = plus(tangents[k].byX, cSlope.byX);
                        if constexpr (!Formula::keepsAngles) tangents[k].byY = plus(tangents[k].byY, cSlope.byY);
                    }
                    z[k] = near.step(z[k], c[k]);
                }
            }
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                const Slot slot = first.after(k * lanes);
                const Real count = slot.get(field::count) + length;
                slot.setNumber(field::z, z[k]);
                slot.set(field::count, count);
                if constexpr (Detailed) slot.setTangents(tangents[k]);
                if (arrives && any(hn::And(slot.alive(), arrival.mayEnd(z[k], count)))) arrive(level, slot, arrival);
            }
        }
    }

    /// The step's validity radius for w, or 0 if some pixel's c is too large or the step's numbers overflow doubles.
    [[nodiscard]] FloatExp usableLimit(const BlaStep& segment) const {
        const bool inRange = plan_.needsWideRange || (segment.wLimit.exponent() > -1000 &&
                                                      std::max(segment.a.a.exponent, segment.a.b.exponent) < 1000);
        return inRange && plan_.largestC < segment.cLimit ? segment.wLimit : 0;
    }

    /// The BLA validity test: w is within the radius, and the step does not pass the iteration limit.
    template <class Number>
    struct Gate {
        Number wLimit;
        Real lastCount;

        Gate(FloatExp limit, const BlaStep& segment, const Plan& plan)
            : wLimit(Number::of(ComplexExp::of(limit, 0))),
              lastCount(all(static_cast<double>(plan.look().limit) - (segment.end - segment.start))) {}

        [[nodiscard]] HWY_INLINE Mask admits(const Number& w, Real count) const {
            return hn::And(smaller(w, wLimit), count <= lastCount);
        }
    };

    /// The reference point at the end of a step, with the thresholds for testing pixels there. All lanes share it.
    template <class Number>
    struct Arrival {
        Number point;  ///< Z, relative to `rebasePoint`.
        SimdComplex centre;
        Mask atEnd;  ///< All lanes if this is the reference's last point; otherwise none.
        Real calm;  ///< A smaller offset cannot rebase or leave. In floatexp, an exponent.
        Real limit;
        Level* landing;  ///< Null if pixels that would rebase here go to direct iteration.

        [[nodiscard]] HWY_INLINE SimdComplex placeOf(const SimdComplex& whole) const {
            return Formula::isTyped ? plus(centre, whole) : whole;
        }
        /// A cheap, conservative test for the pixels that `rebaseOrLeave` must examine.
        [[nodiscard]] HWY_INLINE Mask mayEnd(const Number& z, Real count) const {
            if constexpr (Number::isScaled) {
                return hn::Or(z.exponent >= calm, count >= limit);
            } else {
                return hn::Or(hn::Not(largerPart(z) < calm), count >= limit);
            }
        }
    };

    template <class Number>
    [[nodiscard]] HWY_INLINE Arrival<Number> arrivalAt(Level& level, std::uint32_t index) const {
        const ReferenceSet& reference = *plan_.reference;
        const std::optional<std::size_t> landing = reference.landingAt(*level.track, index);
        const ComplexExp point = level.track->orbit[index].value();
        const glm::dvec2 centre = reference.centreAt(*level.track, index);
        const bool atEnd = index == level.track->length();
        const double scale = powerOfTwo(point.exponent);
        const double larger = std::max(std::abs(point.re), std::abs(point.im));
        const bool isQuiet = !atEnd && std::max(std::abs(centre.x), std::abs(centre.y)) + larger * scale + directFrom_ <
                                           0.7 * plan_.fractal.escapeRadius;
        double calm = std::min(larger * scale * calmShare_, directFrom_);
        if (Number::isScaled)
            calm = std::min(static_cast<double>(point.exponent), std::floor(std::log2(directFrom_))) -
                   (isHighPower_ ? 7 : 4);
        return {Number::of(point),
                broadcast(centre),
                hn::FirstN(tag, atEnd ? lanes : 0),
                all(isQuiet ? calm : -HUGE_VAL),
                all(plan_.look().limit),
                landing ? &ladder_.landing(level, *landing) : nullptr};
    }

    /// The effect on a pixel's orbit statistic of all but the last iteration of a BLA step. The fraction `kept` of the
    /// old value remains, and the reference contributes `added`.
    struct SkippedMarks {
        double kept = 0;
        double added = 0;
    };

    template <bool Skips>
    [[nodiscard]] SkippedMarks marksOver(const ReferenceOrbit& track, const BlaStep& segment) const {
        const auto& marks = plan_.referenceMarks;
        if (!Detailed || !Skips || !marks) return {};
        const bool isStripe = plan_.look().method == glsl::methodStripes;
        const double kept = std::pow(isStripe ? glsl::stripeMemory : glsl::trapMemory, segment.end - 1 - segment.start);
        return {kept, marks->at(track, segment.end - 1) - (isStripe ? kept * marks->at(track, segment.start) : 0)};
    }

    /// Advances every active pixel by one BLA step if `IsBla`, or else by one perturbed step. First, a pixel moves up a
    /// level if the longer step `parent` is valid for it, or down if this step is not (or if it has outgrown floatexp).
    template <class Number, bool Skips>
    void step(Level& level, std::uint32_t place, std::int32_t parent) {
        if constexpr (!Skips) {
            single_.start = single_.down = place;
            single_.end = place + 1;
        }
        const BlaStep& segment = Skips ? (*level.stage)[place] : single_;
        const BlaStep& above =
            parent == BlaStep::none ? single_ : (*level.above->stage)[static_cast<std::size_t>(parent)];
        const FloatExp climbLimit = parent == BlaStep::none ? 0 : usableLimit(above) * climbMargin;
        const bool climbs = climbLimit != 0;
        const Gate<Number> climb(climbLimit, above, plan_);
        const Gate<Number> stay(Skips ? usableLimit(segment) : FloatExp(1, narrowFromExponent), segment, plan_);

        const typename Formula::template Near<Number> near(formula_, *level.track, segment.start);
        const VectorMap<Formula, Number> a(segment.a);
        // Pixel offsets are stored without the plan's exponent, so that is folded into B.
        Jacobian byPoint = segment.b;
        byPoint.a.exponent += plan_.scaleExponent;
        byPoint.b.exponent += plan_.scaleExponent;
        const VectorMap<Formula, Number> b(byPoint);
        const Real length = all(segment.end - segment.start);
        const Arrival<Number> arrival = arrivalAt<Number>(level, segment.end);
        const SkippedMarks skipped = marksOver<Skips>(*level.track, segment);
        ladder_.steps += active_.size();

        Descent below;  // NOLINT(misc-const-correctness): set where pixels can fail
        const Slot first = active_.slot(0);
        for (std::size_t index = 0, size = active_.size(); index < size; index += lanes) {
            const Slot slot = first.after(index);
            const auto z = slot.number<Number>(field::z);
            const Real count = slot.get(field::count);
            const SimdComplex point{slot.get(field::pointRe), slot.get(field::pointIm)};
            // The exact first iteration, and then the validity tests of the longer step and of this one.
            const Number w = near.difference(z, point);
            if (climbs)
                send<Number>(slot, hn::And(slot.alive(), climb.admits(w, count)), *level.above,
                             static_cast<std::uint32_t>(parent));
            if constexpr (Skips || Number::isScaled) {
                const Mask failed = without(slot.alive(), stay.admits(Skips ? w : z, count));
                if (any(failed)) {
                    if (below.level == nullptr) below = descentFrom(level, segment);
                    send<Number>(slot, failed, *below.level, below.place);
                    if (!any(slot.alive())) continue;
                }
            }
            // A w + B c for a BLA step, or w + c for a single step. The derivatives go through the same map.
            const auto advanced = [&](const Number& offset, Real cRe, Real cIm) HWY_ATTR {
                const Number c = withParts(Number::of({1, 0, 0}), cRe, cIm);
                if constexpr (Skips) {
                    return normalised(plus(a(offset), b(c)));
                } else {
                    return normalised(plus(offset, withParts(b.a, b.a.re * cRe, b.a.re * cIm)));
                }
            };
            const Number nextZ = advanced(w, point.re, point.im);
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
                advanceMark<Skips>(slot, arrival, nextZ, skipped);
            }
            if (any(hn::And(slot.alive(), arrival.mayEnd(nextZ, count + length)))) arrive(level, slot, arrival);
        }
    }

    template <bool Skips, class Number>
    HWY_INLINE void advanceMark(const Slot& slot, const Arrival<Number>& arrival, const Number& z,
                                const SkippedMarks& skipped) const {
        if (!plan_.needsMark()) return;
        if constexpr (Skips) {
            const Real own = slot.get(field::mark) * all(skipped.kept);
            slot.set(field::previousMark, slot.get(field::mark));
            slot.set(field::mark, plan_.look().method == glsl::methodStripes ? own + all(skipped.added)
                                                                             : hn::Max(own, all(skipped.added)));
            if (!plan_.referenceMarks) return;
        }
        observer_.updateMark(slot, arrival.placeOf(toSimdComplex(plus(arrival.point, z))));
    }

    /// The glitch test for high powers: true if the next step, whose rounding error is relative to |Z|^power, would
    /// cost |Z + z|^power over 16 bits.
    template <class Number>
    [[nodiscard]] HWY_INLINE Mask isSwamped(const Number& whole, const Number& point) const {
        const Real allowed = norm(SimdComplex{point.re, point.im}) * all(swampedRatio_);
        const SimdComplex pixel{whole.re, whole.im};
        if constexpr (Number::isScaled) {
            return norm(times(pixel, twoTo(hn::Min(whole.exponent - point.exponent, all(100))))) < allowed;
        } else {
            return norm(pixel) < allowed;
        }
    }

    /// Rebases the pixels that need it, and hands those that are large, escaped or at the limit to the direct kernel.
    template <class Number>
    HWY_NOINLINE void arrive(Level& level, const Slot slot, const Arrival<Number>& arrival) {
        const auto z = slot.number<Number>(field::z);
        Number whole = plus(arrival.point, z);  // Z + z, relative to the rebase point.
        const SimdComplex plain = toSimdComplex(whole);
        const SimdComplex place = arrival.placeOf(plain);
        Mask over = hn::Or(norm(place) > all(escapeNorm_), slot.get(field::count) >= all(plan_.look().limit));
        // The rebasing test: |Z + z| < |z|, or the reference has ended.
        Mask rebases = hn::Or(smaller(whole, z), arrival.atEnd);
        if (isHighPower_) rebases = hn::Or(rebases, isSwamped(whole, arrival.point));
        if (Formula::isTyped && arrival.landing == nullptr) over = hn::Or(over, rebases);
        const Mask large = largerPart(toSimdComplex(z)) >= all(directFrom_);
        const Mask leaving = hn::And(slot.alive(), hn::Or(hn::Or(over, large), rebases));
        if (!any(leaving)) return;

        whole = normalised(whole);
        if constexpr (Number::isScaled) {
            // Flush to zero, since near an attracting rebase point the exponent would double with every period.
            whole = choose(whole.exponent < all(static_cast<double>(plan_.negligibleExponent)), SimdComplexExp::of({}),
                           whole);
        }
        // Both rebasing and direct iteration continue from z = Z + z.
        slot.setNumber(field::z, leaving, whole);
        const Mask direct = hn::And(leaving, hn::Or(over, hn::And(large, largerPart(plain) >= all(directFrom_))));
        if (any(direct)) {
            if constexpr (Number::isScaled) convert<SimdComplex>(slot, direct);
            if constexpr (Formula::isTyped) slot.setNumber(field::z, direct, place);
            active_.move(slot, direct, ladder_.direct);
        }
        Mask restarts = without(leaving, direct);
        if (!any(restarts)) return;
        restarts = without(restarts, observer_.finishCycles(active_, slot, restarts, whole));
        if (arrival.landing != &level) return send<Number>(slot, restarts, *arrival.landing, 0);
        if (any(without(restarts, arrival.atEnd))) active_.move(slot, restarts, ladder_.restarting.at(0));
    }

    struct Descent {
        Level* level = nullptr;
        std::uint32_t place = 0;
    };

    /// Where pixels go if `bla` is not valid for them: the first level below with a usable step, or single steps.
    [[nodiscard]] HWY_NOINLINE Descent descentFrom(const Level& level, const BlaStep& segment) const {
        Descent below{level.below, segment.down};
        while (below.level->stage != nullptr && usableLimit((*below.level->stage)[below.place]) == 0)
            below = {below.level->below, (*below.level->stage)[below.place].down};
        return below;
    }

    /// Queues the pixels of `mask` at a position of another level, in that level's number type.
    template <class Number>
    HWY_INLINE void send(const Slot& slot, Mask mask, Level& level, std::uint32_t place) {
        if (!any(mask)) return;
        if (level.scaled != Number::isScaled)
            convert<std::conditional_t<Number::isScaled, SimdComplex, SimdComplexExp>>(slot, mask);
        active_.move(slot, mask, level.waiting.at(place));
    }

    template <class To>
    static HWY_NOINLINE void convert(const Slot slot, Mask mask) {
        for (const std::size_t field : {field::z, field::byX, field::byY}) {
            const auto value = slot.number<SimdComplexExp>(field);
            const SimdComplex plain = toSimdComplex(value);
            slot.setNumber(field, mask,
                           To::isScaled ? normalised(value) : SimdComplexExp{plain.re, plain.im, hn::Zero(tag)});
            if (!Detailed) break;
        }
    }

    const Plan& plan_;
    const OrbitStatistics& observer_;
    Formula formula_;
    StageQueues& ladder_;
    PixelList& active_;
    BlaStep single_{.a = Jacobian::identity(),
                    .b = plan_.fractal.julia || Formula::isTyped ? Jacobian{} : Jacobian::identity()};
    double escapeNorm_ = plan_.fractal.escapeRadius * plan_.fractal.escapeRadius;
    double directFrom_ = plan_.directFrom;
    /// Above power 16, rebasing when |Z + z| < |z| comes too late, so `isGlitchProne` is tested as well.
    bool isHighPower_ = plan_.fractal.formula.power > 16;
    double swampedRatio_ = std::exp2(-32.0 / plan_.fractal.formula.power);
    /// No pixel rebases while its offset is below this fraction of |Z|.
    double calmShare_ = isHighPower_ ? 1.0 / 32 : 0.5;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
