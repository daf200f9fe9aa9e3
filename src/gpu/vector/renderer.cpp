#include <deque>

#include "base/clock.h"
#include "gpu/common/film.h"
#include "gpu/common/pacer.h"
#include "gpu/gl/batch_timer.h"
#include "platform/threads.h"
#include "render/vector/renderers.h"

namespace descant::drawing {
namespace {

/// A bounded queue that carries batches of primitives from the worker thread to the OpenGL thread.
class Conveyor {
public:
    /// Blocks while the queue is full. If it is stopped, the batch is dropped.
    void put(std::vector<Primitive> marks, const std::stop_token& stop) {
        constexpr std::size_t mostWaiting = 32;
        std::unique_lock lock(mutex_);
        if (!changed_.wait(lock, stop, [&] { return batches_.size() < mostWaiting; })) return;
        batches_.push_back(std::move(marks));
    }

    /// Returns the oldest batch without blocking, or an empty one if there is none.
    std::vector<Primitive> take() {
        const std::scoped_lock lock(mutex_);
        if (batches_.empty()) return {};
        std::vector<Primitive> marks = std::move(batches_.front());
        batches_.pop_front();
        changed_.notify_all();
        return marks;
    }

private:
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::deque<std::vector<Primitive>> batches_;
};

/// Estimates the cost of drawing primitives, in pixels shaded, with a fixed charge for each one's vertices.
double pixelsOfMarks(std::span<const Primitive> marks, Size band) {
    constexpr double fringe = 1.5;
    constexpr double eachMark = 32;
    double pixels = 0;
    for (const Primitive& mark : marks) {
        const glm::dvec4 place(mark.place);
        const glm::dvec4 shape(mark.shape);
        const double width = 2 * std::max(shape.x, shape.y);
        const glm::dvec2 sides = mark.colour.w > 0
                                     ? 2.0 * glm::dvec2(std::hypot(shape.x, shape.y), std::hypot(shape.z, shape.w))
                                     : glm::dvec2(std::hypot(place.z - place.x, place.w - place.y) + width, width);
        pixels += eachMark + std::min((sides.x + fringe) * (sides.y + fringe), static_cast<double>(band.area()));
    }
    return pixels;
}

class GpuDrawer final : public Renderer {
public:
    explicit GpuDrawer(std::unique_ptr<VectorSource> artist) : artist_(std::move(artist)) {
        constexpr GLuint parts = sizeof(Primitive) / sizeof(glm::vec4);
        glBindVertexArray(layout_.id());
        glBindBuffer(GL_ARRAY_BUFFER, marks_.id());
        for (GLuint part = 0; part < parts; ++part) {
            glEnableVertexAttribArray(part);
            // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer
            const auto* offset = reinterpret_cast<void*>(part * sizeof(glm::vec4));
            glVertexAttribPointer(part, 4, GL_FLOAT, GL_FALSE, sizeof(Primitive), offset);
            glVertexAttribDivisor(part, 1);
        }
    }

    void start(const RenderRequest& request) override {
        commission_ = std::make_shared<Commission>(request);
        conveyor_ = std::make_shared<Conveyor>();
        isDrawn_ = false;
        picture_.reset(request);
        if (!layers_ || layers_->size() != request.bandSize()) {
            layers_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA32F, GL_NEAREST);
            covers_ = std::make_unique<gl::Texture>(request.bandSize(), GL_RGBA32F, GL_NEAREST);
        }
        layers_->clear();
        covers_->clear();
        worker_.submit([this, commission = commission_, conveyor = conveyor_](const std::stop_token& stop) {
            commission->job.perform([&] {
                commission->carryOut(
                    *artist_, [&](std::vector<Primitive>& marks) { conveyor->put(std::move(marks), stop); }, stop);
            });
        });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking patience) override {
        const double deadline = now() + seconds;
        const bool mayWait = patience == Blocking::MayWait;
        auto state = commission_->job.await(0, Blocking::ReturnAtOnce);
        while (!isDrawn_) {
            if (const auto took = timer_.collect(mayWait ? deadline - now() : 0, "drawing lines"))
                pacer_.record({batchPixels_}, *took);
            if (timer_.hasBatch()) break;
            if (std::vector<Primitive> marks = conveyor_->take(); !marks.empty()) {
                submit(std::move(marks), deadline - now());
            } else if (state.ended) {
                finish();
            } else {
                state = commission_->job.await(0.002, patience);
                if (!mayWait && !state.ended) break;
            }
            if (now() > deadline) break;
        }
        return commission_->status(state, isDrawn_);
    }

