#include <algorithm>

#include "platform/threads.h"
#include "render/cpu/cpu_film.h"
#include "render/vector/cpu_renderer.h"
#include "render/vector/vector_job.h"

namespace descant::drawing {
namespace {

/// Rows are dealt to the threads in interleaved stripes of this height.
constexpr int stripeRows = 8;

/// A software framebuffer that rasterises and blends primitives just as the GPU engine does.
class Framebuffer {
public:
    void reset(const RenderRequest& request) {
        corner_ = request.corner();
        size_ = request.bandSize();
        texels_.assign(size_.area(), {});
    }

    void take(std::span<const Primitive> primitives, const std::stop_token& stop) {
        const int threads = primitives.size() < 64 ? 1 : threadCount();
        parallelInOrder(static_cast<std::size_t>(threads), stop, [&](std::size_t thread) {
            for (const Primitive& primitive : primitives) {
                primitive.colour.w > 0 ? rasterise<true>(primitive, static_cast<int>(thread), threads)
                                       : rasterise<false>(primitive, static_cast<int>(thread), threads);
            }
        });
    }

    void linearRgb(std::size_t first, std::span<glm::vec3> linearRgb, const glm::vec3& background) const {
        for (glm::vec3& each : linearRgb) {
            const Texel& texel = texels_[first++];
            each = texel.layers.w == 0
                       ? background
                       : glm::min(glsl::compositeOver(background, texel.layers, texel.strokes + texel.quads), 1.0F);
        }
    }

    [[nodiscard]] std::vector<float> coverage() const {
        std::vector<float> coverage(texels_.size());
        std::ranges::transform(texels_, coverage.begin(),
                               [](const Texel& texel) { return std::min(texel.strokes + texel.quads, 1.0F); });
        return coverage;
    }

private:
    struct Texel {
        glm::vec4 layers{0};  ///< The premultiplied composite of all primitives so far.
        float strokes = 0;    ///< The largest coverage of any stroke.
        float quads = 0;      ///< The summed coverage of all quads.
    };

    /// The half-open range of pixels whose centres lie from `low` to `high`, clamped to `count` pixels from `first`.
    static std::pair<int, int> pixelsBetween(float low, float high, int first, int count) {
        const auto atOrAfter = [&](float position) {
            return static_cast<int>(
                std::clamp(position + 0.5F, static_cast<float>(first), static_cast<float>(first + count)));
        };
        return {atOrAfter(low), atOrAfter(high)};
    }

    template <bool isQuad>
    [[gnu::flatten]] void rasterise(const Primitive primitive, int thread, int threads) {
        glm::vec2 from(primitive.position);
        glm::vec2 to(primitive.position.z, primitive.position.w);
        // NOLINTNEXTLINE(misc-const-correctness): a patch sets it
        glm::vec2 halfSize(std::max(primitive.shape.x, primitive.shape.y) + 0.5F);
        if constexpr (isQuad) {
            const glm::vec2 across(primitive.shape);
            const glm::vec2 along(primitive.shape.z, primitive.shape.w);
            const float fringe = 0.5F / std::abs(across.x * along.y - across.y * along.x);
            halfSize = glm::abs(across) * (1 + fringe * glm::length(along)) +
                       glm::abs(along) * (1 + fringe * glm::length(across));
            to = from;
        }
        if (to.y < from.y) std::swap(from, to);
        const bool slants = to.y - from.y > 4;
        const auto xAt = [&](float y) {
            return glm::mix(from.x, to.x, std::clamp((y - from.y) / (to.y - from.y), 0.0F, 1.0F));
        };
        const auto [top, bottom] = pixelsBetween(from.y - halfSize.y, to.y + halfSize.y, corner_.y, size_.height);
        for (int row = top; row < bottom; ++row) {
            if (row / stripeRows % threads != thread) continue;
            const float y = static_cast<float>(row) + 0.5F;
            const float one = slants ? xAt(y - halfSize.y) : from.x;
            const float other = slants ? xAt(y + halfSize.y) : to.x;
            const auto [left, right] = pixelsBetween(std::min(one, other) - halfSize.x,
                                                     std::max(one, other) + halfSize.x, corner_.x, size_.width);
            Texel* texel = texels_.data() + Size{size_.width, row - corner_.y}.area() + (left - corner_.x);
            for (int column = left; column < right; ++column, ++texel) {
                const glm::vec2 pixel(static_cast<float>(column) + 0.5F, y);
                const glm::vec4 rgba = isQuad ? glsl::quadAt(primitive, pixel) : glsl::strokeAt(primitive, pixel);
                texel->layers += rgba.w * (glm::vec4(glm::vec3(rgba), 1) - texel->layers);
                isQuad ? texel->quads += rgba.w : texel->strokes = std::max(texel->strokes, rgba.w);
            }
        }
    }

    glm::ivec2 corner_{};
    Size size_;
    std::vector<Texel> texels_;
};

class CpuVectorRenderer final : public Renderer {
public:
    explicit CpuVectorRenderer(std::unique_ptr<VectorSource> source) : source_(std::move(source)) {}

    void start(const RenderRequest& request) override {
        isDrawn_ = false;
        worker_.start(request, [this](VectorJob& job, const std::stop_token& stop) { draw(job, stop); });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const auto state = worker_.job().await(seconds, blocking);
        isDrawn_ = state.ended && state.plan;
        return statusOf(worker_.job(), state, state.ended);
    }

    Film* film() override { return isDrawn_ ? &film_ : nullptr; }
    RawValues raw() override { return RawValues::of<float>(framebuffer_.coverage()); }
    [[nodiscard]] RendererTraits traits() const override { return {.pixelsPerBand = 1 << 22}; }

private:
    void draw(VectorJob& job, const std::stop_token& stop) {
        const Size band = job.request.bandSize();
        framebuffer_.reset(job.request);
        producePrimitives(
            job, *source_, [&](const std::vector<Primitive>& primitives) { framebuffer_.take(primitives, stop); },
            stop);
        film_.reset(job.request, false);
        const glm::vec3 background = backgroundOf(job.request.scene);
        parallelInOrder(static_cast<std::size_t>(band.height), stop, [&](std::size_t row) {
            std::vector<glm::vec3> linearRgb(static_cast<std::size_t>(band.width));
            framebuffer_.linearRgb(row * linearRgb.size(), linearRgb, background);
            film_.addSamples({0, row}, band.width, linearRgb, 0, true);
        });
        job.endFirstSample();
    }

    CpuFilm film_;
    bool isDrawn_ = false;
    // Only the worker may use these members while a job runs.
    std::unique_ptr<VectorSource> source_;
    Framebuffer framebuffer_;

    RenderWorker<RenderStatus> worker_;
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer(std::unique_ptr<VectorSource> source) {
    return std::make_unique<CpuVectorRenderer>(std::move(source));
}

}  // namespace descant::drawing
