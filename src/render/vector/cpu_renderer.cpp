#include <algorithm>

#include "base/clock.h"
#include "gpu/gl/objects.h"
#include "platform/threads.h"
#include "render/colour/encode.h"
#include "render/vector/renderers.h"
#include "scene/view/common_parameters.h"

namespace descant::drawing {
namespace {

/// Rows are dealt to the threads in interleaved stripes of this height.
constexpr int stripeRows = 8;

/// A software framebuffer that rasterises and blends primitives just as the GPU engine does.
class Paper {
public:
    void reset(const RenderRequest& request) {
        corner_ = request.corner();
        size_ = request.bandSize();
        dabs_.assign(size_.area(), {});
    }

    void take(std::span<const Primitive> marks, const std::stop_token& stop) {
        const int hands = marks.size() < 64 ? 1 : threadCount();
        parallelInOrder(static_cast<std::size_t>(hands), stop, [&](std::size_t hand) {
            for (const Primitive& mark : marks) {
                mark.colour.w > 0 ? lay<true>(mark, static_cast<int>(hand), hands)
                                  : lay<false>(mark, static_cast<int>(hand), hands);
            }
        });
    }

    void light(std::size_t first, std::span<glm::vec3> light, const glm::vec3& background) const {
        for (glm::vec3& each : light) {
            const Dab& dab = dabs_[first++];
            each = dab.layers.w == 0 ? background
                                     : glm::min(glsl::inkOver(background, dab.layers, dab.strokes + dab.patches), 1.0F);
        }
    }

    [[nodiscard]] std::vector<float> covers() const {
        std::vector<float> covers(dabs_.size());
        std::ranges::transform(dabs_, covers.begin(),
                               [](const Dab& dab) { return std::min(dab.strokes + dab.patches, 1.0F); });
        return covers;
    }

private:
    struct Dab {
        glm::vec4 layers{0};  ///< The premultiplied composite of all primitives so far.
        float strokes = 0;  ///< The largest coverage of any stroke.
        float patches = 0;  ///< The summed coverage of all quads.
    };

    /// The half-open range of pixels whose centres lie from `low` to `high`, clamped to `count` pixels from `first`.
    static std::pair<int, int> pixelsBetween(float low, float high, int first, int count) {
        const auto atOrAfter = [&](float place) {
            return static_cast<int>(
                std::clamp(place + 0.5F, static_cast<float>(first), static_cast<float>(first + count)));
        };
        return {atOrAfter(low), atOrAfter(high)};
    }

    template <bool isPatch>
    [[gnu::flatten]] void lay(const Primitive mark, int hand, int hands) {
        glm::vec2 from(mark.place);
        glm::vec2 to(mark.place.z, mark.place.w);
        // NOLINTNEXTLINE(misc-const-correctness): a patch sets it
        glm::vec2 reach(std::max(mark.shape.x, mark.shape.y) + 0.5F);
        if constexpr (isPatch) {
            const glm::vec2 across(mark.shape);
            const glm::vec2 along(mark.shape.z, mark.shape.w);
            const float fringe = 0.5F / std::abs(across.x * along.y - across.y * along.x);
            reach = glm::abs(across) * (1 + fringe * glm::length(along)) +
                    glm::abs(along) * (1 + fringe * glm::length(across));
            to = from;
        }
        if (to.y < from.y) std::swap(from, to);
        const bool slants = to.y - from.y > 4;
        const auto xAt = [&](float y) {
            return glm::mix(from.x, to.x, std::clamp((y - from.y) / (to.y - from.y), 0.0F, 1.0F));
        };
        const auto [top, bottom] = pixelsBetween(from.y - reach.y, to.y + reach.y, corner_.y, size_.height);
        for (int row = top; row < bottom; ++row) {
            if (row / stripeRows % hands != hand) continue;
            const float y = static_cast<float>(row) + 0.5F;
            const float one = slants ? xAt(y - reach.y) : from.x;
            const float other = slants ? xAt(y + reach.y) : to.x;
            const auto [left, right] =
                pixelsBetween(std::min(one, other) - reach.x, std::max(one, other) + reach.x, corner_.x, size_.width);
            Dab* dab = dabs_.data() + Size{size_.width, row - corner_.y}.area() + (left - corner_.x);
            for (int column = left; column < right; ++column, ++dab) {
                const glm::vec2 pixel(static_cast<float>(column) + 0.5F, y);
                const glm::vec4 ink = isPatch ? glsl::patchAt(mark, pixel) : glsl::strokeAt(mark, pixel);
                dab->layers += ink.w * (glm::vec4(glm::vec3(ink), 1) - dab->layers);
                isPatch ? dab->patches += ink.w : dab->strokes = std::max(dab->strokes, ink.w);
            }
        }
    }

