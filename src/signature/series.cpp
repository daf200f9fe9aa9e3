#include "signature/series.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "families/common/family.h"
#include "music/spectrum.h"
#include "scene/animation/evaluate.h"
#include "scene/view/common_parameters.h"

namespace descant::music {
namespace {

constexpr Size pictureSize{192, 108};

}  // namespace

Series normalised(std::vector<double> values) {
    std::ranges::replace_if(values, [](double value) { return !std::isfinite(value); }, 0);
    if (values.empty()) return values;
    const auto [low, high] = std::ranges::minmax(values);
    const bool varies = high - low > 1e-9 * std::max(std::abs(low), std::abs(high));
    for (double& value : values) value = varies ? (value - low) / (high - low) : 0;
    return values;
}

bool isFlat(const Series& series) {
    return std::ranges::count(series, 0) == std::ssize(series);
}

Series resampled(const Series& series, std::size_t count) {
    std::vector<double> means(count);
    for (std::size_t part = 0; part < count * series.size(); ++part)
        means[part / series.size()] += series[part / count];
    return normalised(std::move(means));
}

Series firstValues(const Series& series, std::size_t count) {
    std::vector<double> values(count);
    for (std::size_t at = 0; at < count && !series.empty(); ++at) values[at] = series[at % series.size()];
    return normalised(std::move(values));
}

bool isColouring(const Parameter& parameter) {
    return parameter.invalidation == Invalidation::Colours || parameter.table() == "colour" ||
           parameter.table() == "light" || parameter.table() == "sky";
}

Scene plainScene(const Scene& scene) {
    Scene plain = withoutMotion(scene);
    for (const Parameter* parameter : scene.schema().parameters) {
        const bool isUnseen = parameter->invalidation == Invalidation::None && parameter != &params::musicPoint;
        if (isColouring(*parameter) || isUnseen) plain.reset(*parameter);
    }
    return plain;
}

bool usesPictureOnly(const Scene& scene) {
    return familyOf(scene).sonifier().signatureFromImage;
}

Series orbitSeries(const Scene& scene, std::size_t count, const std::stop_token& stop) {
    constexpr std::size_t skipped = 100;
    constexpr std::size_t fewest = 16;
    const std::vector<glm::dvec3> orbit =
        familyOf(scene).sonifier().orbit(scene, static_cast<long long>(skipped) + static_cast<long long>(count), stop);
    std::vector<double> distances;
    for (const glm::dvec3& point : std::span(orbit).subspan(orbit.size() < skipped + fewest ? 0 : skipped))
        distances.push_back(glm::length(point));
    // Normalising first turns a converged orbit's rounding noise into zeros, so that it does not become a tune.
    distances = withoutMean(normalised(std::move(distances)));
    for (double& distance : distances) distance = std::abs(distance);
    return normalised(std::move(distances));
}

std::vector<Series> columnSeries(const Scene& scene, int stages, const std::stop_token& stop) {
    constexpr auto width = static_cast<std::size_t>(pictureSize.width);
    std::vector<Series> all;
    for (const DensityImage& weights : familyOf(scene).sonifier().densityStages(scene, pictureSize, stages, stop)) {
        std::vector<double> sums(width);
        for (std::size_t at = 0; at < weights.size(); ++at) sums[at % width] += weights[at];
        sums = normalised(std::move(sums));
        const auto isOccupied = [](double sum) { return sum > 0.04; };
        if (!isFlat(sums)) {
            const auto first = std::ranges::find_if(sums, isOccupied);
            const auto last =
                std::ranges::find_if(std::reverse_iterator(sums.end()), std::reverse_iterator(sums.begin()), isOccupied)
                    .base();
            sums = Series(first - static_cast<int>(first != sums.begin()), last + static_cast<int>(last != sums.end()));
        }
        all.push_back(std::move(sums));
    }
    all.resize(static_cast<std::size_t>(stages));
    return all;
}

Series rasterSeries(const Scene& scene, const std::stop_token& stop) {
    constexpr auto width = static_cast<std::size_t>(pictureSize.width);
    std::vector<double> values;
    for (const DensityImage& weights : familyOf(scene).sonifier().densityStages(scene, pictureSize, 1, stop)) {
        for (std::size_t column = 0; column < width; ++column) {
            for (std::size_t at = column; at < weights.size(); at += width) values.push_back(weights[at]);
        }
    }
    // A terrain profile is one row, which is too short for a waveform, so it is repeated.
    if (values.size() == width) {
        for (std::size_t at = width; at < pictureSize.area(); ++at) values.push_back(values[at - width]);
    }
    return normalised(std::move(values));
}

}  // namespace descant::music
