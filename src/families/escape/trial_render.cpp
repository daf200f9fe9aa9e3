#include "families/escape/trial_render.h"

#include <algorithm>
#include <atomic>

#include "families/escape/cpu/iterate.h"
#include "platform/threads.h"

namespace descant::escape {

std::vector<ScreenPoint> trialGrid(Size size, ScreenPoint centre, double radius) {
    std::vector<ScreenPoint> points;
    for (int row = 0; row < size.height; ++row) {
        // The odd offsets keep points off the axes, along which counts are not typical.
        for (int column = 0; column < size.width; ++column) {
            points.push_back(centre + radius * screenPointAt({column + 0.47, row + 0.43}, size));
        }
    }
    return points;
}

Trial runTrial(const Plan& plan, std::span<const ScreenPoint> points, const std::stop_token& stop) {
    constexpr std::size_t batchSize = 324;
    std::vector<Sample> samples(points.size());
    std::atomic<std::uint64_t> steps = 0;
    parallelInOrder((points.size() + batchSize - 1) / batchSize, stop, [&](std::size_t part) {
        const std::size_t count = std::min(batchSize, points.size() - part * batchSize);
        steps += iterate(plan, points.subspan(part * batchSize, count),
                         std::span(samples).subspan(part * batchSize, count), stop)
                     .total;
    });
    return {std::move(samples), steps};
}

}  // namespace descant::escape
