#include <cstring>

#include "base/clock.h"
#include "families/points/cpu_renderer.h"
#include "families/points/plan/histogram.h"
#include "families/points/planner.h"
#include "gpu/common/gpu_film.h"
#include "gpu/gl/batch_timer.h"
#include "gpu/points/kernel.h"
#include "gpu/points/renderer.h"
#include "render/render_worker.h"
#include "render/switching_renderer.h"

namespace descant::points {
namespace {

/// Work is counted in steps of one particle.
GpuPacer newPlotPacer() {
    return {{2e7, 2e4}, GpuPacer::Units::Even};
}

class GpuPlotter final : public Renderer {
public:
    void start(const RenderRequest& request) override {
        plan_.reset();
        worker_.start(request, [this](RenderJob<Plan>& job, const std::stop_token& stop) {
            job.publish(planner_.plan(job.request, stop));
        });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const double deadline = now() + seconds;
        if (!plan_) {
            const auto [plan, ended] = worker_.job().await(seconds, blocking);
            if (!plan) return {.note = "Finding the cloud"};
            begin(plan);
        }
        while (collect(blocking == Blocking::MayWait ? deadline - now() : 0) && shown_ < plan_->count &&
               now() < deadline - seconds / 4) {
            submit(deadline - now());
        }
        if (shown_ >= 0) worker_.job().endFirstSample();
        RenderStatus status =
            plan_->statusAfter(kernel_->plotted(), request().samples, worker_.job().firstSampleSeconds());
        status.finished = shown_ >= plan_->count;
        if (request().interactive && shown_ < 0) status.samples = std::min(status.samples, 0.99);
        return status;
    }

    Film* film() override {
        if (!plan_ || shown_ < 0) return nullptr;
        if (toneMapsOnGpu(*plan_)) return &film_;
        if (onCpuFilm_ != shown_) {
            cpuFilm_.reset(request(), false);
            Histogram{*plan_, shown_, totals()}.toneMapInto(cpuFilm_, request().keepsLinearRgb);
            onCpuFilm_ = shown_;
        }
        return &cpuFilm_;
    }

    RawValues raw() override {
        std::vector<std::uint64_t> hits(plan_->grid.cells());
        std::ranges::transform(totals(), hits.begin(), &BinTotal::hits);
        return rawHits(hits);
    }

private:
    [[nodiscard]] const RenderRequest& request() const { return worker_.job().request; }

    /// False for raw output. Linear RGB, and a poster too wide for a texture, are tone mapped on the CPU.
    [[nodiscard]] bool toneMapsOnGpu(const Plan& plan) const {
        return !plan.raw && !request().keepsLinearRgb && request().size.width <= maxBandColumns;
    }

    [[nodiscard]] std::vector<BinTotal> totals() const {
        std::vector<BinTotal> all(plan_->grid.cells());
        totals_.download(all.data());
        return all;
    }

    void begin(const std::shared_ptr<const Plan>& plan) {
        if (kernel_ && pointSetId_ == plan->pointSetId) {
            kernel_->adopt(plan);
        } else {
            // The old kernel is still alive here, so that its compiled program is reused.
            auto kernel = std::make_unique<Kernel>(plan);
            if (!kernel_ || !kernel->hasSameProgram(*kernel_)) {
                pacer_ = newPlotPacer();
                work_ = {};
            }
            kernel_ = std::move(kernel);
            bins_.assignZeros(plan->grid.cells() * 8);
            totals_.assignZeros(plan->grid.cells() * 16);
            gathered_ = 0;
        }
        film_.reset(toneMapsOnGpu(*plan) ? request() : RenderRequest{request().scene, {1, 1}}, false);
        pointSetId_ = plan->pointSetId;
        plan_ = plan;
        shown_ = onCpuFilm_ = -1;
        worker_.job().publish(plan);  // This restarts the job's clock, which must not count compiling the kernel.
    }

    /// Waits at most `seconds`, and returns true if the GPU has finished the last submission.
    bool collect(double seconds) {
        if (const auto took = timer_.collect(seconds, "plotting")) pacer_.record(work_, *took);
        return !timer_.hasBatch();
    }

