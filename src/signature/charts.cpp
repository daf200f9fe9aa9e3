#include "signature/charts.h"

#include <fmt/core.h>

#include <algorithm>
#include <complex>
#include <glm/common.hpp>
#include <numbers>

#include "music/spectrum.h"

namespace descant::music {
namespace {

std::vector<glm::dvec2> spreadOut(const std::vector<double>& values) {
    std::vector<glm::dvec2> points;
    points.reserve(values.size());
    for (double at = 0.5; const double value : values)
        points.emplace_back(at++ / static_cast<double>(values.size()), value);
    return points;
}

void divideByMost(std::vector<double>& values) {
    const double most = std::max(std::ranges::max(values), 1e-12);
    for (double& value : values) value /= most;
}

Chart histogramOf(const std::vector<double>& signal) {
    constexpr std::size_t bins = std::size_t{2} * Signature::levels;
    std::vector<double> counts(bins);
    for (const double value : signal) ++counts[std::min(static_cast<std::size_t>(value * bins), bins - 1)];
    divideByMost(counts);
    return {"Histogram", "how often, by value", Chart::Kind::Bars, spreadOut(counts)};
}

Chart spectrumOf(const std::vector<double>& signal) {
    std::vector<double> sizes = magnitudesOf(withoutMean(signal));
    sizes.erase(sizes.begin());
    divideByMost(sizes);
    for (double& size : sizes) size = std::max(1 + std::log10(size + 1e-12) / 3, 0.0);
    return {"Spectrum", "60 dB, by frequency", Chart::Kind::Line, spreadOut(sizes)};
}

/// The magnitude of the continuous wavelet transform, with the Morlet wavelet.
Chart scalogramOf(const std::vector<double>& signal) {
    constexpr double radiansPerWidth = 6;
    constexpr double shortest = 2.2;
    const std::vector<double> values = withoutMean(signal);
    const double longest = std::max(static_cast<double>(values.size()) / 3, 4.0);
    Chart chart{"Scalogram", fmt::format("periods from 2 on top to {:.0f}, by step", longest), Chart::Kind::Shades};
    chart.grid = {static_cast<int>(std::min<std::size_t>(values.size(), 128)), 32};
    for (int row = 0; row < chart.grid.height; ++row) {
        const double period = shortest * std::pow(longest / shortest, row / (chart.grid.height - 1.0));
        const double width = period * radiansPerWidth / (2 * std::numbers::pi);
        for (int column = 0; column < chart.grid.width; ++column) {
            const double middle = (column + 0.5) * static_cast<double>(values.size()) / chart.grid.width;
            std::complex<double> sum;
            for (double at = 0.5; const double value : values) {
                const double apart = (at++ - middle) / width;
                if (std::abs(apart) < 4)
                    sum += value * std::polar(std::exp(-apart * apart / 2), radiansPerWidth * apart);
            }
            chart.shades.push_back(std::abs(sum) / width);
        }
    }
    divideByMost(chart.shades);
    return chart;
}

}  // namespace

std::vector<Chart> chartsOf(const Signature& signature) {
    const std::vector<double> signal = signature.signal.size() < 2 ? std::vector{0.0, 0.0} : signature.signal;
    const std::vector<double> early(
        signal.begin(), signal.begin() + std::clamp<std::ptrdiff_t>(signature.shownInTime, 2, std::ssize(signal)));
    Chart returns{"Return map", "the next value, by this one", Chart::Kind::Dots};
    for (std::size_t at = 1; at < signal.size(); ++at) returns.points.emplace_back(signal[at - 1], signal[at]);
    return {{"Time series", fmt::format("{} values", early.size()), Chart::Kind::Line, spreadOut(early)},
            scalogramOf(early),
            returns,
            histogramOf(signal),
            spectrumOf(signal)};
}

glm::vec3 colourOfShade(double shade) {
    constexpr std::array<glm::vec3, 5> ramp{
        {{0.07F, 0.08F, 0.13F}, {0.3F, 0.16F, 0.5F}, {0.76F, 0.27F, 0.42F}, {0.97F, 0.6F, 0.25F}, {1, 0.95F, 0.72F}}};
    const double place = std::clamp(shade, 0.0, 0.9999) * (ramp.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return glm::mix(ramp[below], ramp[below + 1], static_cast<float>(place - std::floor(place)));
}

}  // namespace descant::music