    glm::ivec2 corner_{};
    Size size_;
    std::vector<Dab> dabs_;
};

class CpuDrawer final : public Renderer {
public:
    explicit CpuDrawer(std::unique_ptr<VectorSource> artist) : artist_(std::move(artist)) {}

    void start(const RenderRequest& request) override {
        commission_ = std::make_shared<Commission>(request);
        isDrawn_ = false;
        isUploaded_ = false;
        worker_.submit([this, commission = commission_](const std::stop_token& stop) {
            commission->job.perform([&] { draw(*commission, stop); });
        });
    }

    void cancel() override { worker_.cancel(); }

    RenderStatus advance(double seconds, Blocking blocking) override {
        const auto state = commission_->job.await(seconds, blocking);
        isDrawn_ = state.ended && state.plan;
        return commission_->status(state, state.ended);
    }

    [[nodiscard]] int pixelsPerBand() const override { return 1 << 22; }

    const gl::Texture* texture() override {
        if (!isDrawn_) return nullptr;
        const Size size = commission_->request.bandSize();
        if (!texture_ || texture_->size() != size) texture_ = std::make_unique<gl::Texture>(size, GL_RGBA8);
        if (!std::exchange(isUploaded_, true)) texture_->uploadRows(0, size.height, pixels_.data());
        return texture_.get();
    }

    std::vector<Pixel> pixels() override { return pixels_; }

    std::vector<glm::vec3> light() override {
        std::vector<glm::vec3> light(commission_->request.bandSize().area());
        paper_.light(0, light, commission_->background);
        return light;
    }

    RawValues raw() override { return RawValues::of<float>(paper_.covers()); }

private:
    void draw(Commission& commission, const std::stop_token& stop) {
        const RenderRequest& request = commission.request;
        const Size band = request.bandSize();
        paper_.reset(request);
        pixels_.resize(band.area());
        commission.carryOut(*artist_, [&](const std::vector<Primitive>& marks) { paper_.take(marks, stop); }, stop);
        const auto seed = static_cast<std::uint32_t>(request.scene[params::seed].asInteger());
        parallelInOrder(static_cast<std::size_t>(band.height), stop, [&](std::size_t row) {
            std::vector<glm::vec3> light(static_cast<std::size_t>(band.width));
            paper_.light(row * light.size(), light, commission.background);
            toDisplay(light, 1, request.corner() + glm::ivec2(0, row), seed, &pixels_[row * light.size()]);
        });
        commission.endedAt = now();
    }

    std::shared_ptr<Commission> commission_;
    std::unique_ptr<gl::Texture> texture_;
    bool isDrawn_ = false;
    bool isUploaded_ = false;

    // Only the worker may use these members while a job runs.
    std::unique_ptr<VectorSource> artist_;
    Paper paper_;
    std::vector<Pixel> pixels_;

    Worker worker_;  // Declared last, so that its thread stops before the other members are destroyed.
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer(std::unique_ptr<VectorSource> artist) {
    return std::make_unique<CpuDrawer>(std::move(artist));
}

}  // namespace descant::drawing
