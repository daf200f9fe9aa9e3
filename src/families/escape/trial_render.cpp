#include "families/escape/trial_render.h"

#include <algorithm>
#include <atomic>

#include "families/escape/cpu/iterate.h"
#include "platform/threads.h"

namespace descant::escape {

std::vector<ScreenPoint> trialGrid(Size size, ScreenPoint centre, double radius) {
    std::vector<ScreenPoint> spots;
    for (int row = 0; row < size.height; ++row) {
        // The odd offsets keep points off the axes, along which counts are not typical.
        for (int column = 0; column < size.width; ++column) {
            spots.push_back(centre + radius * spotAt({column + 0.47, row + 0.43}, size));
        }
    }
    return spots;
}

Trial runTrial(const Plan& plan, std::span<const ScreenPoint> spots, const std::stop_token& stop) {
    constexpr std::size_t share = 324;
    std::vector<Sample> samples(spots.size());
    std::atomic<std::uint64_t> steps = 0;
    parallelInOrder((spots.size() + share - 1) / share, stop, [&](std::size_t part) {
        const std::size_t count = std::min(share, spots.size() - part * share);
        steps +=
            iterate(plan, spots.subspan(part * share, count), std::span(samples).subspan(part * share, count), stop);
    });
    return {std::move(samples), steps};
}

}  // namespace descant::escape
