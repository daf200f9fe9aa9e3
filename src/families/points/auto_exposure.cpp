#include "families/points/auto_exposure.h"

#include <numeric>

#include "families/points/cpu/plot.h"

namespace descant::points {
namespace {

constexpr double trialCells = 24'000;
constexpr long long minTrialPoints = 1 << 17;
constexpr long long maxTrialPoints = 1 << 21;
constexpr double enoughLanded = 10'000;

/// Statistics of log2 of the hit counts of occupied cells. Each cell is weighted by the square root of its count, as a
/// compromise between weighting by area, as the eye does, and by the number of points.
struct Moments {
    double occupied = 0;
    double mean = 0;
    double deviation = 0;
};

Moments momentsOf(std::span<const double> hits, Size size, int merged) {
    const int width = (size.width + merged - 1) / merged;
    std::vector<double> coarse(Size{width, (size.height + merged - 1) / merged}.area());
    for (std::size_t at = 0; at < hits.size(); ++at) {
        const auto [y, x] = std::div(static_cast<int>(at), size.width);
        coarse[Size{width, y / merged}.area() + static_cast<std::size_t>(x / merged)] += hits[at];
    }
    Moments moments;
    double weights = 0;
    double squares = 0;
    for (const double count : coarse) {
        if (count == 0) continue;
        const double weight = std::sqrt(count);
        const double level = std::log2(count);
        ++moments.occupied;
        weights += weight;
        moments.mean += weight * level;
        squares += weight * level * level;
    }
    moments.mean /= weights;
    moments.deviation = std::sqrt(std::max(squares / weights - moments.mean * moments.mean, 0.0));
    return moments;
}

}  // namespace

AutoExposure::AutoExposure(const Plan& plan, const std::stop_token& stop) {
    const Size picture = plan.grid.fullSize;
    const double height = std::clamp(std::sqrt(trialCells / picture.aspect()), 1.0, 1.0 * picture.height);
    size_.height = static_cast<int>(height);
    size_.width = static_cast<int>(std::ceil(size_.height * picture.aspect()));
    const Grid grid{size_, 0, size_.height};
    std::vector<PackedBin> bins(binCountOf(grid));
    hits_.resize(grid.cells());

    // Plot complete orbits, and enough of them to be representative.
    const long long batch = pointsPerBatch(plan);
    const long long stride = plan.cloud->preparedIfs || batch <= maxTrialPoints / 2 ? batch : batch / 8;
    long long plotted = 0;
    double landed = 0;
    for (long long number = 0; plotted < minTrialPoints || (landed < enoughLanded && plotted < maxTrialPoints);
         ++number) {
        plotBatch(plan, grid, number, number * batch + stride, bins, stop);
        plotted += stride;
        if (stop.stop_requested()) return;
        if (plotted < minTrialPoints) continue;
        const auto width = static_cast<std::size_t>(size_.width);
        for (std::size_t at = 0; at < hits_.size(); ++at) {
            hits_[at] = static_cast<double>(hitsOf(bins[at / width * strideOf(grid) + at % width]));
        }
        landed = std::accumulate(hits_.begin(), hits_.end(), 0.0);
    }
    visibleFraction = landed / static_cast<double>(plotted);
    densityStats.log2Mean = -std::log2(static_cast<double>(plotted) * static_cast<double>(picture.area()) / 100);
    if (landed == 0) return;

    // Extrapolate the density to the picture's resolution from two coarser resolutions that have enough hits.
    int merged = 1;
    Moments fine = momentsOf(hits_, size_, merged);
    while (landed < 4 * fine.occupied && merged < 16) fine = momentsOf(hits_, size_, merged *= 2);
    const Moments coarse = momentsOf(hits_, size_, 4 * merged);
    const double dimension = std::clamp((coarse.mean - fine.mean) / 2, 0.0, 2.0);
    const double octaves = std::log2(1.0 * picture.height * merged / size_.height);
    densityStats = {fine.mean - dimension * octaves - std::log2(static_cast<double>(plotted)), fine.deviation};
}

std::optional<ScreenPoint> AutoExposure::detailNear(ScreenPoint focus) const {
    const auto isHit = [&](int x, int y) {
        return x >= 0 && y >= 0 && x < size_.width && y < size_.height &&
               hits_[Size{size_.width, y}.area() + static_cast<std::size_t>(x)] > 0;
    };
    std::optional<ScreenPoint> best;
    double bestScore = -HUGE_VAL;
    for (int y = 0; y < size_.height; ++y) {
        for (int x = 0; x < size_.width; ++x) {
            if (!isHit(x, y)) continue;
            int neighbours = 0;
            for (int neighbour = 0; neighbour < 25; ++neighbour)
                neighbours += isHit(x + neighbour % 5 - 2, y + neighbour / 5 - 2) ? 1 : 0;
            const ScreenPoint point = screenPointAt({x + 0.5, y + 0.5}, size_);
            const double score = std::min(neighbours, 18) / 60.0 - glm::distance(point, focus);
            if (score <= bestScore) continue;
            bestScore = score;
            best = point;
        }
    }
    return best;
}

}  // namespace descant::points
