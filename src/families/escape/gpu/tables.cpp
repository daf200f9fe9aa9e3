#include "families/escape/gpu/tables.h"

#include <glm/vec2.hpp>

namespace descant::escape {
namespace {

template <class Real>
struct alignas(2 * sizeof(Real)) ExactPoint {
    glm::vec<2, Real> mantissas;
    glm::ivec2 exponents;
    int segment = -1;
    int unused = 0;
};

template <class Real>
struct alignas(2 * sizeof(Real)) PackedSegment {
    glm::vec<2, Real> a, aMirror, b, bMirror;
    Real wLimit, cLimit;
    int aExponent, bExponent, wLimitExponent, cLimitExponent;
    unsigned steps;
    int down, up, restart;
};

template <class T>
void append(std::vector<std::byte>& bytes, const T& item) {
    const auto* first = reinterpret_cast<const std::byte*>(&item);
    bytes.insert(bytes.end(), first, first + sizeof item);
}

/// Where each stage's first segment lands in the one array of segments.
std::vector<int> stageStarts(const Track& track, int first) {
    std::vector<int> starts{first};
    for (const Stage& stage : track.stages) starts.push_back(starts.back() + static_cast<int>(stage.size()));
    return starts;
}

template <class Real>
void packOrbit(const Track& track, int firstSegment, GpuTables& tables) {
    using Pair = glm::vec<2, Real>;
    const Stage& lowest = track.stages.front();
    std::size_t next = 0;
    for (std::size_t index = 0; index < track.orbit.size(); ++index) {
        const Wide re = track.orbit[index].re();
        const Wide im = track.orbit[index].im();
        ExactPoint<Real> point{Pair(re.mantissa(), im.mantissa()),
                               {gpuExponent(re.exponent()), gpuExponent(im.exponent())}};
        if (next < lowest.size() && lowest[next].start == index)
            point.segment = firstSegment + static_cast<int>(next++);
        append(tables.exactOrbit, point);
        append(tables.plainOrbit, Pair(re.toDouble(), im.toDouble()));
    }
}

template <class Real>
PackedSegment<Real> packSegment(const Segment& segment) {
    const auto exponentOf = [](const LinearMap& map) { return std::max(map.a.exponent, map.b.exponent); };
    const auto scaled = [](const WideComplex& value, std::int64_t exponent) {
        return glm::vec<2, Real>(value.real().scaledTo(exponent), value.imag().scaledTo(exponent));
    };
    const std::int64_t a = exponentOf(segment.a);
    const std::int64_t b = exponentOf(segment.b);
    return {scaled(segment.a.a, a),
            scaled(segment.a.b, a),
            scaled(segment.b.a, b),
            scaled(segment.b.b, b),
            static_cast<Real>(segment.wLimit.mantissa()),
            static_cast<Real>(segment.cLimit.mantissa()),
            gpuExponent(a),
            gpuExponent(b),
            gpuExponent(segment.wLimit.exponent()),
            gpuExponent(segment.cLimit.exponent()),
            segment.end - segment.start,
            -1,
            -1,
            0};
}

/// Appends a track whose stages begin at `starts`. Pixels that rebase go on at the critical track's `restarts`.
template <class Real>
void packTrack(const Track& track, const std::vector<int>& starts, const std::vector<int>& restarts,
               GpuTables& tables) {
    packOrbit<Real>(track, starts.front(), tables);
    for (std::size_t stage = 0; stage < track.stages.size(); ++stage) {
        for (const Segment& segment : track.stages[stage]) {
            PackedSegment<Real> packed = packSegment<Real>(segment);
            if (stage > 0) packed.down = starts[stage - 1] + static_cast<int>(segment.down);
            if (segment.up != Segment::none) packed.up = starts[stage + 1] + segment.up;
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

GpuTables::GpuTables(std::shared_ptr<const Reference> packed, bool doubles) : reference(std::move(packed)) {
    const auto pack = doubles ? packTrack<double> : packTrack<float>;
    const std::vector<int> critical = stageStarts(reference->critical, 0);
    pack(reference->critical, critical, critical, *this);
    lastIndex = reference->critical.length();
    firstSegment = critical.back() - 1;
    if (const std::optional<Track>& track = reference->opening) {
        const std::vector<int> opening = stageStarts(*track, critical.back());
        pack(*track, opening, critical, *this);
        firstIndex = lastIndex + 1;
        lastIndex = firstIndex + track->length();
        firstSegment = opening.back() - 1;
    }
}

}  // namespace descant::escape
