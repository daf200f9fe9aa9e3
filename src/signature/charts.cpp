#include "signature/charts.h"

#include <fmt/core.h>

#include <algorithm>
#include <complex>
#include <glm/common.hpp>
#include <numbers>

#include "music/spectrum.h"

namespace descant::music {
namespace {

std::vector<glm::dvec2> evenlySpaced(const std::vector<double>& values) {
    std::vector<glm::dvec2> points;
    points.reserve(values.size());
    for (double at = 0.5; const double value : values)
        points.emplace_back(at++ / static_cast<double>(values.size()), value);
    return points;
}

void divideByMax(std::vector<double>& values) {
    const double largest = std::max(std::ranges::max(values), 1e-12);
    for (double& value : values) value /= largest;
}

Chart histogramOf(const std::vector<double>& signal) {
    constexpr std::size_t bins = std::size_t{2} * Signature::levels;
    std::vector<double> counts(bins);
    for (const double value : signal) ++counts[std::min(static_cast<std::size_t>(value * bins), bins - 1)];
    divideByMax(counts);
    return {"Histogram", "how often, by value", Chart::Kind::Bars, evenlySpaced(counts)};
}

Chart spectrumOf(const std::vector<double>& signal) {
    std::vector<double> magnitudes = magnitudeSpectrum(withoutMean(signal));
    magnitudes.erase(magnitudes.begin());
    divideByMax(magnitudes);
    for (double& magnitude : magnitudes) magnitude = std::max(1 + std::log10(magnitude + 1e-12) / 3, 0.0);
    return {"Spectrum", "60 dB, by frequency", Chart::Kind::Line, evenlySpaced(magnitudes)};
}

/// The magnitude of the continuous wavelet transform, with the Morlet wavelet.
Chart scalogramOf(const std::vector<double>& signal) {
    constexpr double radiansPerWidth = 6;
    constexpr double shortest = 2.2;
    const std::vector<double> values = withoutMean(signal);
    const double longest = std::max(static_cast<double>(values.size()) / 3, 4.0);
    Chart chart{"Scalogram", fmt::format("periods from 2 on top to {:.0f}, by step", longest), Chart::Kind::HeatMap};
    chart.grid = {static_cast<int>(std::min<std::size_t>(values.size(), 128)), 32};
    for (int row = 0; row < chart.grid.height; ++row) {
        const double period = shortest * std::pow(longest / shortest, row / (chart.grid.height - 1.0));
        const double width = period * radiansPerWidth / (2 * std::numbers::pi);
        for (int column = 0; column < chart.grid.width; ++column) {
            const double middle = (column + 0.5) * static_cast<double>(values.size()) / chart.grid.width;
            std::complex<double> sum;
            for (double at = 0.5; const double value : values) {
                const double offset = (at++ - middle) / width;
                if (std::abs(offset) < 4)
                    sum += value * std::polar(std::exp(-offset * offset / 2), radiansPerWidth * offset);
            }
            chart.cells.push_back(std::abs(sum) / width);
        }
    }
    divideByMax(chart.cells);
    return chart;
}

}  // namespace

std::vector<Chart> chartsOf(const Signature& signature) {
    const std::vector<double> signal = signature.signal.size() < 2 ? std::vector{0.0, 0.0} : signature.signal;
    const std::vector<double> early(
        signal.begin(), signal.begin() + std::clamp<std::ptrdiff_t>(signature.plottedValues, 2, std::ssize(signal)));
    Chart returnMap{"Return map", "the next value, by this one", Chart::Kind::Dots};
    for (std::size_t at = 1; at < signal.size(); ++at) returnMap.points.emplace_back(signal[at - 1], signal[at]);
    return {{"Time series", fmt::format("{} values", early.size()), Chart::Kind::Line, evenlySpaced(early)},
            scalogramOf(early),
            returnMap,
            histogramOf(signal),
            spectrumOf(signal)};
}

glm::vec3 heatMapColour(double value) {
    constexpr std::array<glm::vec3, 5> ramp{
        {{0.07F, 0.08F, 0.13F}, {0.3F, 0.16F, 0.5F}, {0.76F, 0.27F, 0.42F}, {0.97F, 0.6F, 0.25F}, {1, 0.95F, 0.72F}}};
    const double position = std::clamp(value, 0.0, 0.9999) * (ramp.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return glm::mix(ramp[below], ramp[below + 1], static_cast<float>(position - std::floor(position)));
}

}  // namespace descant::music
