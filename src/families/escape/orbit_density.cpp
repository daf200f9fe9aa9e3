#include "families/escape/orbit_density.h"

#include <algorithm>

#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "families/escape/planner.h"
#include "platform/threads.h"

namespace descant::escape {
namespace {

std::vector<Sample> samplesOf(Planner& planner, const RenderRequest& request, const std::stop_token& stop) {
    std::vector<Sample> samples(request.size.area());
    const auto plan = planner.plan(request, stop);
    if (!plan) return samples;
    std::vector<ScreenPoint> points;
    for (int row = 0; row < request.size.height; ++row) {
        for (int column = 0; column < request.size.width; ++column)
            points.push_back(screenPointAt({column + 0.5, row + 0.5}, request.size));
    }
    for (ScreenPoint& point : points)
        point += Shader(plan->colouring).warpAt(point, static_cast<float>(request.size.aspect()));
    parallelInOrder((points.size() + maxBatchSize - 1) / maxBatchSize, stop, [&](std::size_t batch) {
        const std::size_t first = batch * maxBatchSize;
        const std::size_t count = std::min(maxBatchSize, points.size() - first);
        iterate(*plan, std::span(points).subspan(first, count), std::span(samples).subspan(first, count), stop);
    });
    return samples;
}

}  // namespace

std::vector<DensityImage> glowStagesOf(const Scene& scene, Size size, int stages, const std::stop_token& stop) {
    Planner planner(Engine::Cpu);
    std::vector<long long> counts;
    for (const Sample& sample :
         samplesOf(planner, {.scene = scene, .size = {96, 54}, .output = RenderRequest::Output::Raw}, stop)) {
        if (sample.count < glsl::undecided) counts.push_back(static_cast<long long>(countOf(sample)));
    }
    std::ranges::sort(counts);
    long long last = counts.empty() ? 2 : std::max(counts[counts.size() * 3 / 4], 1LL);

    Scene glowing = scene;
    glowing.set(params::colourMethod, "glow");
    const auto after = [&](long long steps) {
        glowing.set(params::colourSteps, std::min(steps, params::maxColourSteps));
        DensityImage weights;
        for (const Sample& sample : samplesOf(planner, {.scene = glowing, .size = size}, stop))
            weights.push_back(
                sample.count >= glsl::undecided && std::isfinite(sample.detail.y) ? std::exp(-sample.detail.y) : 0);
        return weights;
    };
    std::vector<DensityImage> all(static_cast<std::size_t>(stages));
    for (long long back = 1; !stop.stop_requested(); last = std::max(last - back, 1LL), back *= 2) {
        const auto [least, most] = std::ranges::minmax(all.back() = after(last));
        if (most - least > 1e-3 || last == 1) break;
    }
    // Stages are one step apart or, where that would show little change, an equal fraction of the escaping orbits.
    long long steps = 0;
    for (std::size_t stage = 1; stage <= all.size() && all.size() > 1 && !stop.stop_requested(); ++stage) {
        steps = std::max(steps + 1, counts.empty() ? 0 : counts[counts.size() * 3 / 4 * stage / all.size()] - 1);
        all[stage - 1] = after(steps);
    }
    return all;
}

}  // namespace descant::escape
