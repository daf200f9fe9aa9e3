#pragma once

#include <span>
#include <vector>

namespace descant::music {

/// The unscaled magnitudes of a signal's Fourier transform. The signal is zero-padded to n values, a power of two and
/// at least 2; the result has n / 2 + 1, evenly spaced from frequency 0 to half the sample rate.
std::vector<double> magnitudeSpectrum(std::span<const double> signal);

std::vector<double> withoutMean(std::vector<double> signal);

}  // namespace descant::music
