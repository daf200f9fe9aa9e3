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
struct Plate {
    explicit Plate(RenderRequest asked) : request(std::move(asked)) {}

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
        plate_ = std::make_shared<Plate>(request);
        uploaded_ = false;
        worker_.submit(
            [this, plate = plate_](const std::stop_token& stop) { plate->job.perform([&] { draw(*plate, stop); }); });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking patience) override {
        const auto [plan, ended] = plate_->job.await(seconds, patience);
        if (!plan) return {.note = "Finding the cloud"};
        RenderStatus status = plan->statusAfter(plate_->plotted, plate_->request.samples,
                                                std::min(now(), plate_->firstShownAt.load()) - plate_->beganAt);
        status.finished = ended;
        if (!ended && plate_->request.interactive && plate_->firstShownAt == HUGE_VAL)
            status.samples = std::min(status.samples, 0.99);
        return status;
    }

    [[nodiscard]] int pixelsPerBand() const override { return mostCells; }
    [[nodiscard]] bool takesColumns() const override { return false; }

    const gl::Texture* texture() override {
        const std::scoped_lock lock(plate_->mutex);
        if (std::exchange(plate_->isNew, false)) {
            const Size size = plate_->request.bandSize();
            if (!texture_ || texture_->size() != size) texture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
            texture_->uploadRows(0, size.height, plate_->pixels.data());
            uploaded_ = true;
        }
        return uploaded_ ? texture_.get() : nullptr;
    }

    std::vector<Pixel> pixels() override { return plate_->pixels; }
    std::vector<glm::vec3> light() override {
        return field_.exposure(*plate_->job.await(0, Blocking::ReturnAtOnce).plan).light();
    }
    RawValues raw() override { return rawHits(field_.hits()); }

private:
    void draw(Plate& plate, const std::stop_token& stop) {
        const auto plan = planner_.plan(plate.request, stop);
        if (!plan) return;
        plate.beganAt = now();
        plate.job.publish(plan);
        if (std::exchange(fieldOf_, plan->field) != plan->field) field_.reset(plan->grid);

        long long round = std::min(plan->firstCount, 1LL << 22U);
        long long showing = plate.request.interactive ? plan->firstCount : plan->count;
        while (!stop.stop_requested()) {
            if (field_.plotted() >= showing) {
                show(plate, *plan, stop);
                showing = plan->nextShowing(field_.plotted());
            }
            plate.plotted = field_.plotted();
            if (field_.plotted() >= plan->count) return;
            const double began = now();
            field_.plot(*plan, std::min(showing, field_.plotted() + round), stop);
            round = std::min(now() - began < roundSeconds / 2 ? 4 * round : round, plan->count);
        }
    }

    void show(Plate& plate, const Plan& plan, const std::stop_token& stop) {
        if (plan.raw) return;
        std::vector<Pixel> pixels = field_.exposure(plan).pixels(stop);
        if (stop.stop_requested()) return;
        const std::scoped_lock lock(plate.mutex);
        plate.pixels.swap(pixels);
        plate.isNew = true;
        plate.firstShownAt = std::min(plate.firstShownAt.load(), now());
    }

    std::shared_ptr<Plate> plate_;
    std::unique_ptr<gl::Texture> texture_;
    bool uploaded_ = false;

    // These belong to the worker while a job runs.
    Planner planner_;
    Accumulator field_;
    int fieldOf_ = 0;

    Worker worker_;  // Declared last, so that it stops before the other members are destroyed.
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer() {
    return std::make_unique<CpuPlotter>();
}

}  // namespace descant::points
