#pragma once

#include "base/non_copyable.h"
#include "families/escape/perturbation/bla_table.h"
#include "families/escape/perturbation/precise_orbit.h"

namespace descant::escape {

/// The orbit indices from which a long reference saves memory. Tests lower them, before any render, to reach that code.
struct LongOrbitThresholds {
    std::size_t compressed = 1U << 20U;  ///< See OrbitPoints. A multiple of its `blockLength`.
    std::size_t coarse = 1U << 20U;      ///< See BlaTableBuilder.
    std::size_t compressedOnGpu =
        1U << 22U;  ///< The GPU gets the points before this one in full. Also such a multiple.
};
LongOrbitThresholds& longOrbitThresholds();

/// Builds one ReferenceOrbit, and can extend it later. While one thread iterates, another stores the points so far and
/// builds their BLA table.
class ReferenceOrbitBuilder : NonCopyable {
public:
    /// The arguments are those of PreciseOrbit.
    ReferenceOrbitBuilder(const Fractal& fractal, const CustomPerturbation* custom, const PreciseOrbit::Source& source,
                          const BigComplex& c, FloatExp minRadius);

    /// As PreciseOrbit::advance. Throws RuntimeError if the orbit would fill the machine's memory.
    bool extend(const PreciseOrbit::Extent& extent, std::size_t limit, const std::stop_token& stop,
                std::atomic<long long>& steps);

    /// The orbit so far, with its BLA table. Call `extend` first. Extending the orbit later leaves the result as it is.
    [[nodiscard]] ReferenceOrbit orbit() const;
    /// True if `orbit` would still return the same as `earlier`.
    [[nodiscard]] bool isUnchangedSince(const ReferenceOrbit& earlier) const {
        return earlier.length() == orbit_.length() && earlier.endsDirectly == orbit_.endsDirectly;
    }
    [[nodiscard]] const PreciseOrbit& precise() const { return precise_; }

private:
    /// Moves a segment's points into the orbit and its table.
    void store(OrbitSegment& segment);

    const CustomPerturbation* custom_;
    OrbitSegment computed_;  ///< Where `precise_` puts its points.
    PreciseOrbit precise_;
    ReferenceOrbit orbit_;  ///< With `blaLevels` empty.
    BlaTableBuilder table_;
};

}  // namespace descant::escape
