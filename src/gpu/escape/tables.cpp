#include "gpu/escape/tables.h"

#include <cstring>
#include <glm/vec2.hpp>

#include "base/error.h"
#include "families/escape/perturbation/reference_builder.h"

namespace descant::escape {
namespace {

constexpr std::size_t blockLength = OrbitPoints::blockLength;

/// Appends the members of a shader's struct to a buffer, aligned as in the std430 layout.
template <class Real>
class StructWriter {
public:
    explicit StructWriter(std::vector<std::byte>& bytes) : bytes_(bytes) {}

    template <class... Members>
    void add(const Members&... members) {
        (addOne(members), ...);
    }
    void addComplex(glm::dvec2 value) { addOne(glm::vec<2, Real>(value)); }
    void endStruct() { alignTo(2 * sizeof(Real)); }

private:
    void alignTo(std::size_t size) { bytes_.resize((bytes_.size() + size - 1) / size * size); }
    template <class Member>
    void addOne(const Member& member) {
        alignTo(sizeof member);
        const auto* first = reinterpret_cast<const std::byte*>(&member);
        bytes_.insert(bytes_.end(), first, first + sizeof member);
    }

    std::vector<std::byte>& bytes_;
};

template <class T>
glm::uvec4 wordsOf(const T& value) {
    glm::uvec4 words{};
    std::memcpy(&words.x, &value, sizeof value);
    return words;
}

/// The index of the first point of an orbit that the GPU gets compressed, or more than its length.
std::size_t firstCompressed(const ReferenceOrbit& orbit) {
    return std::max(orbit.points.compression().from, longOrbitThresholds().compressedOnGpu);
}

/// Fills a GpuTables, for shaders whose mantissas have the type `Real`.
template <class Real>
class TablePacker {
public:
    TablePacker(const Plan& plan, GpuTables& tables) : plan_(plan), reference_(*plan.reference), tables_(tables) {}

    void pack() {
        const bool hasOwnC = !reference_.custom;
        addBlaStep({.a = {1, 0}, .b = {hasOwnC ? 1 : 0, 0}, .bExponent = hasOwnC ? 0 : clampedExponent(zeroExponent)},
                   {.steps = 1, .restart = 1});
        const std::vector<int> critical = levelStarts(reference_.orbits.front(), 1);
        int packedSteps = 1;
        for (const ReferenceOrbit& orbit : reference_.orbits) {
            const std::vector<int> starts = levelStarts(orbit, packedSteps);
            reference_.custom ? addCoefficients(orbit, starts.front()) : addPoints(orbit, starts.front());
            addLevels(orbit, starts, critical);
            packedSteps = starts.back();
            if (&orbit == &reference_.orbits[reference_.initialOrbit])
                tables_.firstBla = orbit.stopsAtOnce ? -1 : packedSteps - 1;
        }
        std::vector<glm::uvec4>& index = tables_.orbitIndex;
        tables_.firstTiny = static_cast<unsigned>(index.size());
        tables_.tinyCount = static_cast<unsigned>(tiny_.size() / 2);
        for (std::size_t entry = 1; entry < tables_.firstTiny; entry += 2) {
            if (index[entry].y != 0) index[entry].x += tables_.firstTiny + 2 * tables_.tinyCount;
        }
        index.insert(index.end(), tiny_.begin(), tiny_.end());
        index.insert(index.end(), waypoints_.begin(), waypoints_.end());
    }

private:
    /// The members of the shaders' BlaStep that ours lacks or holds otherwise.
    struct StepExtras {
        unsigned steps = 0;
        int up = -1;
        int down = -1;
        int restart = 0;
        BlaLevel::Conjugates conjugates;
        OrbitPoint end;
        glm::vec2 statistics{};
    };

    /// The index of each level's first step in the single array of BLA steps, and then the end of the last level.
    static std::vector<int> levelStarts(const ReferenceOrbit& orbit, int first) {
        std::vector<int> starts{first};
        for (const BlaLevel& level : orbit.blaLevels) starts.push_back(starts.back() + static_cast<int>(level.size()));
        return starts;
    }

