#include <atomic>

#include "base/clock.h"
#include "families/points/cpu/accumulator.h"
#include "families/points/planner.h"
#include "families/points/renderers.h"
#include "gpu/gl/objects.h"
#include "platform/threads.h"
#include "render/render_job.h"

namespace descant::points {
namespace {

/// The target time for a round of plotting: short enough to show progress, and long compared with the final merge.
constexpr double roundSeconds = 1;

/// One request and its results so far, shared between the worker and the calling thread.
struct Frame {
    explicit Frame(RenderRequest requested) : request(std::move(requested)) {}

    const RenderRequest request;
    RenderJob<Plan> job;
    std::atomic<long long> plotted = 0;
    std::atomic<double> beganAt = 0;
    std::atomic<double> firstShownAt = HUGE_VAL;

    std::mutex mutex;  ///< Guards the members below.
    std::vector<Pixel> pixels;
    bool isNew = false;
};

class CpuPlotter final : public Renderer {
public:
    void start(const RenderRequest& request) override {
        frame_ = std::make_shared<Frame>(request);
        uploaded_ = false;
        worker_.submit(
            [this, frame = frame_](const std::stop_token& stop) { frame->job.run([&] { draw(*frame, stop); }); });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const auto [plan, ended] = frame_->job.await(seconds, blocking);
        if (!plan) return {.note = "Finding the cloud"};
        RenderStatus status = plan->statusAfter(frame_->plotted, frame_->request.samples,
                                                std::min(now(), frame_->firstShownAt.load()) - frame_->beganAt);
        status.finished = ended;
        if (!ended && frame_->request.interactive && frame_->firstShownAt == HUGE_VAL)
            status.samples = std::min(status.samples, 0.99);
        return status;
    }

    [[nodiscard]] int pixelsPerBand() const override { return maxCells; }
    [[nodiscard]] bool supportsColumns() const override { return false; }

    const gl::Texture* texture() override {
        const std::scoped_lock lock(frame_->mutex);
        if (std::exchange(frame_->isNew, false)) {
            const Size size = frame_->request.bandSize();
            if (!texture_ || texture_->size() != size) texture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
            texture_->uploadRows(0, size.height, frame_->pixels.data());
            uploaded_ = true;
        }
        return uploaded_ ? texture_.get() : nullptr;
    }

    std::vector<Pixel> pixels() override { return frame_->pixels; }
    std::vector<glm::vec3> linearRgb() override {
        return accumulator_.histogram(*frame_->job.await(0, Blocking::ReturnAtOnce).plan).linearRgb();
    }
    RawValues raw() override { return rawHits(accumulator_.hits()); }

private:
    void draw(Frame& frame, const std::stop_token& stop) {
        const auto plan = planner_.plan(frame.request, stop);
        if (!plan) return;
        frame.beganAt = now();
        frame.job.publish(plan);
        if (std::exchange(pointSetId_, plan->pointSetId) != plan->pointSetId) accumulator_.reset(plan->grid);

        long long round = std::min(plan->firstCount, 1LL << 22U);
        long long displayCount = frame.request.interactive ? plan->firstCount : plan->count;
        while (!stop.stop_requested()) {
            if (accumulator_.plotted() >= displayCount) {
                show(frame, *plan, stop);
                displayCount = plan->nextDisplayCount(accumulator_.plotted());
            }
            frame.plotted = accumulator_.plotted();
            if (accumulator_.plotted() >= plan->count) return;
            const double began = now();
            accumulator_.plot(*plan, std::min(displayCount, accumulator_.plotted() + round), stop);
            round = std::min(now() - began < roundSeconds / 2 ? 4 * round : round, plan->count);
        }
    }

    void show(Frame& frame, const Plan& plan, const std::stop_token& stop) {
        if (plan.raw) return;
        std::vector<Pixel> pixels = accumulator_.histogram(plan).pixels(stop);
        if (stop.stop_requested()) return;
        const std::scoped_lock lock(frame.mutex);
        frame.pixels.swap(pixels);
        frame.isNew = true;
        frame.firstShownAt = std::min(frame.firstShownAt.load(), now());
    }

    std::shared_ptr<Frame> frame_;
    std::unique_ptr<gl::Texture> texture_;
    bool uploaded_ = false;

    // These belong to the worker while a job runs.
    Planner planner_;
    Accumulator accumulator_;
    int pointSetId_ = 0;

    Worker worker_;  // Declared last, so that it stops before the other members are destroyed.
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer() {
    return std::make_unique<CpuPlotter>();
}

}  // namespace descant::points
