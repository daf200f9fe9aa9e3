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

#include "families/escape/cpu/step_tests-inl.h"
#include "families/escape/cpu/transformed-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

/// Runs the pixels of one Level along the reference in lockstep, so that every SIMD lane reads the same BLA step and
/// nothing is gathered. Pixels join the sweep when it reaches their position, and leave it for other levels one by one.
/// `Detailed` is as in OrbitStatistics::isDetailed.
template <class Formula, bool Detailed>
class PerturbedKernel {
public:
    PerturbedKernel(const Plan& plan, const OrbitStatistics& statistics, LevelQueues& queues)
        : plan_(plan), statistics_(statistics), formula_(plan), queues_(queues), active_(queues.active) {}

    /// Runs the level's pixels until all have left it. Pixels that rebase within the level start another sweep.
    void run(Level& level, const std::stop_token& stop) {
        PixelQueue& entering = queues_.entering;
        std::swap(entering, level.waiting);
        while (!entering.empty() && !stop.stop_requested()) {
            sweep(level, stop);
            entering.clear();
            std::swap(entering, queues_.restarting);
        }
    }

private:
    template <class Number>
    using StepEnd = StepEndTests<Number, Formula::isCustom>;

    /// A pixel moves up a level only this many bits within the validity radius, since a move costs several steps.
    static constexpr int climbMargin = 6;
    /// The most single steps in one block.
    static constexpr std::size_t maxBlockLength = 16;

    /// Makes one pass along the level. `position` is the index of a BLA step, or for single steps of an orbit point.
    /// During single steps, `parent` is the lowest-level BLA step that contains it.
    void sweep(Level& level, const std::stop_token& stop) {
        std::span<const PixelQueue::Run> pending = queues_.entering.sorted();
        const BlaLevel& lowest = level.orbit->blaLevels.front();
        std::size_t parent = 0;
        blockEnd_ = 0;
        for (std::size_t position = 0; (!pending.empty() || !active_.empty()) && !stop.stop_requested();) {
            if (active_.empty()) {
                active_.clear();
                position = pending.front().position;
                if (level.blaLevel == nullptr) parent = lowest.stepContaining(position);
            }
            if (active_.hasNoEntries() && pending.size() == 1 &&
                pending.front().count == queues_.entering.list().size()) {
                std::swap(active_, queues_.entering.list());
                pending = {};
            }
            for (; !pending.empty() && pending.front().position == position; pending = pending.subspan(1))
                active_.append(queues_.entering.list(), pending.front().first, pending.front().count);
            if constexpr (std::is_same_v<Formula, PlainSquare>) {
                if (position == 0 && level.isTransformed)
                    iterateTransformed<Detailed>(plan_, statistics_, queues_, level.usesFloatExp, stop);
            }
            active_.padEnd();
            const std::size_t nextJoin = pending.empty() ? SIZE_MAX : pending.front().position;
            if (level.blaLevel != nullptr) {
                position = takeBlaSteps(level, position, nextJoin);
            } else {
                if (position == lowest[parent + 1].start) ++parent;
                position = takeSingleSteps(level, position, parent, nextJoin);
            }
            active_.compact();
            // Pixels that are still active at the end of the reference have been rebased, so they restart.
            if (position == (level.blaLevel != nullptr ? level.blaLevel->size() : level.orbit->length()))
                return queues_.restarting.takeAll(active_);
        }
    }

    /// Takes one BLA step, or for very few pixels several. Returns the new position, which is at most `nextJoin`.
    std::size_t takeBlaSteps(Level& level, std::size_t position, std::size_t nextJoin) {
        if (!level.usesFloatExp && active_.size() <= lanes && !plan_.needsStatistic())
            position = stepInRegisters(level, position, std::min(nextJoin, level.blaLevel->size()) - 1);
        const std::int32_t up = (*level.blaLevel)[position].up;
        level.usesFloatExp ? step<SimdComplexExp, true>(level, position, up)
                           : step<SimdComplex, true>(level, position, up);
        return position + 1;
    }