    [[nodiscard]] bool isDueToShow() const {
        if (kernel_->plotted() >= plan_->count) return true;
        if (!request().interactive || kernel_->plotted() < plan_->nextDisplayCount(std::max(shown_, 0LL))) return false;
        return kernel_->isBetweenWaves() || shown_ < 0;
    }

    void submit(double seconds) {
        const GpuWork allowed = pacer_.plan(seconds);
        bins_.bindStorage(1);
        timer_.begin();
        work_ = {};
        while (work_.total < allowed.total && work_.serial < allowed.serial && !isDueToShow() &&
               room() > Kernel::maxPerPass / 8) {
            const GpuWork done = kernel_->run({allowed.total - work_.total, allowed.serial - work_.serial}, room());
            work_ = {work_.total + done.total, work_.serial + done.serial};
        }
        timer_.end();
        if (isDueToShow()) {
            gather(toneMapsOnGpu(*plan_));
            shown_ = kernel_->plotted();
        } else if (room() <= Kernel::maxPerPass / 8) {
            gather(false);
        }
    }

    [[nodiscard]] long long room() const { return Kernel::maxPerPass - (kernel_->plotted() - gathered_); }

    void gather(bool toneMaps) {
        const ToneMapUniforms tone = plan_->toneAfter(kernel_->plotted());
        std::vector<float> shading((sizeof tone + sizeof plan_->palette) / sizeof(float));
        std::memcpy(shading.data(), &tone, sizeof tone);
        std::memcpy(&shading[sizeof tone / sizeof(float)], plan_->palette.data(), sizeof plan_->palette);
        shading.insert(shading.end(), plan_->exponents.begin(), plan_->exponents.end());
        shading.resize(shading.size() + 4);  // A buffer's last array may not be empty.
        shading_.assign(std::span<const float>(shading));
        shading_.bindStorage(0);
        totals_.bindStorage(2);
        film_.displayed().bindImage(0);
        const Size size = request().bandSize();
        gatherer_->set("bandSize", glm::ivec2(size.width, size.height));
        gatherer_->set("toneMaps", toneMaps ? 1 : 0);
        gatherer_->use();
        glDispatchCompute(static_cast<GLuint>(size.width + 7) / 8, static_cast<GLuint>(size.height + 7) / 8, 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        gathered_ = kernel_->plotted();
    }

    std::shared_ptr<const Plan> plan_;  ///< Null until the worker has made the plan.
    int pointSetId_ = 0;

    std::unique_ptr<Kernel> kernel_;
    std::shared_ptr<const gl::Program> gatherer_ = gl::computeProgram("points/gather.comp.glsl");
    gl::Buffer bins_;
    gl::Buffer totals_;
    gl::Buffer shading_;
    GpuFilm film_;
    CpuFilm cpuFilm_;
    long long gathered_ = 0;
    long long shown_ = -1;      ///< Number of points in the displayed picture, or -1 before there is one.
    long long onCpuFilm_ = -1;  ///< The value of `shown_` when `cpuFilm_` was last tone mapped.

    gl::BatchTimer timer_;
    GpuPacer pacer_ = newPlotPacer();
    GpuWork work_;  ///< The batch that the GPU may still be working on.

    Planner planner_;  ///< Used only by the worker.
    RenderWorker<Plan> worker_;
};

/// Hands pictures of a few long orbits to the CPU engine. They would leave a GPU idle, and if they are chaotic the
/// picture would depend on rounding, which differs from one driver to the next.
class GpuUnlessFewOrbits final : public SwitchingRenderer {
public:
    void start(const RenderRequest& request) override {
        const bool onCpu = hasFewLongOrbits(request);
        use(onCpu, [&] { return onCpu ? makeCpuRenderer() : std::make_unique<GpuPlotter>(); }).start(request);
    }
    [[nodiscard]] RendererTraits traits() const override { return rendererTraits; }
};

}  // namespace

std::unique_ptr<Renderer> makeGpuRenderer() {
    return std::make_unique<GpuUnlessFewOrbits>();
}

}  // namespace descant::points
