#include "families/points/cpu/accumulator.h"

#include <algorithm>
#include <atomic>

#include "platform/threads.h"

namespace descant::points {
namespace {

/// The memory budget for all threads' buffers together.
constexpr std::size_t binBudgetBytes = std::size_t{512} << 20U;

}  // namespace

void Accumulator::reset(const Grid& grid) {
    grid_ = grid;
    plotted_ = 0;
    totals_.resize(std::max(totals_.size(), grid.cells()));
    const std::size_t affordable = binBudgetBytes / (totals_.size() * sizeof(PackedBin));
    bins_.resize(std::clamp<std::size_t>(affordable, 1, static_cast<std::size_t>(threadCount())));
}

void Accumulator::plot(const Plan& plan, long long wanted, const std::stop_token& stop) {
    const long long size = pointsPerBatch(plan);
    const long long first = plotted_ / size;
    const long long maxBatches = ((1LL << hitCountBits) - 1) / size;
    const long long end = std::min((wanted + size - 1) / size, first + maxBatches);
    const std::size_t buffers = std::min(bins_.size(), static_cast<std::size_t>(end - first));
    std::atomic<long long> next = first;
    for (std::size_t buffer = 0; buffer < buffers; ++buffer) bins_[buffer].reserve(binCountOf(grid_));
    parallelInOrder(buffers, {}, [&](std::size_t buffer) {
        std::vector<PackedBin>& bins = bins_[buffer];
        bins.resize(std::max(bins.size(), binCountOf(grid_)));
        for (long long batch = next++; batch < end && !stop.stop_requested(); batch = next++) {
            plotBatch(plan, grid_, batch, plan.count, bins, stop);
        }
        std::fill_n(&bins[binCountOf(grid_) - strideOf(grid_)], strideOf(grid_), 0);
    });
    const bool commits = !stop.stop_requested();
    merge(buffers, commits);
    if (commits) plotted_ = std::min(end * size, plan.count);
}

void Accumulator::merge(std::size_t buffers, bool commits) {
    const auto width = static_cast<std::size_t>(grid_.fullSize.width);
    parallelInOrder(static_cast<std::size_t>(grid_.rows), {}, [&](std::size_t row) {
        BinTotal* totals = &totals_[row * width];
        if (plotted_ == 0) std::fill_n(totals, width, BinTotal{0, 0});
        for (std::vector<PackedBin>& buffer : std::span(bins_).first(buffers)) {
            PackedBin* bins = &buffer[row * strideOf(grid_)];
            for (std::size_t x = 0; x < width && commits; ++x) {
                if (bins[x] == 0) continue;
                totals[x].hits += hitsOf(bins[x]);
                totals[x].paletteSum += bins[x] >> hitCountBits;
            }
            std::fill_n(bins, width, 0);
        }
    });
}

std::vector<std::uint64_t> Accumulator::hits() const {
    std::vector<std::uint64_t> hits(grid_.cells());
    for (std::size_t at = 0; at < hits.size() && plotted_ != 0; ++at) hits[at] = totals_[at].hits;
    return hits;
}

}  // namespace descant::points
