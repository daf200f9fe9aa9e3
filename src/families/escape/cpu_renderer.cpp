#include "families/escape/cpu_renderer.h"

#include "families/escape/cpu/colour_simd.h"
#include "families/escape/cpu/iterate.h"
#include "families/escape/planner.h"
#include "render/cpu/tile_renderer.h"

namespace descant::escape {
namespace {

static_assert(tileArea <= maxBatchSize);

/// The `Method` that TileRenderer needs for escape-time fractals.
struct Iteration {
    using Plan = escape::Plan;
    using Sample = escape::Sample;

    class TileSampler {
    public:
        TileSampler(const Plan& plan, Size size) : plan_(plan), size_(size), shader_(plan.colouring) {}

        void take(std::span<const glm::ivec2> pixels, int number, std::span<Sample> samples,
                  const std::stop_token& stop) {
            std::array<ScreenPoint, tileArea> points;
            std::ranges::transform(pixels, points.begin(), [&](glm::ivec2 pixel) {
                const glm::dvec2 shift = shader_.sampleShift(pixel, number, shader_.uniforms.seed);
                return screenPointAt(glm::dvec2(pixel) + 0.5 + shift, size_);
            });
            if (shader_.isWarped()) {
                for (ScreenPoint& point : std::span(points).first(pixels.size()))
                    point += shader_.warpAt(point, static_cast<float>(size_.aspect()));
            }
            // A picture of only a few tiles would leave cores idle, so its tiles are shared out.
            const auto parts = static_cast<std::size_t>(size_.area() <= 2 * tileArea ? threadCount() : 1);
            const auto takePart = [&](std::size_t part) {
                const std::size_t first = pixels.size() * part / parts;
                const std::size_t count = pixels.size() * (part + 1) / parts - first;
                // A warp moves points out of their pixels.
                const BatchPixels batch{size_, pixels.subspan(first, shader_.isWarped() ? 0 : count)};
                *plan_.stepsTaken +=
                    iterate(plan_, std::span(points).subspan(first, count), samples.subspan(first, count), stop, batch)
                        .total;
            };
            parts == 1 ? takePart(0) : parallelInOrder(parts, stop, takePart);
        }
        void colour(std::span<const glm::ivec2> /*pixels*/, int /*number*/, std::span<const Sample> samples,
                    glm::vec3* colours) const {
            colourSamples(plan_.colouring, samples, colours);
        }

    private:
        const Plan& plan_;
        Size size_;
        Shader shader_;
    };

    using Basis = std::uint64_t;
    static Basis basisOf(const Plan& plan) { return limitOf(plan.uniforms()); }

    class Reuse {
    public:
        Reuse(const Plan& plan, Basis earlierLimit, const PixelMap& map)
            : shader_(plan.colouring), gradientMap_(map.gradientMap), limitHasRisen_(basisOf(plan) > earlierLimit) {}

        bool operator()(Sample& sample) {
            sample = shader_.reusedSample(sample, gradientMap_[0], gradientMap_[1]);
            return shader_.isReusable(sample, limitHasRisen_);
        }

    private:
        Shader shader_;
        glm::mat2 gradientMap_;
        bool limitHasRisen_;
    };

    std::shared_ptr<const Plan> plan(const RenderRequest& request, const std::stop_token& stop) {
        return planner.plan(request, stop);
    }
    [[nodiscard]] std::string activity() const { return planner.activity(); }
    static RenderStatus statusOf(const Plan& plan) {
        return {.note = describe(plan),
                .detail = plan.detail,
                .warning = plan.warning,
                .steps = static_cast<double>(*plan.stepsTaken)};
    }
    /// True if a half turn leaves the picture unchanged, because z and -z have the same square to the last bit.
    static bool isSymmetric(const Plan& plan) {
        return plan.fractal.julia && plan.fractal.formula.isPlainSquare() && !plan.reference &&
               plan.origin == glm::dvec2(0) && !Shader(plan.colouring).isWarped();
    }
    static Sample turned(const Plan& plan, Sample sample) {
        const bool hasDirection = plan.needsDerivatives() && sample.count < glsl::undecided && sample.detail.x != 1e18F;
        if (hasDirection) sample.detail = -sample.detail;
        return sample;
    }
    static RawValues raw(std::span<const Sample> samples) { return rawCounts(samples); }

    Planner planner{Engine::Cpu};
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer() {
    return std::make_unique<TileRenderer<Iteration>>();
}

}  // namespace descant::escape