    /// Takes BLA steps in doubles for at most one vector of pixels, until one of them may have to leave the level or
    /// the position is `end`. Returns the new position. It has the arithmetic of `step`, but none of its cost for each
    /// position, which is what counts once long orbits have scattered the pixels along the reference.
    std::size_t stepInRegisters(Level& level, std::size_t position, std::size_t end) {
        if constexpr (!Formula::isCustom) {
            const PixelGroup group = active_.groupAt(0);
            const Mask alive = group.alive();
            const auto pixelOffset = group.number<SimdComplex>(field::pixelOffsetRe);
            auto z = group.number<SimdComplex>(field::z);
            Real count = group.get(field::count);
            // NOLINTNEXTLINE(misc-const-correctness): changed if Detailed
            Tangents<SimdComplex> tangents = Detailed ? group.tangents<SimdComplex>() : Tangents<SimdComplex>{z, z};
            const BlaLevel& steps = *level.blaLevel;
            const std::size_t first = position;
            for (; position < end && isUsable(steps[position]); ++position) {
                const BlaStep& bla = steps[position];
                const typename Formula::template Perturbed<SimdComplex> perturbed(formula_, startOf(level, bla));
                const SimdComplex w = perturbed.difference(z, pixelOffset);
                Mask leaves = hn::Not(ValidityTest<SimdComplex>(steps, position, 0, limit_).accepts(w, count));
                const auto up = static_cast<std::size_t>(bla.up);
                if (bla.up != BlaStep::none && isUsable((*level.above->blaLevel)[up]))
                    leaves = hn::Or(
                        leaves,
                        ValidityTest<SimdComplex>(*level.above->blaLevel, up, climbMargin, limit_).accepts(w, count));
                const auto [a, b] = factorsOf<SimdComplex>(steps, position);
                const SimdComplex nextZ = plus(a(w), b(pixelOffset));
                const Real nextCount =
                    count + all(static_cast<double>(static_cast<std::int64_t>(steps.lengthOf(position))));
                const auto stepEnd = stepEndAt<SimdComplex>(level, startOf(level, steps[position + 1]));
                if (any(hn::And(alive, hn::Or(leaves, stepEnd.mayRebaseOrLeave(nextZ, nextCount))))) break;
                if constexpr (Detailed) {
                    perturbed.propagate(z, pixelOffset, tangents);
                    tangents.byX = plus(a(tangents.byX), b(broadcast(plan_.axes[0])));
                    if constexpr (!Formula::isConformal)
                        tangents.byY = plus(a(tangents.byY), b(broadcast(plan_.axes[1])));
                }
                z = nextZ;
                count = nextCount;
            }
            queues_.perturbedSteps += (position - first) * active_.size();
            group.setNumber(field::z, z);
            group.set(field::count, count);
            if constexpr (Detailed) group.setTangents(tangents);
        }
        return position;
    }

    /// A BLA step's A, and its B for pixel offsets, which are stored without the plan's exponent.
    template <class Number>
    [[nodiscard]] HWY_INLINE std::array<SimdJacobian<Formula, Number>, 2> factorsOf(const BlaLevel& level,
                                                                                    std::size_t position) const {
        const BlaStep& bla = level[position];
        const bool hasConjugates = !Formula::isConformal && !level.conjugates.empty();
        const BlaLevel::Conjugates conjugates = hasConjugates ? level.conjugates[position] : BlaLevel::Conjugates{};
        return {{{bla.a, conjugates.a, bla.aExponent}, {bla.b, conjugates.b, bla.bExponent + bExponentShift_}}};
    }

    /// The same for a single step. A custom formula's w already has its c.
    template <class Number>
    [[nodiscard]] HWY_INLINE std::array<SimdJacobian<Formula, Number>, 2> singleFactors() const {
        return {{{{1, 0}, {}, 0},
                 {{plan_.fractal.julia || Formula::isCustom ? 0 : 1, 0},
                  {},
                  Formula::isCustom ? zeroExponent : bExponentShift_}}};
    }

