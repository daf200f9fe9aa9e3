#include <cstring>
#include <numbers>
#include <numeric>
#include <set>

#include "gpu/gl/program.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("drawing: the shaders are valid GLSL 4.10, and run on OpenGL 4.1") {
    const TempFolder folder;
    for (const auto& [path, defines] : {std::pair{"drawing/primitive.vert.glsl", ""},
                                        {"drawing/primitive.frag.glsl", ""},
                                        {"drawing/composite.frag.glsl", ""},
                                        {"terrain/paint.frag.glsl", "#define CLOUDS 0"},
                                        {"terrain/paint.frag.glsl", "#define CLOUDS 1"}}) {
        const std::string file = folder / Path(path).stem().string();
        writeFile(file, gl::shaderSource(path, 410, defines));
        const Outcome outcome = Process({"glslangValidator", file}).wait();
        INFO(path << outcome.out);
        CHECK(outcome.status == 0);
    }
    for (const char* name : {"leafy-tree", "life", "mountains", "clouds"}) {
        const Outcome outcome =
            runDescant({"render", name, "-o", folder / "a.png", "--size", "96x54", "--samples", "1", "--engine", "gpu"},
                       {"MESA_GL_VERSION_OVERRIDE=4.1", "MESA_GLSL_VERSION_OVERRIDE=410"});
        CAPTURE(name, outcome.err);
        REQUIRE(outcome.status == 0);
        CHECK(agreement(loadPng(folder / "a.png"), renderPicture(presetWith(name), {96, 54}), 6) > 0.95);
    }
}

TEST_CASE("drawing: librsvg draws the SVG as Descant draws the picture") {
    const TempFolder folder;
    for (const char* name : {"hilbert", "gasket-filled", "old-oak", "snow-crystal", "misty-ranges", "hilbert-cage"}) {
        CAPTURE(name);
        REQUIRE(runDescant({"render", name, "-o", folder / "a.svg", "--size", "1920x1080", "--set",
                            "description=</title> & \"so\" <on>"})
                    .status == 0);
        REQUIRE(Process({"rsvg-convert", folder / "a.svg", "-o", folder / "a.png"}).wait().status == 0);
        // rsvg-convert blends edges in sRGB, and the SVG gives each line one colour, so the tolerance is wide.
        CHECK(agreement(loadPng(folder / "a.png"), renderPicture(presetWith(name), {1920, 1080}), 64) > 0.97);
    }
    const Outcome refused = runDescant({"render", "mountains", "-o", folder / "b.svg"});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains("vector drawing"));
}

}  // namespace descant::test
