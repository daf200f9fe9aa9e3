#include "families/points/cpu/accumulator.h"

#include <algorithm>
#include <atomic>

#include "platform/threads.h"

namespace descant::points {
namespace {

/// The memory budget for all threads' buffers together.
constexpr std::size_t tallyBytes = std::size_t{512} << 20U;

}  // namespace

void Accumulator::reset(const Grid& grid) {
    grid_ = grid;
    plotted_ = 0;
    totals_.resize(std::max(totals_.size(), grid.cells()));
    const std::size_t affordable = tallyBytes / (totals_.size() * sizeof(PackedBin));
    tallies_.resize(std::clamp<std::size_t>(affordable, 1, static_cast<std::size_t>(threadCount())));
}

void Accumulator::plot(const Plan& plan, long long wanted, const std::stop_token& stop) {
    const long long size = pointsPerBatch(plan);
    const long long first = plotted_ / size;
    const long long mostBatches = ((1LL << tallyHitBits) - 1) / size;
    const long long end = std::min((wanted + size - 1) / size, first + mostBatches);
    const std::size_t lists = std::min(tallies_.size(), static_cast<std::size_t>(end - first));
    std::atomic<long long> next = first;
    for (std::size_t list = 0; list < lists; ++list) tallies_[list].reserve(talliesFor(grid_));
    parallelInOrder(lists, {}, [&](std::size_t list) {
        std::vector<PackedBin>& tallies = tallies_[list];
        tallies.resize(std::max(tallies.size(), talliesFor(grid_)));
        for (long long batch = next++; batch < end && !stop.stop_requested(); batch = next++) {
            plotBatch(plan, grid_, batch, plan.count, tallies, stop);
        }
        std::fill_n(&tallies[talliesFor(grid_) - strideOf(grid_)], strideOf(grid_), 0);
    });
    const bool keeps = !stop.stop_requested();
    gather(lists, keeps);
    if (keeps) plotted_ = std::min(end * size, plan.count);
}

void Accumulator::gather(std::size_t lists, bool keeps) {
    const auto width = static_cast<std::size_t>(grid_.whole.width);
    parallelInOrder(static_cast<std::size_t>(grid_.rows), {}, [&](std::size_t row) {
        Total* totals = &totals_[row * width];
        if (plotted_ == 0) std::fill_n(totals, width, Total{0, 0});
        for (std::vector<PackedBin>& list : std::span(tallies_).first(lists)) {
            PackedBin* tallies = &list[row * strideOf(grid_)];
            for (std::size_t x = 0; x < width && keeps; ++x) {
                if (tallies[x] == 0) continue;
                totals[x].hits += hitsOf(tallies[x]);
                totals[x].tints += tallies[x] >> tallyHitBits;
            }
            std::fill_n(tallies, width, 0);
        }
    });
}

std::vector<std::uint64_t> Accumulator::hits() const {
    std::vector<std::uint64_t> hits(grid_.cells());
    for (std::size_t at = 0; at < hits.size() && plotted_ != 0; ++at) hits[at] = totals_[at].hits;
    return hits;
}

}  // namespace descant::points
