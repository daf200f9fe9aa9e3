#pragma once

#include <span>
#include <vector>

namespace descant::music {

/// The magnitudes of a signal's FFT, from 0 to the Nyquist frequency. The signal is zero-padded to a power of two.
std::vector<double> magnitudeSpectrum(std::span<const double> signal);

std::vector<double> withoutMean(std::vector<double> signal);

}  // namespace descant::music