    /// A point's mantissas and exponents, as the shaders' FloatExpPoint holds them.
    [[nodiscard]] std::pair<glm::vec<2, Real>, glm::ivec2> floatExpParts(const OrbitPoint& point) const {
        if (plan_.fractal.formula.fold == Fold::Absolute) {
            return {{point.re().mantissa(), point.im().mantissa()},
                    {clampedExponent(point.re().exponent()), clampedExponent(point.im().exponent())}};
        }
        const ComplexExp value = point.value();
        return {{value.re, value.im}, glm::ivec2(clampedExponent(value.exponent))};
    }

    void addBlaStep(const BlaStep& bla, const StepExtras& extras) {
        StructWriter<Real> out(tables_.blaSteps);
        out.add(bla.wRadius.exponent, bla.cRadius.exponent, extras.steps, extras.up, extras.down, extras.restart,
                bla.aExponent, bla.bExponent);
        out.addComplex(bla.a);
        out.addComplex(bla.b);
        if (!plan_.fractal.formula.isConformal()) {
            out.addComplex(extras.conjugates.a);
            out.addComplex(extras.conjugates.b);
        }
        const auto [mantissas, exponents] = floatExpParts(extras.end);
        out.add(mantissas, exponents);
        if (tables_.statistics) out.add(extras.statistics);
        out.endStruct();
    }

    /// Appends an orbit's BLA levels, which begin at `starts`. `restarts` is the same list for the critical orbit.
    void addLevels(const ReferenceOrbit& orbit, const std::vector<int>& starts, const std::vector<int>& restarts) {
        for (std::size_t number = 0; number < orbit.blaLevels.size(); ++number) {
            const BlaLevel& level = orbit.blaLevels[number];
            for (std::size_t position = 0; position < level.size(); ++position) {
                const BlaStep& bla = level[position];
                const BlaStep& next = level[position + 1];
                StepExtras extras{.steps = static_cast<unsigned>(level.lengthOf(position)),
                                  .restart = restarts[std::min(number, restarts.size() - 2)],
                                  .end = orbit.points.floatExpOf(next.start, next.point)};
                if (number > 0) extras.down = starts[number - 1] + static_cast<int>(bla.down);
                if (bla.up != BlaStep::none) extras.up = starts[number + 1] + bla.up;
                if (!level.conjugates.empty()) extras.conjugates = level.conjugates[position];
                if (const auto& statistics = tables_.statistics)
                    extras.statistics = {statistics->at(orbit, bla.start), statistics->at(orbit, next.start - 1)};
                addBlaStep(bla, extras);
            }
        }
    }

    /// Appends a custom formula's orbit, as shaders/escape/custom_perturbed.glsl reads it.
    void addCoefficients(const ReferenceOrbit& orbit, int firstBla) {
        StructWriter<Real> out(tables_.stepData);
        const auto add = [&](glm::dvec2 mantissas, int exponent, int extra) {
            out.addComplex(mantissas);
            out.add(exponent, extra);
            out.endStruct();
        };
        const BlaLevel& lowest = orbit.blaLevels.front();
        OrbitPoints::Reader points(orbit.points);
        for (std::size_t index = 0, next = 0; index <= orbit.length(); ++index) {
            const std::optional<std::size_t> target = reference_.rebaseTargetAt(orbit, index);
            const bool isLast = index == orbit.length();
            add(reference_.rebasePointAt(orbit, index), target ? static_cast<int>(tables_.starts[*target]) : -1,
                isLast ? 1 : 0);
            const ComplexExp point = orbit.points.floatExpOf(index, points[index]).value();
            const bool startsBla = !isLast && lowest[next].start == index;
            add({point.re, point.im}, clampedExponent(point.exponent),
                startsBla ? firstBla + static_cast<int>(next++) : -1);
            for (std::size_t number = 0; number < reference_.custom->form.coefficientCount; ++number) {
                const ComplexExp value = isLast ? ComplexExp{} : orbit.coefficients.row(index)[number];
                add({value.re, value.im}, clampedExponent(value.exponent), 0);
            }
        }
    }