    [[nodiscard]] int pixelsPerBand() const override { return 1 << 22; }
    const gl::Texture* texture() override { return isDrawn_ ? &picture_.shown() : nullptr; }
    std::vector<Pixel> pixels() override { return picture_.pixels(); }
    std::vector<glm::vec3> light() override { return meansOf(picture_.sums(), 1); }

    RawValues raw() override {
        std::vector<glm::vec4> sums(layers_->size().area());
        picture_.sums().download(GL_RGBA, GL_FLOAT, sums.data());
        std::vector<float> covers(sums.size());
        std::ranges::transform(sums, covers.begin(), [](const glm::vec4& sum) { return sum.w; });
        return RawValues::of<float>(covers);
    }

private:
    /// Draws these primitives, and as many more queued batches as fit in `seconds`.
    void submit(std::vector<Primitive> marks, double seconds) {
        const double allowed = pacer_.plan(seconds).total;
        timer_.begin();
        for (batchPixels_ = 0; !marks.empty(); marks = conveyor_->take()) {
            lay(marks);
            batchPixels_ += pixelsOfMarks(marks, layers_->size());
            if (batchPixels_ >= allowed) break;
        }
        timer_.end();
    }

    void lay(std::span<const Primitive> marks) {
        const gl::DrawingTo drawing(*layers_, *covers_);
        glBindVertexArray(layout_.id());
        marks_.assignVertices(marks);
        mark_->set("bandCorner", commission_->request.corner());
        mark_->set("bandSize", glm::ivec2(layers_->size().width, layers_->size().height));
        mark_->use();
        glEnable(GL_BLEND);
        glBlendFunci(0, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        glBlendFunci(1, GL_ONE, GL_ONE);
        glBlendEquationSeparatei(1, GL_MAX, GL_FUNC_ADD);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(marks.size()));
        glBlendEquation(GL_FUNC_ADD);
        glDisable(GL_BLEND);
    }

    void finish() {
        covers_->bind(1);
        layers_->bind(0);
        light_->set("covers", 1);
        light_->set("background", commission_->background);
        picture_.add(*light_, 0);
        picture_.show(1);
        gl::checkErrors("drawing lines");
        isDrawn_ = true;
    }

    std::shared_ptr<Commission> commission_;
    std::shared_ptr<Conveyor> conveyor_;
    bool isDrawn_ = false;

    std::shared_ptr<const gl::Program> mark_ = gl::drawingProgram("drawing/mark.vert.glsl", "drawing/mark.frag.glsl");
    std::shared_ptr<const gl::Program> light_ = gl::fullscreenProgram("drawing/light.frag.glsl");
    gl::VertexArray layout_;
    gl::Buffer marks_;
    std::unique_ptr<gl::Texture> layers_;
    std::unique_ptr<gl::Texture> covers_;
    GpuFilm picture_;
    GpuPacer pacer_{{2e7}, GpuPacer::Units::Even};
    gl::BatchTimer timer_;
    double batchPixels_ = 0;

    std::unique_ptr<VectorSource> artist_;
    Worker worker_;  // Declared last, so that its thread stops before the other members are destroyed.
};

}  // namespace

std::unique_ptr<Renderer> makeGpuRenderer(std::unique_ptr<VectorSource> artist) {
    return std::make_unique<GpuDrawer>(std::move(artist));
}

}  // namespace descant::drawing
