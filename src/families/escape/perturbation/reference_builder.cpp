#include "families/escape/perturbation/reference_builder.h"

#include "base/error.h"
#include "base/text.h"
#include "platform/system.h"
#include "platform/threads.h"

namespace descant::escape {
namespace {

/// The steps that one thread computes while the other stores those before them. An orbit starts with short segments.
constexpr std::size_t minSegmentLength = 1U << 12U;
constexpr std::size_t maxSegmentLength = 1U << 16U;

OrbitPoints::Compression compressionFor(const Fractal& fractal, const BigComplex& c) {
    if (fractal.formula.custom || fractal.formula.power != 2) return {};
    // A pixel takes on the point's error when it rebases, with an offset near |Z|, and when it goes on directly, with
    // an offset of 2^-20. Both times the error is then well within the BLA's tolerance, or near it.
    return {longOrbitThresholds().compressed, fractal.formula.fold, c.toDoubles(), fractal.tolerance() * 0x1p-18,
            fractal.tolerance() * 0x1p-8};
}

}  // namespace

LongOrbitThresholds& longOrbitThresholds() {
    static LongOrbitThresholds thresholds;
    return thresholds;
}

ReferenceOrbitBuilder::ReferenceOrbitBuilder(const Fractal& fractal, const CustomPerturbation* custom,
                                             const PreciseOrbit::Source& source, const BigComplex& c,
                                             FloatExp minRadius)
    : custom_(custom),
      precise_(fractal, custom, source, c, minRadius, &computed_),
      orbit_{.points = OrbitPoints(compressionFor(fractal, c)),
             .coefficients = ChunkedVector<ComplexExp>(custom == nullptr ? 0 : custom->form.coefficientCount),
             .firstPhase = source.phase},
      table_(orbit_, fractal, custom == nullptr ? nullptr : &custom->form, longOrbitThresholds().coarse) {}

bool ReferenceOrbitBuilder::extend(const PreciseOrbit::Extent& extent, std::size_t limit, const std::stop_token& stop,
                                   std::atomic<long long>& steps) {
    static const std::size_t maxBytes = physicalMemory() / 2;
    const auto compute = [&] {
        const std::size_t count = std::clamp(precise_.length() / 4, minSegmentLength, maxSegmentLength);
        precise_.advance(extent, std::min(limit, precise_.length() + count), stop, steps);
    };
    compute();
    OrbitSegment waiting;
    while (!precise_.isComplete() && precise_.length() < limit && !stop.stop_requested()) {
        if (orbit_.bytes() + table_.bytes() > maxBytes) {
            throw RuntimeError("after {} steps, this view's reference orbit fills the memory; lower escape.iterations",
                               withThousands(static_cast<long long>(precise_.length())));
        }
        std::swap(waiting, computed_);
        parallelInOrder(2, {}, [&](std::size_t job) { job == 0 ? compute() : store(waiting); });
    }
    store(computed_);
    orbit_.endsDirectly = custom_ != nullptr && precise_.hasEscaped();
    orbit_.stopsAtOnce = precise_.stopsAtOnce();
    return precise_.isComplete() || precise_.length() >= limit;
}

void ReferenceOrbitBuilder::store(OrbitSegment& segment) {
    for (const auto& [index, point] : segment.tinyPoints) orbit_.points.keepFloatExp(index, point);
    for (const glm::dvec2 point : segment.points) orbit_.points.append(point);
    for (const std::uint16_t index : segment.rebasePointIndices) orbit_.rebasePointIndices.append(index);
    for (const ComplexExp* row = segment.coefficients.data();
         custom_ != nullptr && orbit_.coefficients.size() < orbit_.length(); row += custom_->form.coefficientCount)
        orbit_.coefficients.appendRow(row);
    table_.add(segment.points);
    segment.points.clear();
    segment.tinyPoints.clear();
    segment.rebasePointIndices.clear();
    segment.coefficients.clear();
}

ReferenceOrbit ReferenceOrbitBuilder::orbit() const {
    ReferenceOrbit orbit = orbit_;
    orbit.blaLevels = table_.table();
    return orbit;
}

}  // namespace descant::escape
