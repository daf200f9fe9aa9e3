#include "gpu/common/fragment_renderer.h"

#include <algorithm>

#include "base/clock.h"
#include "gpu/common/pacer.h"
#include "gpu/gl/batch_timer.h"

namespace descant {
namespace {

/// A band is drawn in strips of this height, from left to right, so that a slow GPU can be given a small rectangle.
constexpr int stripRows = 64;
constexpr double minPixels = 16 * stripRows;
/// Hard limits for one draw call, because cheap sky pixels may have made the speed estimate far too optimistic.
constexpr double maxPixelsInFloats = 1 << 18;
constexpr double maxPixelsInDoubles = 1 << 14;

/// Makes a pacer whose unit of work is one pixel.
GpuPacer newPixelPacer(bool inDoubles) {
    return {{inDoubles ? 5e5 : 5e6}, GpuPacer::Units::Uneven};
}

class FragmentRenderer final : public Renderer {
public:
    explicit FragmentRenderer(std::unique_ptr<FragmentPasses> passes) : passes_(std::move(passes)) {}

    void start(const RenderRequest& request) override {
        const bool hasFirstSample = request_ && loaded_ && loaded_->canRecolour && sample_ > 0;
        recolours_ = hasFirstSample && request.sharesSamples(*request_);
        request_ = std::make_unique<const RenderRequest>(request);
        loaded_.reset();
    }

    void cancel() override {}

    RenderStatus advance(double seconds, Blocking blocking) override {
        const double deadline = now() + seconds;
        if (!loaded_) begin();
        const int samples = isRaw() ? 1 : request_->samples;
        // The first sample is worth showing by itself.
        const int wanted = request_->interactive && sample_ == 0 ? 1 : samples;
        const double wait = blocking == Blocking::MayWait ? seconds : 0;
        while (sample_ < wanted && collect(wait)) {
            submit(deadline - now(), wanted);
            if (now() > deadline - seconds / 4) break;
        }
        // OpenGL runs commands in order, so submitted work can be reported as done.
        RenderStatus status = loaded_->status;
        status.prepared = true;
        status.samples = sample_ + fractionDone();
        status.seconds = std::min(status.samples, 1.0) * area() / pacer().rate();
        status.finished = sample_ == samples;
        return status;
    }

    [[nodiscard]] RendererTraits traits() const override { return {.drawsAtOnce = true}; }
    Film* film() override { return loaded_ ? &film_ : nullptr; }
    RawValues raw() override { return passes_->raw(); }

private:
    void begin() {
        auto plan = std::make_unique<const FragmentPasses::Loaded>(passes_->load(*request_));
        film_.reset(*request_);
        isCompiling_ = plan->hasNewShader;
        loaded_ = std::move(plan);
        // A new shader may be much slower than the last.
        const GpuPacer fresh = newPixelPacer(loaded_->usesDoubles);
        if (isCompiling_ && pacer().rate() > fresh.rate()) pacer() = fresh;
        sample_ = 0;
        corner_ = {};
    }

    GpuPacer& pacer() { return pacers_[loaded_->usesDoubles ? 1 : 0]; }
    [[nodiscard]] bool isRaw() const { return request_->output == RenderRequest::Output::Raw; }
    [[nodiscard]] double area() const { return static_cast<double>(request_->bandSize().area()); }

    [[nodiscard]] double fractionDone() const {
        const Size band = request_->bandSize();
        return (1.0 * corner_.y * band.width + 1.0 * corner_.x * std::min(stripRows, band.height - corner_.y)) / area();
    }

    /// Waits up to `seconds` for the pending batch and records its time. Returns true if the GPU is free.
    bool collect(double seconds) {
        const std::optional<double> took = timer_.collect(seconds, "marching");
        if (took) batchPacer_->record({batchPixels_}, *took);
        return !timer_.hasBatch();
    }

    void submit(double seconds, int samples) {
        const double maxPixels = loaded_->usesDoubles ? maxPixelsInDoubles : maxPixelsInFloats;
        double pixels = 0;
        double marched = 0;
        const double allowed = std::max(pacer().plan(seconds).total, minPixels);
        timer_.begin();
        while (sample_ < samples && pixels + minPixels <= allowed) {
            const bool marches = sample_ > 0 || !recolours_;
            const Size size = nextRectangle(marches ? std::min(allowed - pixels, maxPixels) : HUGE_VAL);
            draw(size, marches, request_->interactive || sample_ + 1 == samples);
            pixels += marches ? static_cast<double>(size.area()) : allowed;
            marched += marches ? static_cast<double>(size.area()) : 0;
            moveOn(size);
        }
        timer_.end();
        batchPacer_ = &pacer();
        batchPixels_ = std::exchange(isCompiling_, false) || marched != pixels ? 0 : pixels;
        collect(0);  // A software driver is done already.
    }

    void draw(Size size, bool marches, bool resolves) {
        glDisable(GL_BLEND);
        glEnable(GL_SCISSOR_TEST);
        glScissor(corner_.x, corner_.y, size.width, size.height);
        passes_->draw(film_, sample_, marches);
        if (resolves && !isRaw()) film_.resolve(sample_ + 1);
        glDisable(GL_SCISSOR_TEST);
        // Each rectangle is flushed separately, so that no submission runs long enough to trip the driver's watchdog.
        glFlush();
    }

    /// The next rectangle of at most `pixels`: whole strips if they fit, or else part of one strip.
    [[nodiscard]] Size nextRectangle(double pixels) const {
        const Size band = request_->bandSize();
        const double strips = corner_.x == 0 ? std::floor(pixels / band.width / stripRows) : 0;
        const double rows = std::min<double>(std::max(strips, 1.0) * stripRows, band.height - corner_.y);
        const double columns = std::min<double>(16 * std::floor(pixels / rows / 16), band.width - corner_.x);
        return {strips > 0 ? band.width : static_cast<int>(columns), static_cast<int>(rows)};
    }

    void moveOn(Size drawn) {
        const Size band = request_->bandSize();
        corner_.x += drawn.width;
        if (corner_.x == band.width) corner_ = {0, corner_.y + drawn.height};
        if (corner_.y < band.height) return;
        corner_ = {};
        ++sample_;
    }

    std::unique_ptr<const RenderRequest> request_;
    std::unique_ptr<const FragmentPasses::Loaded> loaded_;  ///< Null until the first `advance`.
    std::unique_ptr<FragmentPasses> passes_;
    GpuFilm film_;
    bool recolours_ = false;
    int sample_ = 0;
    glm::ivec2 corner_{};

    /// True until a new shader's first batch. The driver may compile it then, so that batch's time is ignored.
    bool isCompiling_ = false;
    std::array<GpuPacer, 2> pacers_{newPixelPacer(false), newPixelPacer(true)};
    gl::BatchTimer timer_;
    GpuPacer* batchPacer_ = nullptr;  ///< The pacer of the pending batch.
    double batchPixels_ = 0;          ///< The pixels in the pending batch, or 0 if its time should not count.
};

}  // namespace

std::unique_ptr<Renderer> makeFragmentRenderer(std::unique_ptr<FragmentPasses> passes) {
    return std::make_unique<FragmentRenderer>(std::move(passes));
}

}  // namespace descant
