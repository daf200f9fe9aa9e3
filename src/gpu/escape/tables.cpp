#include "gpu/escape/tables.h"

#include <glm/vec2.hpp>

namespace descant::escape {
namespace {

// These three match the structs in shaders/escape/bla.glsl and custom_perturbed.glsl, which describe the members.
template <class Real>
struct alignas(2 * sizeof(Real)) ExactPoint {
    glm::vec<2, Real> mantissas;
    glm::ivec2 exponents;
    int segment = -1;
    float mark = 0;
};

template <class Real>
struct alignas(2 * sizeof(Real)) PackedSegment {
    glm::vec<2, Real> a, aMirror, b, bMirror;
    Real wLimit, cLimit;
    int aExponent, bExponent, wLimitExponent, cLimitExponent;
    unsigned steps;
    int down, up, restart;
};

template <class Real>
struct alignas(2 * sizeof(Real)) PackedSlot {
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
std::vector<int> stageStarts(const ReferenceOrbit& track, int first) {
    std::vector<int> starts{first};
    for (const BlaLevel& stage : track.stages) starts.push_back(starts.back() + static_cast<int>(stage.size()));
    return starts;
}

template <class Real>
void packSlots(const ReferenceOrbit& track, std::size_t index, GpuTables& tables) {
    const ReferenceSet& reference = *tables.reference;
    const PerturbedForm& form = reference.ground->form;
    const std::optional<std::size_t> landing = reference.landingAt(track, index);
    const bool isLast = index == track.length();
    append(tables.steps, PackedSlot<Real>{reference.centreAt(track, index),
                                          landing ? static_cast<int>(tables.starts[*landing]) : -1, isLast ? 1 : 0});
    for (std::size_t slot = 0; slot < form.width; ++slot) {
        const ComplexExp value = isLast ? ComplexExp{} : track.slotsAt(index, form)[slot];
        append(tables.steps, PackedSlot<Real>{{value.re, value.im}, gpuExponent(value.exponent)});
    }
}

template <class Real>
void packOrbit(const ReferenceOrbit& track, int firstSegment, GpuTables& tables) {
    using Pair = glm::vec<2, Real>;
    const BlaLevel& lowest = track.stages.front();
    std::size_t next = 0;
    for (std::size_t index = 0; index < track.orbit.size(); ++index) {
        const FloatExp re = track.orbit[index].re();
        const FloatExp im = track.orbit[index].im();
        ExactPoint<Real> point{Pair(re.mantissa(), im.mantissa()),
                               {gpuExponent(re.exponent()), gpuExponent(im.exponent())}};
        if (next < lowest.size() && lowest[next].start == index)
            point.segment = firstSegment + static_cast<int>(next++);
        if (tables.marks) point.mark = tables.marks->at(track, index);
        append(tables.exactOrbit, point);
        if (tables.reference->ground) {
            packSlots<Real>(track, index, tables);
        } else {
            append(tables.steps, Pair(re.toDouble(), im.toDouble()));
        }
    }
}

template <class Real>
PackedSegment<Real> packSegment(const BlaStep& segment) {
    const ScaledMap a(segment.a);
    const ScaledMap b(segment.b);
    return {a.factor,
            a.mirrorFactor,
            b.factor,
            b.mirrorFactor,
            static_cast<Real>(segment.wLimit.mantissa()),
            static_cast<Real>(segment.cLimit.mantissa()),
            a.exponent,
            b.exponent,
            gpuExponent(segment.wLimit.exponent()),
            gpuExponent(segment.cLimit.exponent()),
            segment.end - segment.start,
            -1,
            -1,
            0};
}

/// Appends an orbit whose BLA levels begin at `starts`. `restarts` is the same list for the critical orbit.
template <class Real>
void packTrack(const ReferenceOrbit& track, const std::vector<int>& starts, const std::vector<int>& restarts,
               GpuTables& tables) {
    packOrbit<Real>(track, starts.front(), tables);
    for (std::size_t stage = 0; stage < track.stages.size(); ++stage) {
        for (const BlaStep& segment : track.stages[stage]) {
            PackedSegment<Real> packed = packSegment<Real>(segment);
            if (stage > 0) packed.down = starts[stage - 1] + static_cast<int>(segment.down);
            if (segment.up != BlaStep::none) packed.up = starts[stage + 1] + segment.up;
            packed.restart = restarts[std::min(stage, restarts.size() - 2)];
            append(tables.segments, packed);
        }
    }
}

}  // namespace

int gpuExponent(std::int64_t exponent) {
    constexpr std::int64_t furthest = 1 << 29;
    return static_cast<int>(std::clamp(exponent, -furthest, furthest));
}

ScaledMap::ScaledMap(const Jacobian& map) : exponent(gpuExponent(std::max(map.a.exponent, map.b.exponent))) {
    factor = {map.a.real().scaledTo(exponent), map.a.imag().scaledTo(exponent)};
    mirrorFactor = {map.b.real().scaledTo(exponent), map.b.imag().scaledTo(exponent)};
}

GpuTables::GpuTables(const Plan& plan)
    : reference(plan.reference), marks(plan.referenceMarks), doubles(plan.usesDoubles) {
    for (const ReferenceOrbit& track : reference->tracks) starts.push_back(starts.back() + track.length() + 1);
    const std::vector<int> critical = stageStarts(reference->tracks.front(), 0);
    int packedSegments = 0;
    for (const ReferenceOrbit& track : reference->tracks) {
        const std::vector<int> stages = stageStarts(track, packedSegments);
        (doubles ? packTrack<double> : packTrack<float>)(track, stages, critical, *this);
        packedSegments = stages.back();
        if (&track == &reference->tracks[reference->opening])
            firstSegment = track.stopsAtOnce ? -1 : packedSegments - 1;
    }
}

}  // namespace descant::escape
