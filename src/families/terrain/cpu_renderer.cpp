#include "families/terrain/cpu_renderer.h"

#include "families/terrain/drawing.h"
#include "families/terrain/plan.h"
#include "render/cpu/tile_renderer.h"
#include "render/vector/cpu_renderer.h"

namespace descant::terrain {
namespace {

/// The TileRenderer method for mountains and clouds. It marches and shades in one go, so its samples are empty.
struct TerrainMethod {
    using Plan = terrain::Plan;
    struct Sample {};

    class TileSampler {
    public:
        TileSampler(const Plan& plan, Size /*size*/) : plan_(plan) {}

        void take(std::span<const glm::ivec2> /*pixels*/, int /*number*/, std::span<Sample> /*samples*/,
                  const std::stop_token& /*stop*/) {}
        void colour(std::span<const glm::ivec2> pixels, int number, std::span<const Sample> /*samples*/,
                    glm::vec3* rgb) {
            plan_.local.shade(plan_.palette, pixels, number, rgb);
        }

    private:
        const Plan& plan_;
    };

    static std::shared_ptr<const Plan> plan(const RenderRequest& request, const std::stop_token& /*stop*/) {
        return std::make_shared<const Plan>(request);
    }
    static bool isSymmetric(const Plan& /*plan*/) { return false; }
    static Sample turned(const Plan& /*plan*/, Sample sample) { return sample; }
    static std::string activity() { return "Raising the land"; }
    static RenderStatus statusOf(const Plan& plan) { return plan.status; }
    static RawValues raw(std::span<const Sample> /*samples*/) { return {}; }
};

}  // namespace

std::unique_ptr<Renderer> makeCpuRenderer() {
    return std::make_unique<TerrainRenderer>([] { return drawing::makeCpuRenderer(makeVectorSource()); },
                                             [] { return std::make_unique<TileRenderer<TerrainMethod>>(); });
}

}  // namespace descant::terrain
