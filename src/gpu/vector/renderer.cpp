#include <deque>

#include "base/clock.h"
#include "gpu/common/gpu_film.h"
#include "gpu/common/pacer.h"
#include "gpu/gl/batch_timer.h"
#include "gpu/gl/errors.h"
#include "gpu/vector/renderer.h"
#include "render/vector/vector_job.h"

namespace descant::drawing {
namespace {

/// A bounded queue that carries batches of primitives from the worker thread to the OpenGL thread.
class BatchQueue {
public:
    /// Blocks while the queue is full. If it is stopped, the batch is dropped.
    void put(std::vector<Primitive> primitives, const std::stop_token& stop) {
        constexpr std::size_t capacity = 32;
        std::unique_lock lock(mutex_);
        if (!changed_.wait(lock, stop, [&] { return batches_.size() < capacity; })) return;
        batches_.push_back(std::move(primitives));
    }

    /// Returns the oldest batch without blocking, or an empty one if there is none.
    std::vector<Primitive> take() {
        const std::scoped_lock lock(mutex_);
        if (batches_.empty()) return {};
        std::vector<Primitive> primitives = std::move(batches_.front());
        batches_.pop_front();
        changed_.notify_all();
        return primitives;
    }

private:
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::deque<std::vector<Primitive>> batches_;
};

/// Estimates the cost of drawing primitives, in pixels shaded, with a fixed charge for each one's vertices.
double estimatedPixels(std::span<const Primitive> primitives, Size band) {
    constexpr double fringe = 1.5;
    constexpr double pixelsPerPrimitive = 32;
    double pixels = 0;
    for (const Primitive& primitive : primitives) {
        const glm::dvec4 position(primitive.position);
        const glm::dvec4 shape(primitive.shape);
        const double width = 2 * std::max(shape.x, shape.y);
        const glm::dvec2 sides =
            primitive.colour.w > 0
                ? 2.0 * glm::dvec2(std::hypot(shape.x, shape.y), std::hypot(shape.z, shape.w))
                : glm::dvec2(std::hypot(position.z - position.x, position.w - position.y) + width, width);
        pixels +=
            pixelsPerPrimitive + std::min((sides.x + fringe) * (sides.y + fringe), static_cast<double>(band.area()));
    }
    return pixels;
}

class GpuVectorRenderer final : public Renderer {
public:
    explicit GpuVectorRenderer(std::unique_ptr<VectorSource> source) : source_(std::move(source)) {
        constexpr GLuint parts = sizeof(Primitive) / sizeof(glm::vec4);
        glBindVertexArray(layout_.id());
        glBindBuffer(GL_ARRAY_BUFFER, primitives_.id());
        for (GLuint part = 0; part < parts; ++part) {
            glEnableVertexAttribArray(part);
            // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer
            const auto* offset = reinterpret_cast<void*>(part * sizeof(glm::vec4));
            glVertexAttribPointer(part, 4, GL_FLOAT, GL_FALSE, sizeof(Primitive), offset);
            glVertexAttribDivisor(part, 1);
        }
    }

    void start(const RenderRequest& request) override {
        queue_ = std::make_shared<BatchQueue>();
        isDrawn_ = false;
        film_.reset(request);
        if (!layers_ || layers_->size() != request.bandSize()) {
            layers_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA32F, GL_NEAREST);
            coverage_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA32F, GL_NEAREST);
        }
        layers_->clear();
        coverage_->clear();
        worker_.start(request, [this, queue = queue_](VectorJob& job, const std::stop_token& stop) {
            producePrimitives(
                job, *source_, [&](std::vector<Primitive>& primitives) { queue->put(std::move(primitives), stop); },
                stop);
        });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const double deadline = now() + seconds;
        const bool mayWait = blocking == Blocking::MayWait;
        auto state = worker_.job().await(0, Blocking::ReturnAtOnce);
        while (!isDrawn_) {
            if (const auto took = timer_.collect(mayWait ? deadline - now() : 0, "drawing lines"))
                pacer_.record({batchPixels_}, *took);
            if (timer_.hasBatch()) break;
            if (std::vector<Primitive> primitives = queue_->take(); !primitives.empty()) {
                submit(std::move(primitives), deadline - now());
            } else if (state.ended) {
                finish();
            } else {
                state = worker_.job().await(0.002, blocking);
                if (!mayWait && !state.ended) break;
            }
            if (now() > deadline) break;
        }
        return statusOf(worker_.job(), state, isDrawn_);
    }

