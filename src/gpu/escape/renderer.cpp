#include "gpu/escape/renderer.h"

#include "base/clock.h"
#include "families/escape/planner.h"
#include "gpu/escape/kernel.h"
#include "gpu/escape/pass_runner.h"
#include "render/render_job.h"

namespace descant::escape {
namespace {

/// What the worker thread prepares for one request. `tables` may be read once the job has ended.
struct Preparation {
    explicit Preparation(RenderRequest asked) : request(std::move(asked)) {}

    const RenderRequest request;
    RenderJob<Plan> job;
    std::shared_ptr<const GpuTables> tables;
};

class GpuRenderer final : public Renderer {
public:
    void start(const RenderRequest& request) override {
        preparation_ = std::make_shared<Preparation>(request);
        plan_.reset();
        worker_.submit([this, preparation = preparation_](const std::stop_token& stop) {
            preparation->job.run([&] { prepare(*preparation, stop); });
        });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const double deadline = now() + seconds;
        if (!plan_) {
            const auto [plan, ended] = preparation_->job.await(seconds, blocking);
            if (!plan || !ended) return {.note = planner_.activity()};
            begin(plan);
        }
        const RenderRequest& request = preparation_->request;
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

    const gl::Texture* texture() override { return plan_ ? &runner_.picture() : nullptr; }

    std::vector<Pixel> pixels() override {
        std::vector<Pixel> pixels(runner_.picture().size().area());
        runner_.picture().download(GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        return pixels;
    }

    std::vector<glm::vec3> linearRgb() override { return meansOf(runner_.sums(), samplesDone_); }

    RawValues raw() override {
        std::vector<Sample> samples(runner_.sampleBuffer().size().area());
        runner_.sampleBuffer().download(GL_RGBA_INTEGER, GL_UNSIGNED_INT, samples.data());
        return rawCounts(samples);
    }

private:
    void prepare(Preparation& preparation, const std::stop_token& stop) {
        const auto plan = planner_.plan(preparation.request, stop);
        if (!plan) return;
        if (!plan->reference) {
            packed_.reset();
        } else if (!packed_ || !packed_->isValidFor(*plan)) {
            packed_ = std::make_shared<const GpuTables>(*plan);
        }
        preparation.tables = packed_;
        preparation.job.publish(plan);
    }

    void begin(const std::shared_ptr<const Plan>& plan) {
        const RenderRequest& request = preparation_->request;
        const bool recolours = sampledRequest_ && !plan->raw && request.sharesSamples(*sampledRequest_);
        sampledRequest_.reset();
        runner_.load(request, plan, preparation_->tables);
        recolours ? runner_.recolour() : runner_.beginSample(0);
        samplesDone_ = 0;
        beganAt_ = now();
        plan_ = plan;
    }

    std::shared_ptr<Preparation> preparation_;
    std::shared_ptr<const Plan> plan_;             ///< Null until the runner has it.
    std::optional<RenderRequest> sampledRequest_;  ///< The request whose first samples the runner holds.
    PassRunner runner_;
    int samplesDone_ = 0;
    double beganAt_ = 0;
    double spent_ = 0;

    // These belong to the worker while a job runs.
    Planner planner_{Engine::Gpu};
    std::shared_ptr<const GpuTables> packed_;

    Worker worker_;  // Declared last, so that it stops before the other members are destroyed.
};

}  // namespace

std::unique_ptr<Renderer> makeGpuRenderer() {
    return std::make_unique<GpuRenderer>();
}

}  // namespace descant::escape
