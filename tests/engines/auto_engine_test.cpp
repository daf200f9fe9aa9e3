#include <fmt/core.h>
#include <set>

#include "base/text.h"
#include "families/presets.h"
#include "fixtures/auto_engine.h"
#include "gpu/gpu_check.h"
#include "gpu/gpu_families.h"
#include "support/catch.h"

namespace descant::test {

TEST_CASE("auto engine: every kind of picture has a check, and every check shows structure") {
    std::set<std::string_view> checked;
    for (const auto& [kind, scenes] : checkedKinds()) {
        checked.insert(kind.name);
        for (const auto& [name, scene] : scenes) {
            CAPTURE(name);
            CHECK(renderPicture(scene, {48, 27}).colourCount() > 30);
        }
    }
    std::set<std::string_view> used;
    for (const Preset& each : allPresets()) {
        Scene scene = each.scene();
        for (const char* closeUp : {"view.radius=1e-9", "camera.distance=1e-9", "escape.precision=high", "seed=1"}) {
            used.insert(gpuFamilyOf(scene).pictureKind({.scene = scene, .size = autoSize}).name);
            const std::string key(split(closeUp, '=').front());
            if (std::ranges::count(scene.parameters(), key, &Parameter::key) != 0) scene = with(scene, {closeUp});
        }
    }
    CHECK(used == checked);
}

}  // namespace descant::test
