#include "gpu/gpu_families.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "families/capabilities/vector_export.h"
#include "families/common/family.h"
#include "families/escape/planner.h"
#include "families/points/planner.h"
#include "families/terrain/parameters.h"
#include "gpu/escape/renderer.h"
#include "gpu/points/renderer.h"
#include "gpu/solids/renderer.h"
#include "gpu/terrain/renderer.h"
#include "gpu/vector/renderer.h"

namespace descant {
namespace {

template <auto make>
std::unique_ptr<Renderer> forAnyScene(const Scene& /*scene*/) {
    return make();
}

std::unique_ptr<Renderer> makeVectorRenderer(const Scene& scene) {
    return drawing::makeGpuRenderer(capabilityOf<VectorExport>(scene)->makeSource());
}

PictureKind vectorKind(const RenderRequest& /*request*/) {
    return {"lines and shapes"};
}

PictureKind terrainKind(const RenderRequest& request) {
    return terrain::isProfile(request.scene) ? vectorKind(request) : PictureKind{"mountains and clouds"};
}

constexpr auto gpuFamilies = std::to_array<GpuFamily>({
    {"escape", GpuFamily::Tier::Compute, forAnyScene<escape::makeGpuRenderer>, escape::pictureKindOf},
    {"points", GpuFamily::Tier::Compute, forAnyScene<points::makeGpuRenderer>, points::pictureKindOf},
    {"solids", GpuFamily::Tier::FastFragment, forAnyScene<solids::makeGpuRenderer>, solids::pictureKindOf},
    {"curves", GpuFamily::Tier::Fragment, makeVectorRenderer, vectorKind},
    {"growth", GpuFamily::Tier::Fragment, makeVectorRenderer, vectorKind},
    {"terrain", GpuFamily::Tier::Fragment, forAnyScene<terrain::makeGpuRenderer>, terrainKind},
});

}  // namespace

const GpuFamily& gpuFamilyOf(const Scene& scene) {
    const auto* found = std::ranges::find(gpuFamilies, scene.schema().name, &GpuFamily::name);
    if (found == gpuFamilies.end()) throw RuntimeError("the family {} has no GPU engine", scene.schema().name);
    return *found;
}

std::unique_ptr<Renderer> makeRenderer(const Scene& scene, Engine engine) {
    return engine == Engine::Gpu ? gpuFamilyOf(scene).makeRenderer(scene) : familyOf(scene).makeCpuRenderer();
}

}  // namespace descant
