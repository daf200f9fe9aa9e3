#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "fixtures/escape_picture.h"
#include "gpu/escape/kernel.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

// To renew one: descant render NAME -o tests/data/golden/NAME.png --size 96x54 --samples 4 --engine cpu
TEST_CASE("picture: saved pictures reopen and render as they did") {
    for (const char* name : {"mandelbrot", "tricorn", "rose-window", "sponge-hall", "leafy-tree", "dla", "mountains"}) {
        CAPTURE(name);
        const TempFolder folder;
        const std::string golden = fmt::format("{}/tests/data/golden/{}.png", DESCANT_ROOT, name);
        REQUIRE(
            runDescant({"render", golden, "-o", folder / "again.png", "--size", "96x54", "--samples", "4"}).status ==
            0);
        CHECK(agreement(loadPng(golden), loadPng(folder / "again.png"), 4) > 0.97);
    }
}

TEST_CASE("picture: the shaders are valid GLSL for the reference compiler") {
    const TempFolder folder;
    const auto check = [&](const std::string& path, int version, const std::string& defines) {
        const std::string file = folder / Path(path).stem().string();
        writeFile(file, gl::shaderSource(path, version, defines));
        const Outcome outcome = Process({"glslangValidator", file}).wait();
        INFO(defines << outcome.out);
        CHECK(outcome.status == 0);
    };
    check("window/layer.vert.glsl", 410, "");
    check("window/layer.frag.glsl", 410, "");
    check("escape/admit.comp.glsl", 430, "");
    check("escape/recolour.comp.glsl", 430, "");
    for (const auto& [name, scene] : presetsOf("escape")) {
        check("escape/iterate.comp.glsl", 430, escape::kernelDefines(*planOf(scene, Engine::Gpu)));
    }
}

}  // namespace descant::test
