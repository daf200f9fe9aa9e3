#include <fmt/core.h>
#include <numbers>
#include <numeric>

#include "families/points/plan/cloud.h"
#include "fixtures/points_density.h"
#include "gpu/points/kernel.h"
#include "support/catch.h"
#include "support/clouds.h"
#include "support/gpu/test_context.h"

namespace descant::test {

TEST_CASE("points: the engines agree on the presets, whose shaders are valid GLSL") {
    const TestContext context;
    const TempFolder folder;
    const auto validate = [&](const std::string& path, const std::string& defines) {
        writeFile(folder / "shader.comp", gl::shaderSource(path, 430, defines));
        const Outcome outcome = Process({"glslangValidator", folder / "shader.comp"}).wait();
        INFO(outcome.out);
        CHECK(outcome.status == 0);
    };
    validate("points/game.comp.glsl", "");
    validate("points/gather.comp.glsl", "");
    for (const auto& [name, preset] : presetsOf("points")) {
        CAPTURE(name);
        // Chaotic orbits part on the two engines, so there must be many for their densities to agree.
        Scene scene =
            with(preset, {"points.count=400000", "points.orbits=auto", "points.steps=200", "points.settle=300"});
        if (name == "ueda-section") scene = with(scene, {"points.count=2e6"});
        CHECK(distanceBetween(densityOf(scene, {12, 8}), densityOf(scene, {12, 8}, Engine::Gpu)) < 0.04);
        if (const auto stepper = points::Cloud(scene).stepper)
            validate("points/orbits.comp.glsl", points::orbitDefines(*stepper, true));
    }
    for (const char* name : {"barnsley-fern", "logistic", "fern-3d"}) {
        const Scene scene = cloudPreset(name, {"points.count=8e6"});
        CHECK(agreement(renderPicture(scene, coarse, Engine::Cpu, 4), renderPicture(scene, coarse, Engine::Gpu, 4),
                        12) > 0.95);
    }
}

}  // namespace descant::test
