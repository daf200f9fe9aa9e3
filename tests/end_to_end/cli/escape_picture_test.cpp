#include <fmt/core.h>
#include <glm/geometric.hpp>

#include "families/escape/cpu/iterate.h"
#include "families/escape/model/parameters.h"
#include "fixtures/escape_picture.h"
#include "gpu/escape/kernel.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("picture: a saved picture reopens, and renders as it did") {
    const TempFolder folder;
    const std::string golden = DESCANT_ROOT "/tests/data/golden/escape-relief.png";
    REQUIRE(runDescant({"render", golden, "-o", folder / "again.png", "--size", "256x144", "--samples", "4"}).status ==
            0);
    CHECK(agreement(loadPng(golden), loadPng(folder / "again.png"), 4) > 0.97);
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
    for (const char* variant : {"", "#define FADES", "#define EXTENDS"}) check("window/layer.frag.glsl", 410, variant);
    check("escape/gather.comp.glsl", 430, "");
    check("escape/admit.comp.glsl", 430, "");
    check("escape/recolour.comp.glsl", 430, "");
    for (const auto& [name, scene] : presetsOf("escape")) {
        check("escape/iterate.comp.glsl", 430, escape::kernelDefines(*planOf(scene, Engine::Gpu)));
    }
}

}  // namespace descant::test
