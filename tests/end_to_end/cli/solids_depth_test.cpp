#include <fmt/core.h>
#include <glm/glm.hpp>

#include "gpu/gl/program.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr Size depthSize{96, 54};

}  // namespace

TEST_CASE("solids: the shaders are valid GLSL 4.10, and run on OpenGL 4.1") {
    const TempFolder folder;
    const auto validate = [&](const std::string& path, const std::string& defines) {
        writeFile(folder / "shader.frag", gl::shaderSource(path, 410, defines));
        const Outcome outcome = Process({"glslangValidator", folder / "shader.frag"}).wait();
        INFO(defines << outcome.out);
        CHECK(outcome.status == 0);
    };
    validate("solids/paint.frag.glsl", "");
    validate("common/resolve.frag.glsl", "");
    for (const char* defines : {"#define SHAPE 1\n#define SELF_SIMILAR 1\n#define DOUBLES 0",
                                "#define SHAPE 6\n#define SELF_SIMILAR 0\n#define DOUBLES 0",
                                "#define SHAPE 6\n#define SELF_SIMILAR 0\n#define DOUBLES 1"}) {
        validate("solids/march.frag.glsl", std::string(defines) + "\n#define VARIANT 8\n#define RAW 0");
    }
    const Strings oldest{"MESA_GL_VERSION_OVERRIDE=4.1", "MESA_GLSL_VERSION_OVERRIDE=410"};
    for (const auto& [name, scene] : presetsOf("solids")) {
        const Outcome outcome = runDescant(
            {"render", name, "-o", folder / "a.png", "--size", "96x54", "--samples", "1", "--engine", "gpu"}, oldest);
        CAPTURE(name, outcome.err);
        REQUIRE(outcome.status == 0);
        CHECK(outcome.err.empty());
        CHECK(agreement(loadPng(folder / "a.png"), renderPicture(scene, depthSize), 6) > 0.95);
    }
    const Outcome without = runDescant({"render", "menger-sponge", "-o", folder / "a.npy", "--size", "8x4"},
                                       {"MESA_GL_VERSION_OVERRIDE=2.1"});
    CHECK(without.status == 0);
    CHECK_THAT(readFile(folder / "a.npy"), Contains("'<f4'") && Contains("(4, 8)"));
}

}  // namespace descant::test