    [[nodiscard]] RendererTraits traits() const override { return {.pixelsPerBand = 1 << 22}; }
    Film* film() override { return isDrawn_ ? &film_ : nullptr; }

    RawValues raw() override {
        std::vector<glm::vec4> sums(layers_->size().area());
        film_.sums().download(GL_RGBA, GL_FLOAT, sums.data());
        std::vector<float> coverage(sums.size());
        std::ranges::transform(sums, coverage.begin(), [](const glm::vec4& sum) { return sum.w; });
        return RawValues::of<float>(coverage);
    }

private:
    /// Draws these primitives, and as many more queued batches as fit in `seconds`.
    void submit(std::vector<Primitive> primitives, double seconds) {
        const double allowed = pacer_.plan(seconds).total;
        timer_.begin();
        for (batchPixels_ = 0; !primitives.empty(); primitives = queue_->take()) {
            rasterise(primitives);
            batchPixels_ += estimatedPixels(primitives, layers_->size());
            if (batchPixels_ >= allowed) break;
        }
        timer_.end();
    }

    void rasterise(std::span<const Primitive> primitives) {
        const gl::RenderTargetScope drawing(*layers_, *coverage_);
        glBindVertexArray(layout_.id());
        primitives_.assignVertices(primitives);
        primitiveProgram_->set("bandCorner", worker_.job().request.corner());
        primitiveProgram_->set("bandSize", glm::ivec2(layers_->size().width, layers_->size().height));
        primitiveProgram_->use();
        glEnable(GL_BLEND);
        glBlendFunci(0, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        glBlendFunci(1, GL_ONE, GL_ONE);
        glBlendEquationSeparatei(1, GL_MAX, GL_FUNC_ADD);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(primitives.size()));
        glBlendEquation(GL_FUNC_ADD);
        glDisable(GL_BLEND);
    }

    void finish() {
        coverage_->bind(1);
        layers_->bind(0);
        compositeProgram_->set("coverageMap", 1);
        compositeProgram_->set("background", backgroundOf(worker_.job().request.scene));
        film_.add(*compositeProgram_, 0);
        film_.resolve(1);
        gl::checkErrors("drawing lines");
        isDrawn_ = true;
    }

    std::shared_ptr<BatchQueue> queue_;
    bool isDrawn_ = false;

    std::shared_ptr<const gl::Program> primitiveProgram_ =
        gl::drawingProgram("drawing/primitive.vert.glsl", "drawing/primitive.frag.glsl");
    std::shared_ptr<const gl::Program> compositeProgram_ = gl::fullscreenProgram("drawing/composite.frag.glsl");
    gl::VertexArray layout_;
    gl::Buffer primitives_;
    std::unique_ptr<gl::Texture> layers_;
    std::unique_ptr<gl::Texture> coverage_;
    GpuFilm film_;
    GpuPacer pacer_{{2e7}, GpuPacer::Units::Even};
    gl::BatchTimer timer_;
    double batchPixels_ = 0;

    std::unique_ptr<VectorSource> source_;
    RenderWorker<RenderStatus> worker_;
};

}  // namespace

std::unique_ptr<Renderer> makeGpuRenderer(std::unique_ptr<VectorSource> source) {
    return std::make_unique<GpuVectorRenderer>(std::move(source));
}

}  // namespace descant::drawing