    /// Appends a built-in formula's orbit, as shaders/escape/reference.glsl reads it.
    void addPoints(const ReferenceOrbit& orbit, int firstBla) {
        const auto entryOf = [](std::size_t first, std::uint64_t marks) {
            return glm::uvec4(first, marks, marks >> 32U, 0);
        };
        const BlaLevel& lowest = orbit.blaLevels.front();
        OrbitPoints::Reader points(orbit.points);
        for (std::size_t first = 0, next = 0; first <= orbit.length(); first += blockLength) {
            const std::size_t firstStep = static_cast<std::size_t>(firstBla) + next;
            std::uint64_t blaStarts = 0;
            for (; next < lowest.size() && lowest[next].start < first + blockLength; ++next)
                blaStarts |= std::uint64_t{1} << (lowest[next].start - first);
            tables_.orbitIndex.push_back(entryOf(firstStep, blaStarts));

            std::array<glm::vec<2, Real>, blockLength> plain{};
            for (std::size_t index = first; index < std::min(first + blockLength, orbit.points.size()); ++index) {
                const glm::dvec2 point = points[index];
                plain[index - first] = point;
                addIfTiny(orbit, index, point);
            }
            if (first < firstCompressed(orbit)) {
                tables_.orbitIndex.push_back(entryOf(tables_.stepData.size() / sizeof plain[0], 0));
                const auto bytes = std::as_bytes(std::span(plain));
                tables_.stepData.insert(tables_.stepData.end(), bytes.begin(), bytes.end());
                continue;
            }
            const OrbitPoints::Block block =
                orbit.points.blockAt((first - orbit.points.compression().from) / blockLength);
            tables_.orbitIndex.push_back(entryOf(waypoints_.size(), block.isWaypoint));
            for (std::size_t number = 0; std::cmp_less(number, std::popcount(block.isWaypoint)); ++number)
                waypoints_.push_back(wordsOf(orbit.points.waypoints()[block.firstWaypoint + number]));
        }
    }

    void addIfTiny(const ReferenceOrbit& orbit, std::size_t index, glm::dvec2 point) {
        const glm::dvec2 parts = glm::abs(point);
        const bool isShip = plan_.fractal.formula.fold == Fold::Absolute;
        if ((isShip ? std::min(parts.x, parts.y) : std::max(parts.x, parts.y)) >=
            powerOfTwo(tinyExponent(tables_.doubles)))
            return;
        const OrbitPoint exact = orbit.points.floatExpOf(index, point);
        // The shader gets a part that is exactly 0 right without help.
        const auto isTiny = [&](FloatExp part) { return part != 0 && part.exponent() < tinyExponent(tables_.doubles); };
        if (!isTiny(exact.re()) && !isTiny(exact.im())) return;
        const auto [mantissas, exponents] = floatExpParts(exact);
        const auto orbitNumber = static_cast<std::size_t>(&orbit - reference_.orbits.data());
        tiny_.emplace_back(tables_.starts[orbitNumber] + index, exponents.x, exponents.y, 0);
        tiny_.push_back(wordsOf(mantissas));
    }

    const Plan& plan_;
    const ReferenceSet& reference_;
    GpuTables& tables_;
    std::vector<glm::uvec4> tiny_;
    std::vector<glm::uvec4> waypoints_;
};

}  // namespace

bool isCompressedOnGpu(const ReferenceSet& reference) {
    return std::ranges::any_of(reference.orbits,
                               [](const ReferenceOrbit& orbit) { return orbit.length() >= firstCompressed(orbit); });
}

PackedJacobian::PackedJacobian(const Jacobian& map)
    : exponent(clampedExponent(std::max(map.a.exponent, map.b.exponent))) {
    factor = map.a.scaledTo(exponent);
    conjFactor = map.b.scaledTo(exponent);
}

GpuTables::GpuTables(const Plan& plan)
    : reference(plan.reference), statistics(plan.referenceStatistics), doubles(plan.usesDoubles) {
    std::size_t next = 0;
    for (const ReferenceOrbit& orbit : reference->orbits) {
        starts.push_back(static_cast<unsigned>(next));
        next += reference->custom ? orbit.points.size()
                                  : (orbit.points.size() + blockLength - 1) / blockLength * blockLength;
    }
    if (next >= glsl::countRadix)
        throw RuntimeError("this view's reference orbit is too long for a GPU; the CPU engine can draw it");
    doubles ? TablePacker<double>(plan, *this).pack() : TablePacker<float>(plan, *this).pack();
}

}  // namespace descant::escape