    /// Takes a block of single steps, or just one. Returns the new position, which is at most `nextJoin`.
    std::size_t takeSingleSteps(Level& level, std::size_t position, std::size_t parent, std::size_t nextJoin) {
        const BlaLevel& lowest = level.orbit->blaLevels.front();
        const std::size_t start = lowest[parent].start;
        const std::int32_t up = position == start ? static_cast<std::int32_t>(parent) : BlaStep::none;
        if constexpr (!Formula::isCustom) {
            if (!level.usesFloatExp && plan_.detectsInterior() && !plan_.needsStatistic()) {
                // Blocks are laid out from the BLA step's start, so results do not depend on where other pixels join.
                const std::size_t first = position - (position - start) % maxBlockLength;
                const std::size_t last = std::min(first + maxBlockLength, lowest[parent + 1].start);
                if (blockEnd_ <= first) {
                    blockEnd_ = windowStart_ = first;
                    for (std::size_t at = first; at <= last; ++at) window_[at - first] = level.points[at];
                }
                while (blockEnd_ <= position) blockEnd_ = endOfBlock(blockEnd_, last);
                if (position == start) climbToBla(level, parent);
                runBlock(level, position, std::min(blockEnd_, nextJoin), blockEnd_ <= nextJoin);
                return std::min(blockEnd_, nextJoin);
            }
        }
        level.usesFloatExp ? step<SimdComplexExp, false>(level, position, up)
                           : step<SimdComplex, false>(level, position, up);
        return position + 1;
    }

    /// The first point at which, by a bound on |z|, a pixel might rebase, escape or be far past `directThreshold_`.
    [[nodiscard]] std::size_t endOfBlock(std::size_t from, std::size_t last) const {
        constexpr double largestOffset = 0x1p-8;
        if (from == 0) return 1;
        const int power = plan_.fractal.formula.power;
        const double largestC = largestC_.toDouble();
        double offset = 2 * directThreshold_;
        for (std::size_t at = from; at < last; ++at) {
            const double size = glm::length(window_[at - windowStart_]);
            const double allowed =
                at == from ? offset
                           : std::min({largestOffset, size * safeFraction_ / 2, plan_.fractal.escapeRadius - size});
            if (offset > allowed) return at;
            // |(Z + z)^p - Z^p + c| <= p |z| (|Z| + |z|)^(p - 1) + |c|
            offset = offset * (std::is_same_v<Formula, PlainSquare> || power == 2
                                   ? 2 * (size + allowed)
                                   : power * std::pow(size + allowed, power - 1)) +
                     largestC;
        }
        return last;
    }

    /// Moves the pixels for which step `up` of the lowest BLA level is comfortably valid from single steps up to it.
    void climbToBla(Level& level, std::size_t up) {
        const BlaLevel& lowest = *level.above->blaLevel;
        if (!isUsable(lowest[up])) return;
        const ValidityTest<SimdComplex> climb(lowest, up, climbMargin, limit_);
        const typename Formula::template Perturbed<SimdComplex> perturbed(formula_, startOf(level, lowest[up]));
        for (std::size_t index = 0; index < active_.size(); index += lanes) {
            const PixelGroup group = active_.groupAt(index);
            const auto z = group.number<SimdComplex>(field::z);
            const Mask admitted = climb.accepts(perturbed.difference(z, z), group.get(field::count));
            moveToLevel<SimdComplex>(group, hn::And(group.alive(), admitted), *level.above, up);
        }
        active_.compact();
        active_.padEnd();
    }

