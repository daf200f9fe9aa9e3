#include "scene/framing.h"

#include <algorithm>

#include "scene/camera.h"
#include "scene/common_keys.h"

namespace descant {
namespace {

std::vector<const Parameter*> placingKeys(const Scene& scene) {
    if (usesCamera(scene)) return {&keys::cameraTarget, &keys::cameraDistance};
    return {&keys::viewX, &keys::viewY, &keys::viewRadius};
}

}  // namespace

const Parameter keys::viewFit{
    .key = "view.fit",
    .label = "Keep framed",
    .type = Type::Flag,
    .initial = true,
    .effect = Effect::None,
    .rank = Rank::Main,
    .help = "Frames the fractal again whenever its shape changes. Placing the view or the camera turns this off.",
};

bool usesCamera(const Scene& scene) {
    return scene.schema().isSpatial && scene.schema().isSpatial(scene);
}

void stopFitting(Scene& scene, const Value& /*placed*/) {
    if (scene.has(keys::viewFit)) scene.set(keys::viewFit, false);
}

void frameWhereUnset(Scene& scene, const std::function<bool(const Parameter&)>& isGiven) {
    const std::vector<const Parameter*> placing = placingKeys(scene);
    if (!scene.has(keys::viewFit) || std::ranges::all_of(placing, [&](const auto* key) { return isGiven(*key); }))
        return;
    const Scene framed = scene.schema().framed(scene);
    const Value fits = scene[keys::viewFit];
    for (const Parameter* key : placing) {
        if (!isGiven(*key)) scene.set(*key, framed[*key]);
    }
    scene.set(keys::viewFit, fits);
}

void keepFramed(Scene& scene, const Scene& before) {
    if (&scene.schema() != &before.schema() || !scene.has(keys::viewFit) || !scene[keys::viewFit].flag()) return;
    if (std::ranges::any_of(placingKeys(scene), [&](const auto* key) { return scene[*key] != before[*key]; })) return;
    if (!before[keys::viewFit].flag() || !scene.schema().sameShape(scene, before)) scene = scene.schema().framed(scene);
}

}  // namespace descant
