#include "families/solids/cpu_renderer.h"
#include "families/solids/plan.h"
#include "families/solids/ray_marcher.h"
#include "render/cpu/tile_renderer.h"

namespace descant::solids {
namespace glsl {
namespace {

struct HitShader {
    const Uniforms& uniforms;
    const vec4* palette;

#include "shaders/common/colour.glsl"

#include "shaders/common/ray.glsl"

#include "shaders/common/sky.glsl"

#include "shaders/solids/paint.glsl"
};

}  // namespace
}  // namespace glsl

namespace {

/// The TileRenderer method that ray marches solids.
struct Marching {
    using Plan = solids::Plan;
    using Sample = Hit;

    class TileSampler {
    public:
        TileSampler(const Plan& plan, Size /*size*/)
            : plan_(plan), shader_{plan.geometry.uniforms, plan.palette.data()} {}

        void take(std::span<const glm::ivec2> pixels, int number, std::span<Hit> hits, const std::stop_token& stop) {
            const auto marcher = RayMarcher::of(plan_.geometry.shape, plan_.geometry.uniforms);
            for (std::size_t at = 0; at < pixels.size() && !stop.stop_requested(); ++at) {
                const glm::vec3 ray = shader_.rayOf(pixels[at], number);
                hits[at] = plan_.raw ? Hit{.depth = marcher->depth(ray)} : marcher->hit(ray, number);
            }
        }
        void colour(std::span<const glm::ivec2> pixels, int number, std::span<const Hit> hits, glm::vec3* colours) {
            for (std::size_t at = 0; at < pixels.size(); ++at)
                colours[at] = shader_.colourOf(hits[at], shader_.rayOf(pixels[at], number));
        }

    private:
        const Plan& plan_;
        glsl::HitShader shader_;
    };

    std::shared_ptr<const Plan> plan(const RenderRequest& request, const std::stop_token& /*stop*/) {
        auto made = std::make_shared<const Plan>(request);
        distancesPerUnit = made->distancesPerUnit;
        return made;
    }
    static bool isSymmetric(const Plan& /*plan*/) { return false; }
    static Hit turned(const Plan& /*plan*/, const Hit& hit) { return hit; }
    static std::string activity() { return "Descending"; }
    static RenderStatus statusOf(const Plan& plan) { return plan.status; }
    [[nodiscard]] RawValues raw(std::span<const Hit> samples) const {
        std::vector<float> depths(samples.size());
        std::ranges::transform(samples, depths.begin(), &Hit::depth);
        return rawDepths(std::move(depths), distancesPerUnit);
    }

    double distancesPerUnit = 1;
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer() {
    return std::make_unique<TileRenderer<Marching>>();
}

}  // namespace descant::solids