    /// Takes single perturbed steps in registers, with no test between them, so a pixel may pass the iteration limit.
    /// Pixels are tested at the end only if `testsAtEnd`.
    void runBlock(Level& level, std::size_t from, std::size_t to, bool testsAtEnd) {
        if (active_.empty()) return;
        using Perturbed = Formula::template Perturbed<SimdComplex>;
        const auto inWindow = [&](std::size_t at) {
            return ReferencePoint{*level.orbit, at, window_[at - windowStart_]};
        };
        // The square's step is quicker to set up again for each group of pixels than to store.
        constexpr bool isSquare = std::is_same_v<Formula, PlainSquare>;
        std::array<std::optional<Perturbed>, isSquare ? 0 : maxBlockLength> prepared;
        for (std::size_t at = from; !isSquare && at < to; ++at) prepared[at - from].emplace(formula_, inWindow(at));
        const auto perturbedAt = [&](std::size_t at)
                                     HWY_ATTR -> std::conditional_t<isSquare, Perturbed, const Perturbed&> {
            if constexpr (isSquare) {
                return {formula_, inWindow(from + at)};
            } else {
                return *prepared[at];  // NOLINT(bugprone-unchecked-optional-access): made above
            }
        };
        const double cScale = plan_.fractal.julia ? 0 : powerOfTwo(plan_.scaleExponent);
        const Tangents<SimdComplex> cTangents{broadcast(plan_.axes[0] * cScale), broadcast(plan_.axes[1] * cScale)};
        const StepEnd<SimdComplex> stepEnd = stepEndAt<SimdComplex>(level, inWindow(to));
        const std::size_t steps = to - from;
        const Real length = all(static_cast<int>(steps));
        queues_.perturbedSteps += steps * active_.size();
        for (std::size_t index = 0; index < active_.size(); index += interleaved * lanes) {
            const PixelGroup first = active_.groupAt(index);
            std::array<SimdComplex, interleaved> z;
            std::array<SimdComplex, interleaved> c;
            std::array<Tangents<SimdComplex>, interleaved> tangents;  // NOLINT(misc-const-correctness): set if Detailed
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                const PixelGroup group = first.after(k * lanes);
                z[k] = group.number<SimdComplex>(field::z);
                c[k] =
                    times(SimdComplex{group.get(field::pixelOffsetRe), group.get(field::pixelOffsetIm)}, all(cScale));
                if constexpr (Detailed) tangents[k] = group.tangents<SimdComplex>();
            }
            for (std::size_t at = 0; at < steps; ++at) {
                const Perturbed& perturbed = perturbedAt(at);
#pragma GCC unroll 4
                for (std::size_t k = 0; k < interleaved; ++k) {
                    if constexpr (Detailed) {
                        perturbed.propagate(z[k], c[k], tangents[k]);
                        tangents[k].byX = plus(tangents[k].byX, cTangents.byX);
                        if constexpr (!Formula::isConformal) tangents[k].byY = plus(tangents[k].byY, cTangents.byY);
                    }
                    z[k] = perturbed.step(z[k], c[k]);
                }
            }
#pragma GCC unroll 4
            for (std::size_t k = 0; k < interleaved; ++k) {
                const PixelGroup group = first.after(k * lanes);
                const Real count = group.get(field::count) + length;
                group.setNumber(field::z, z[k]);
                group.set(field::count, count);
                if constexpr (Detailed) group.setTangents(tangents[k]);
                if (testsAtEnd && any(hn::And(group.alive(), stepEnd.mayRebaseOrLeave(z[k], count))))
                    rebaseOrLeave(level, group, stepEnd);
            }
        }
    }

    static ReferencePoint pointAt(Level& level, std::size_t index) {
        return {*level.orbit, index, level.points[index]};
    }
    static ReferencePoint startOf(const Level& level, const BlaStep& bla) {
        return {*level.orbit, bla.start, bla.point};
    }

    /// False if some pixel's c is too large for the step, or its numbers overflow the doubles that the view uses.
    [[nodiscard]] bool isUsable(const BlaStep& bla) const {
        return largestC_ < bla.cRadius && bla.wRadius.mantissa != 0 &&
               (plan_.needsFloatExp || (bla.wRadius.exponent > -1000 && bla.aExponent < 1000));
    }

    template <class Number>
    [[nodiscard]] HWY_INLINE StepEnd<Number> stepEndAt(Level& level, const ReferencePoint& point) const {
        const ReferenceSet& reference = *plan_.reference;
        const std::optional<std::size_t> rebaseTarget =
            Formula::isCustom ? reference.rebaseTargetAt(point.orbit, point.index) : 0;
        const glm::dvec2 rebasePoint =
            Formula::isCustom ? reference.rebasePointAt(point.orbit, point.index) : glm::dvec2();
        const bool atEnd = point.index == point.orbit.length();
        const double larger = std::max(std::abs(point.value.x), std::abs(point.value.y));
        const bool cannotEscape =
            !atEnd && std::max(std::abs(rebasePoint.x), std::abs(rebasePoint.y)) + larger + directThreshold_ <
                          0.7 * plan_.fractal.escapeRadius;
        double safeOffset = std::min(larger * safeFraction_, directThreshold_);
        if (Number::isScaled)
            safeOffset = std::min(static_cast<double>(point.floatExp().value().exponent), directExponent_) -
                         (isHighPower_ ? 7 : 4);
        return {point.as<Number>(),
                broadcast(rebasePoint),
                hn::FirstN(tag, atEnd ? lanes : 0),
                all(cannotEscape ? safeOffset : -HUGE_VAL),
                all(limit_),
                rebaseTarget ? &queues_.rebaseTarget(level, *rebaseTarget) : nullptr};
    }

    /// The effect on a pixel's orbit statistic of all but the last iteration of a BLA step. The fraction `kept` of the
    /// old value remains, and the reference contributes `added`.
    struct SkippedStatistic {
        double kept = 0;
        double added = 0;
    };

    template <bool IsBla>
    [[nodiscard]] SkippedStatistic statisticOver(const ReferenceOrbit& orbit, std::size_t start,
                                                 std::size_t end) const {
        const auto& statistics = plan_.referenceStatistics;
        if (!Detailed || !IsBla || !statistics) return {};
        const bool isStripe = plan_.needs(glsl::channelStripes);
        const double kept = std::pow(isStripe ? glsl::stripeDecay : glsl::trapDecay, end - 1 - start);
        return {kept, statistics->at(orbit, end - 1) - (isStripe ? kept * statistics->at(orbit, start) : 0)};
    }

    /// The test for a level's step, with a margin in bits. For a single step it is whether z still needs floatexp.
    template <class Number>
    [[nodiscard]] HWY_INLINE ValidityTest<Number> testOf(const Level& level, std::size_t position, int margin) const {
        if (level.blaLevel == nullptr) return {{1, 0, doublesFromExponent}, limit_ - 1};
        if (!isUsable((*level.blaLevel)[position])) return ValidityTest<Number>::never();
        return {*level.blaLevel, position, margin, limit_};
    }

    /// Advances every active pixel by one BLA step if `IsBla`, or else by one perturbed step. First, a pixel moves up a
    /// level if the longer step `parent` is valid for it, or down if this step is not (or if it has outgrown floatexp).
    template <class Number, bool IsBla>
    void step(Level& level, std::size_t position, std::int32_t parent) {
        const ReferencePoint start = IsBla ? startOf(level, (*level.blaLevel)[position]) : pointAt(level, position);
        const ReferencePoint end =
            IsBla ? startOf(level, (*level.blaLevel)[position + 1]) : pointAt(level, position + 1);
        const auto up = static_cast<std::size_t>(parent);
        const bool climbs = parent != BlaStep::none && isUsable((*level.above->blaLevel)[up]);
        const ValidityTest<Number> climb =
            climbs ? testOf<Number>(*level.above, up, climbMargin) : ValidityTest<Number>::never();
        const ValidityTest<Number> stay = testOf<Number>(level, position, 0);

        const typename Formula::template Perturbed<Number> perturbed(formula_, start);
        const auto factors = IsBla ? factorsOf<Number>(*level.blaLevel, position) : singleFactors<Number>();
        const SimdJacobian<Formula, Number>& a = factors[0];
        const SimdJacobian<Formula, Number>& b = factors[1];
        const Real length = all(static_cast<double>(static_cast<std::int64_t>(end.index - start.index)));
        const StepEnd<Number> stepEnd = stepEndAt<Number>(level, end);
        const SkippedStatistic skipped = statisticOver<IsBla>(*level.orbit, start.index, end.index);
        queues_.perturbedSteps += active_.size();

        Fallback below;  // NOLINT(misc-const-correctness): set where pixels can fail
        const PixelGroup first = active_.groupAt(0);
        for (std::size_t index = 0, size = active_.size(); index < size; index += lanes) {
            const PixelGroup group = first.after(index);
            const auto z = group.number<Number>(field::z);
            const Real count = group.get(field::count);
            const SimdComplex pixelOffset{group.get(field::pixelOffsetRe), group.get(field::pixelOffsetIm)};
            // The exact first iteration, and then the validity tests of the longer step and of this one.
            const Number w = perturbed.difference(z, pixelOffset);
            if (climbs) moveToLevel<Number>(group, hn::And(group.alive(), climb.accepts(w, count)), *level.above, up);
            if constexpr (IsBla || Number::isScaled) {
                const Mask failed = without(group.alive(), stay.accepts(IsBla ? w : z, count));
                if (any(failed)) {
                    if (below.level == nullptr) below = fallbackFrom(level, position);
                    moveToLevel<Number>(group, failed, *below.level, below.position);
                    if (!any(group.alive())) continue;
                }
            }
            // A w + B c for a BLA step, or w + c for a single step. The derivatives go through the same map.
            const auto applyLinearPart = [&](const Number& offset, Real cRe, Real cIm) HWY_ATTR {
                const Number c = withParts(Number::of({1, 0, 0}), cRe, cIm);
                if constexpr (IsBla) {
                    return normalised(plus(a(offset), b(c)));
                } else {
                    return normalised(plus(offset, withParts(b.a, b.a.re * cRe, b.a.re * cIm)));
                }
            };
            const Number nextZ = applyLinearPart(w, pixelOffset.re, pixelOffset.im);
            group.setNumber(field::z, nextZ);
            group.set(field::count, count + length);
            if constexpr (Detailed) {
                if (plan_.needsDerivatives()) {
                    Tangents<Number> tangents = group.tangents<Number>();
                    perturbed.propagate(z, pixelOffset, tangents);
                    group.setNumber(field::byX,
                                    applyLinearPart(tangents.byX, all(plan_.axes[0].x), all(plan_.axes[0].y)));
                    if constexpr (!Formula::isConformal) {
                        group.setNumber(field::byY,
                                        applyLinearPart(tangents.byY, all(plan_.axes[1].x), all(plan_.axes[1].y)));
                    }
                }
                advanceStatistic<IsBla>(group, stepEnd, nextZ, skipped);
            }
            if (any(hn::And(group.alive(), stepEnd.mayRebaseOrLeave(nextZ, count + length))))
                rebaseOrLeave(level, group, stepEnd);
        }
    }

    template <bool IsBla, class Number>
    HWY_INLINE void advanceStatistic(const PixelGroup& group, const StepEnd<Number>& stepEnd, const Number& z,
                                     const SkippedStatistic& skipped) const {
        if (!plan_.needsStatistic()) return;
        if constexpr (IsBla) {
            const Real own = group.get(field::statistic) * all(skipped.kept);
            group.set(field::previousStatistic, group.get(field::statistic));
            group.set(field::statistic,
                      plan_.needs(glsl::channelStripes) ? own + all(skipped.added) : hn::Max(own, all(skipped.added)));
            if (!plan_.referenceStatistics) return;
        }
        statistics_.updateStatistic(group, stepEnd.positionOf(toSimdComplex(plus(stepEnd.reference, z))));
    }

    /// The glitch test for high powers: true if the next step, whose rounding error is relative to |Z|^power, would
    /// cost |Z + z|^power over 16 bits.
    template <class Number>
    [[nodiscard]] HWY_INLINE Mask isGlitchProne(const Number& full, const Number& reference) const {
        const Real allowed = norm(SimdComplex{reference.re, reference.im}) * all(glitchRatio_);
        const SimdComplex pixel{full.re, full.im};
        if constexpr (Number::isScaled) {
            return norm(times(pixel, twoTo(hn::Min(full.exponent - reference.exponent, all(100))))) < allowed;
        } else {
            return norm(pixel) < allowed;
        }
    }

    /// Rebases the pixels that need it, and hands those that are large, escaped or at the limit to the direct kernel.
    template <class Number>
    HWY_NOINLINE void rebaseOrLeave(Level& level, const PixelGroup group, const StepEnd<Number>& stepEnd) {
        const auto z = group.number<Number>(field::z);
        Number full = plus(stepEnd.reference, z);  // Z + z, relative to the rebase point.
        const SimdComplex plain = toSimdComplex(full);
        const SimdComplex position = stepEnd.positionOf(plain);
        Mask ended = hn::Or(norm(position) > all(escapeNorm_), group.get(field::count) >= all(limit_));
        // The rebasing test: |Z + z| < |z|, or the reference has ended.
        Mask rebases = hn::Or(smaller(full, z), stepEnd.atEnd);
        if (isHighPower_) rebases = hn::Or(rebases, isGlitchProne(full, stepEnd.reference));
        if (Formula::isCustom && stepEnd.rebaseTarget == nullptr) ended = hn::Or(ended, rebases);
        const Mask large = largerPart(toSimdComplex(z)) >= all(directThreshold_);
        const Mask leaving = hn::And(group.alive(), hn::Or(hn::Or(ended, large), rebases));
        if (!any(leaving)) return;

        full = normalised(full);
        if constexpr (Number::isScaled) {
            // Flush to zero, since near an attracting rebase point the exponent would double with every period.
            full = choose(full.exponent < all(static_cast<double>(plan_.negligibleExponent)), SimdComplexExp::of({}),
                          full);
        }
        // Both rebasing and direct iteration continue from z = Z + z.
        group.setNumber(field::z, leaving, full);
        const Mask direct = hn::And(leaving, hn::Or(ended, hn::And(large, largerPart(plain) >= all(directThreshold_))));
        if (any(direct)) {
            if constexpr (Number::isScaled) convert<SimdComplex>(group, direct);
            if constexpr (Formula::isCustom) group.setNumber(field::z, direct, position);
            active_.move(group, direct, queues_.direct);
        }
        Mask restarts = without(leaving, direct);
        if (!any(restarts)) return;
        restarts = without(restarts, statistics_.finishCycles(active_, group, restarts, full));
        if (stepEnd.rebaseTarget != &level) return moveToLevel<Number>(group, restarts, *stepEnd.rebaseTarget, 0);
        if (any(without(restarts, stepEnd.atEnd))) active_.move(group, restarts, queues_.restarting.at(0));
    }

    struct Fallback {
        Level* level = nullptr;
        std::size_t position = 0;
    };

    /// Where pixels go if a step is not valid for them: the first level below with a usable step, or single steps.
    [[nodiscard]] HWY_NOINLINE Fallback fallbackFrom(Level& level, std::size_t position) const {
        Fallback to{&level, position};
        do {
            if (const BlaLevel* from = to.level->blaLevel)
                to.position =
                    to.level->below->blaLevel == nullptr ? (*from)[to.position].start : (*from)[to.position].down;
            to.level = to.level->below;
        } while (to.level->blaLevel != nullptr && !isUsable((*to.level->blaLevel)[to.position]));
        return to;
    }

    /// Queues the pixels of `mask` at a position of another level, in that level's number type.
    template <class Number>
    HWY_INLINE void moveToLevel(const PixelGroup& group, Mask mask, Level& level, std::size_t position) {
        if (!any(mask)) return;
        if (level.usesFloatExp != Number::isScaled)
            convert<std::conditional_t<Number::isScaled, SimdComplex, SimdComplexExp>>(group, mask);
        active_.move(group, mask, level.waiting.at(position));
    }

    template <class To>
    static HWY_NOINLINE void convert(const PixelGroup group, Mask mask) {
        for (const std::size_t field : {field::z, field::byX, field::byY}) {
            const auto value = group.number<SimdComplexExp>(field);
            const SimdComplex plain = toSimdComplex(value);
            group.setNumber(field, mask,
                            To::isScaled ? normalised(value) : SimdComplexExp{plain.re, plain.im, hn::Zero(tag)});
            if (!Detailed) break;
        }
    }

    const Plan& plan_;
    double limit_ = static_cast<double>(plan_.limit);
    const OrbitStatistics& statistics_;
    Formula formula_;
    LevelQueues& queues_;
    PixelList& active_;
    /// Added to the exponent of each B. If c is the same for all pixels, B is 0 and gets the exponent of 0.
    std::int64_t bExponentShift_ = plan_.fractal.hasVaryingC() ? plan_.scaleExponent : zeroExponent;
    /// The reference points of the latest block of single steps, from index `windowStart_` on.
    std::array<glm::dvec2, maxBlockLength + 1> window_{};
    std::size_t windowStart_ = 0;
    std::size_t blockEnd_ = 0;  ///< Where the sweep's latest block of single steps ends.
    Radius largestC_ = Radius::of(plan_.largestC);
    double escapeNorm_ = plan_.fractal.escapeRadius * plan_.fractal.escapeRadius;
    double directThreshold_ = plan_.directThreshold;
    double directExponent_ = std::floor(std::log2(directThreshold_));
    /// Above power 16, rebasing when |Z + z| < |z| comes too late, so `isGlitchProne` is tested as well.
    bool isHighPower_ = plan_.fractal.formula.power > 16;
    double glitchRatio_ = std::exp2(-32.0 / plan_.fractal.formula.power);
    /// No pixel rebases while its offset is below this fraction of |Z|.
    double safeFraction_ = isHighPower_ ? 1.0 / 32 : 0.5;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
