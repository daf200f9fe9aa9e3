#pragma once

#include <vector>

#include "music/compose/settings.h"
#include "music/orbit_sequence.h"

namespace descant::music {

/// A melodic contour: one feature of each orbit sample, such as its x or its step size, scaled so that all but outliers
/// lie from 0 to 1. The scaling is limited, so that the tiny movements of a converged orbit do not become a tune.
class Contour {
public:
    Contour(const OrbitSequence& orbit, Source source);

    /// The contour's value, clamped to 0 to 1. Here and below, `sample` must be a valid index into the orbit's points.
    [[nodiscard]] double at(std::size_t sample) const;
    /// Quantises the value to an index into `count` rising pitches, of which there must be at least one. An orbit that
    /// has few distinct values, or that jumps back and forth, uses a narrow band of neighbouring pitches.
    [[nodiscard]] std::size_t pitchIndex(std::size_t sample, std::size_t count) const;

private:
    std::vector<double> values_;
    double preferredSpan_ = 0;  ///< The width of the band, in scale steps, for a range of twelve steps.
    double height_ = 0.5;       ///< The position of a narrow band in the range, from 0 to 1.
    bool isCyclic_ = false;
};

}  // namespace descant::music
