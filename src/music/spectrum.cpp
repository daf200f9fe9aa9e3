#include "music/spectrum.h"

#include <algorithm>
#include <bit>
#include <complex>
#include <kissfft/kissfft.hh>
#include <numeric>

namespace descant::music {

std::vector<double> magnitudeSpectrum(std::span<const double> signal) {
    const std::size_t size = std::bit_ceil(std::max<std::size_t>(signal.size(), 2));
    std::vector<std::complex<double>> padded(signal.begin(), signal.end());
    padded.resize(size);
    std::vector<std::complex<double>> transform(size);
    kissfft<double>(size, false).transform(padded.data(), transform.data());
    std::vector<double> magnitudes(size / 2 + 1);
    std::ranges::transform(std::span(transform).first(magnitudes.size()), magnitudes.begin(),
                           [](auto value) { return std::abs(value); });
    return magnitudes;
}

std::vector<double> withoutMean(std::vector<double> signal) {
    const double sum = std::accumulate(signal.begin(), signal.end(), 0.0);
    for (double& value : signal) value -= sum / static_cast<double>(signal.size());
    return signal;
}

}  // namespace descant::music
