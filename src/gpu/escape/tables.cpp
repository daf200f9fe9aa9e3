#include "gpu/escape/tables.h"

#include <glm/vec2.hpp>

namespace descant::escape {
namespace {

// These three match the structs in shaders/escape/bla.glsl and custom_perturbed.glsl, which describe the members.
template <class Real>
struct alignas(2 * sizeof(Real)) FloatExpPoint {
    glm::vec<2, Real> mantissas;
    glm::ivec2 exponents;
    int bla = -1;
    float statistic = 0;
};

template <class Real>
struct alignas(2 * sizeof(Real)) PackedBlaStep {
    glm::vec<2, Real> a, aConj, b, bConj;
    Real wRadius, cRadius;
    int aExponent, bExponent, wRadiusExponent, cRadiusExponent;
    unsigned steps;
    int down, up, restart;
};

template <class Real>
struct alignas(2 * sizeof(Real)) PackedCoefficient {
    glm::vec<2, Real> mantissas{};
    int exponent = 0;
    int isLast = 0;
};

template <class T>
void append(std::vector<std::byte>& bytes, const T& item) {
    const auto* first = reinterpret_cast<const std::byte*>(&item);
    bytes.insert(bytes.end(), first, first + sizeof item);
}

/// The index of each level's first step in the single array of BLA steps, and then the end of the last level.
std::vector<int> levelStarts(const ReferenceOrbit& orbit, int first) {
    std::vector<int> starts{first};
    for (const BlaLevel& blaLevel : orbit.blaLevels)
        starts.push_back(starts.back() + static_cast<int>(blaLevel.size()));
    return starts;
}

template <class Real>
void packCoefficients(const ReferenceOrbit& orbit, std::size_t index, GpuTables& tables) {
    const ReferenceSet& reference = *tables.reference;
    const PerturbedForm& form = reference.custom->form;
    const std::optional<std::size_t> rebaseTarget = reference.rebaseTargetAt(orbit, index);
    const bool isLast = index == orbit.length();
    append(tables.stepData,
           PackedCoefficient<Real>{reference.rebasePointAt(orbit, index),
                                   rebaseTarget ? static_cast<int>(tables.starts[*rebaseTarget]) : -1, isLast ? 1 : 0});
    for (std::size_t coefficient = 0; coefficient < form.coefficientCount; ++coefficient) {
        const ComplexExp value = isLast ? ComplexExp{} : orbit.coefficientsAt(index, form)[coefficient];
        append(tables.stepData, PackedCoefficient<Real>{{value.re, value.im}, gpuExponent(value.exponent)});
    }
}

template <class Real>
void packPoints(const ReferenceOrbit& orbit, int firstBla, GpuTables& tables) {
    using Pair = glm::vec<2, Real>;
    const BlaLevel& lowest = orbit.blaLevels.front();
    std::size_t next = 0;
    for (std::size_t index = 0; index < orbit.points.size(); ++index) {
        const FloatExp re = orbit.points[index].re();
        const FloatExp im = orbit.points[index].im();
        FloatExpPoint<Real> point{Pair(re.mantissa(), im.mantissa()),
                                  {gpuExponent(re.exponent()), gpuExponent(im.exponent())}};
        if (next < lowest.size() && lowest[next].start == index) point.bla = firstBla + static_cast<int>(next++);
        if (tables.statistics) point.statistic = tables.statistics->at(orbit, index);
        append(tables.floatExpOrbit, point);
        if (tables.reference->custom) {
            packCoefficients<Real>(orbit, index, tables);
        } else {
            append(tables.stepData, Pair(re.toDouble(), im.toDouble()));
        }
    }
}

template <class Real>
PackedBlaStep<Real> packBlaStep(const BlaStep& bla) {
    const PackedJacobian a(bla.a);
    const PackedJacobian b(bla.b);
    return {a.factor,
            a.conjFactor,
            b.factor,
            b.conjFactor,
            static_cast<Real>(bla.wRadius.mantissa()),
            static_cast<Real>(bla.cRadius.mantissa()),
            a.exponent,
            b.exponent,
            gpuExponent(bla.wRadius.exponent()),
            gpuExponent(bla.cRadius.exponent()),
            bla.end - bla.start,
            -1,
            -1,
            0};
}

/// Appends an orbit whose BLA levels begin at `starts`. `restarts` is the same list for the critical orbit.
template <class Real>
void packOrbit(const ReferenceOrbit& orbit, const std::vector<int>& starts, const std::vector<int>& restarts,
               GpuTables& tables) {
    packPoints<Real>(orbit, starts.front(), tables);
    for (std::size_t blaLevel = 0; blaLevel < orbit.blaLevels.size(); ++blaLevel) {
        for (const BlaStep& bla : orbit.blaLevels[blaLevel]) {
            PackedBlaStep<Real> packed = packBlaStep<Real>(bla);
            if (blaLevel > 0) packed.down = starts[blaLevel - 1] + static_cast<int>(bla.down);
            if (bla.up != BlaStep::none) packed.up = starts[blaLevel + 1] + bla.up;
            packed.restart = restarts[std::min(blaLevel, restarts.size() - 2)];
            append(tables.blaSteps, packed);
        }
    }
}

}  // namespace

int gpuExponent(std::int64_t exponent) {
    constexpr std::int64_t maxExponent = 1 << 29;
    return static_cast<int>(std::clamp(exponent, -maxExponent, maxExponent));
}

PackedJacobian::PackedJacobian(const Jacobian& map) : exponent(gpuExponent(std::max(map.a.exponent, map.b.exponent))) {
    factor = {map.a.real().scaledTo(exponent), map.a.imag().scaledTo(exponent)};
    conjFactor = {map.b.real().scaledTo(exponent), map.b.imag().scaledTo(exponent)};
}

GpuTables::GpuTables(const Plan& plan)
    : reference(plan.reference), statistics(plan.referenceStatistics), doubles(plan.usesDoubles) {
    for (const ReferenceOrbit& orbit : reference->orbits) starts.push_back(starts.back() + orbit.length() + 1);
    const std::vector<int> critical = levelStarts(reference->orbits.front(), 0);
    int packedSteps = 0;
    for (const ReferenceOrbit& orbit : reference->orbits) {
        const std::vector<int> levelOffsets = levelStarts(orbit, packedSteps);
        (doubles ? packOrbit<double> : packOrbit<float>)(orbit, levelOffsets, critical, *this);
        packedSteps = levelOffsets.back();
        if (&orbit == &reference->orbits[reference->initialOrbit]) firstBla = orbit.stopsAtOnce ? -1 : packedSteps - 1;
    }
}

}  // namespace descant::escape
