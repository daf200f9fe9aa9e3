#include "gpu/escape/renderer.h"

#include "base/clock.h"
#include "families/escape/planner.h"
#include "gpu/escape/grid_gatherer.h"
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
        const auto patience = [&] { return blocking == Blocking::MayWait ? deadline - now() : 0; };
        const auto hasTime = [&] { return now() < deadline - seconds / 4; };
        while (isGathering_ && gatherer_.collect(patience())) {
            if (gatherer_.fractionDone() == 1) {
                listed_ = gatherer_.handOver(runner_);
                isGathering_ = false;
            } else if (hasTime()) {
                gatherer_.submit(deadline - now(), runner_);
            } else {
                break;
            }
        }
        while (!isGathering_ && samplesDone_ < samples && runner_.collect(patience())) {
            if (runner_.sampleIsDone()) {
                finishSample(request);
            } else if (hasTime()) {
                runner_.submit(deadline - now());
            } else {
                break;
            }
        }
        if (onFirstSample) spent_ = now() - beganAt_;
        // Gathering is quick, and counts as a tenth of a grid pass.
        const double iterated = isGathering_ ? 0 : samplesDone_ + runner_.fractionDone();
        const double gathered = isGathering_ ? gatherer_.fractionDone() : 1;
        return {true,
                request.grid && iterated < 1 ? 0.1 * gathered + 0.9 * iterated : iterated,
                spent_,
                samplesDone_ == samples,
                describe(*plan_),
                plan_->detail,
                plan_->warning,
                runner_.stepsTaken(),
                pictureKindOf(*plan_),
                listed_ * iterated};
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
        if (!recolours && sampledRequest_ && isWorthKeeping(*sampledRequest_, request))
            gatherer_.keep(*sampledRequest_, runner_.takeSampleBuffer());
        sampledRequest_.reset();
        runner_.load(request, plan, tables);
        recolours ? runner_.recolour() : runner_.beginSample(0);
        isGathering_ = request.grid.has_value();
        if (isGathering_) gatherer_.begin(request, *plan);
        listed_ = 0;
        samplesDone_ = 0;
        beganAt_ = now();
        plan_ = plan;
    }

    void finishSample(const RenderRequest& request) {
        if (request.grid) {
            gatherer_.finish();
        } else {
            sampledRequest_ = request;
            gatherer_.supersede(*plan_);
        }
        runner_.beginSample(++samplesDone_);
    }

    std::shared_ptr<const Plan> plan_;             ///< Null until the runner has it.
    std::optional<RenderRequest> sampledRequest_;  ///< The request whose first samples the runner holds.
    PassRunner runner_;
    GridGatherer gatherer_;
    bool isGathering_ = false;
    unsigned listed_ = 0;  ///< The number of pixels that a grid pass must compute.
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
