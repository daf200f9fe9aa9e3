#include "gpu/escape/renderer.h"

#include "base/clock.h"
#include "families/escape/planner.h"
#include "gpu/escape/pass_runner.h"
#include "render/render_worker.h"

namespace descant::escape {
namespace {

/// What the worker thread prepares for one request.
struct Preparation {
    std::shared_ptr<const Plan> plan;
    std::shared_ptr<const GpuTables> tables;
};

class GpuRenderer final : public Renderer {
public:
    void start(const RenderRequest& request) override {
        plan_.reset();
        worker_.start(request,
                      [this](RenderJob<Preparation>& job, const std::stop_token& stop) { prepare(job, stop); });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const double deadline = now() + seconds;
        if (!plan_) {
            const auto [preparation, ended] = worker_.job().await(seconds, blocking);
            if (!preparation || !ended) return {.note = planner_.activity()};
            begin(*preparation);
        }
        const RenderRequest& request = worker_.job().request;
        const int samples = plan_->raw ? 1 : request.samples;
        const bool onFirstSample = samplesDone_ == 0;
        while (samplesDone_ < samples && runner_.collect(blocking == Blocking::MayWait ? deadline - now() : 0)) {
            if (runner_.sampleIsDone()) {
                sampledRequest_ = request;
                runner_.beginSample(++samplesDone_);
            } else if (now() < deadline - seconds / 4) {
                runner_.submit(deadline - now());
            } else {
                break;
            }
        }
        if (onFirstSample) spent_ = now() - beganAt_;
        return {true,
                samplesDone_ + runner_.fractionDone(),
                spent_,
                samplesDone_ == samples,
                describe(*plan_),
                plan_->detail,
                plan_->warning,
                runner_.stepsTaken(),
                pictureKindOf(*plan_)};
    }

    Film* film() override { return plan_ ? &runner_.film() : nullptr; }

    RawValues raw() override {
        std::vector<Sample> samples(runner_.sampleBuffer().size().area());
        runner_.sampleBuffer().download(GL_RGBA_INTEGER, GL_UNSIGNED_INT, samples.data());
        return rawCounts(samples);
    }

private:
    void prepare(RenderJob<Preparation>& job, const std::stop_token& stop) {
        const auto plan = planner_.plan(job.request, stop);
        if (!plan) return;
        if (!plan->reference) {
            packed_.reset();
        } else if (!packed_ || !packed_->isValidFor(*plan)) {
            packed_ = std::make_shared<const GpuTables>(*plan);
        }
        job.publish(std::make_shared<const Preparation>(Preparation{plan, packed_}));
    }

    void begin(const Preparation& preparation) {
        const auto& [plan, tables] = preparation;
        const RenderRequest& request = worker_.job().request;
        const bool recolours = sampledRequest_ && !plan->raw && request.sharesSamples(*sampledRequest_);
        sampledRequest_.reset();
        runner_.load(request, plan, tables);
        recolours ? runner_.recolour() : runner_.beginSample(0);
        samplesDone_ = 0;
        beganAt_ = now();
        plan_ = plan;
    }

    std::shared_ptr<const Plan> plan_;             ///< Null until the runner has it.
    std::optional<RenderRequest> sampledRequest_;  ///< The request whose first samples the runner holds.
    PassRunner runner_;
    int samplesDone_ = 0;
    double beganAt_ = 0;
    double spent_ = 0;

    // These belong to the worker while a job runs.
    Planner planner_{Engine::Gpu};
    std::shared_ptr<const GpuTables> packed_;

    RenderWorker<Preparation> worker_;
};

}  // namespace

std::unique_ptr<Renderer> makeGpuRenderer() {
    return std::make_unique<GpuRenderer>();
}

}  // namespace descant::escape
