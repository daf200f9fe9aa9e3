#pragma once

#include <span>
#include <vector>

namespace descant::music {

/// The sizes of a signal's Fourier transform, from 0 to half its rate. It is padded with zeros to a power of two.
std::vector<double> magnitudesOf(std::span<const double> signal);

std::vector<double> withoutMean(std::vector<double> signal);

}  // namespace descant::music
