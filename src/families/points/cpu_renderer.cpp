
#include "families/points/cpu_renderer.h"
#include "base/clock.h"
#include "families/points/cpu/accumulator.h"
#include "families/points/planner.h"
#include "render/cpu/cpu_film.h"
#include "render/render_worker.h"

namespace descant::points {
namespace {

/// The target time for a round of plotting: short enough to show progress, and long compared with the final merge.
constexpr double roundSeconds = 1;

class CpuPlotter final : public Renderer {
public:
    void start(const RenderRequest& request) override {
        worker_.start(request, [this](RenderJob<Plan>& job, const std::stop_token& stop) { draw(job, stop); });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        RenderJob<Plan>& job = worker_.job();
        const auto [plan, ended] = job.await(seconds, blocking);
        if (!plan) return {.note = "Finding the cloud"};
        RenderStatus status = plan->statusAfter(job.workDone, job.request.samples, job.firstSampleSeconds());
        status.finished = ended;
        if (!ended && job.request.interactive && !job.hasFirstSample()) status.samples = std::min(status.samples, 0.99);
        return status;
    }

    [[nodiscard]] RendererTraits traits() const override { return rendererTraits; }
    Film* film() override { return worker_.job().hasFirstSample() ? &film_ : nullptr; }
    RawValues raw() override { return rawHits(accumulator_.hits()); }

private:
    void draw(RenderJob<Plan>& job, const std::stop_token& stop) {
        const auto plan = planner_.plan(job.request, stop);
        if (!plan) return;
        if (!plan->raw) film_.reset(job.request, false);
        job.publish(plan);
        if (std::exchange(pointSetId_, plan->pointSetId) != plan->pointSetId) accumulator_.reset(plan->grid);

        long long round = std::min(plan->firstCount, 1LL << 22U);
        long long displayCount = job.request.interactive ? plan->firstCount : plan->count;
        while (!stop.stop_requested()) {
            if (accumulator_.plotted() >= displayCount) {
                show(job, *plan, stop);
                displayCount = plan->nextDisplayCount(accumulator_.plotted());
            }
            job.workDone = accumulator_.plotted();
            if (accumulator_.plotted() >= plan->count) return;
            const double began = now();
            accumulator_.plot(*plan, std::min(displayCount, accumulator_.plotted() + round), stop);
            round = std::min(now() - began < roundSeconds / 2 ? 4 * round : round, plan->count);
        }
    }

    void show(RenderJob<Plan>& job, const Plan& plan, const std::stop_token& stop) {
        if (plan.raw) return;
        accumulator_.histogram(plan).toneMapInto(film_, job.request.keepsLinearRgb, stop);
        if (!stop.stop_requested()) job.endFirstSample();
    }

    CpuFilm film_;
    // These belong to the worker while a job runs.
    Planner planner_;
    Accumulator accumulator_;
    int pointSetId_ = 0;

    RenderWorker<Plan> worker_;
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer() {
    return std::make_unique<CpuPlotter>();
}

}  // namespace descant::points
