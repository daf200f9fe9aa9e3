#include <cstring>
#include <numbers>
#include <numeric>
#include <set>

#include "devices/gl_context.h"
#include "gpu/gl/program.h"
#include "gpu/gpu_families.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

const Strings drawnFamilies{"curves", "growth", "terrain"};

/// Returns the area that the drawing covers, in pixels, in a picture in which a step is 100 pixels long.
double inkOf(const Strings& assignments, Engine engine) {
    const Scene scene = with(sceneOf("curves", {"curves.rules=[]", "curves.step=1", "curves.angle=90", "view.x=0",
                                                "view.y=0", "view.radius=5"}),
                             assignments);
    const auto renderer = makeRenderer(scene, engine);
    complete(*renderer, {.scene = scene, .size = {400, 1000}, .output = RenderRequest::Output::Raw});
    const std::string bytes = renderer->raw().bytes;
    std::vector<float> cover(bytes.size() / 4);
    std::memcpy(cover.data(), bytes.data(), bytes.size());
    return std::accumulate(cover.begin(), cover.end(), 0.0);
}

}  // namespace

TEST_CASE("drawing: lines and shapes cover their true area at any slant, on both engines") {
    const devices::GlContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    for (const double slant : {0.0, 7.0, 45.0, 100.0}) {
        const std::string heading = fmt::format("curves.heading={}", slant);
        for (const double width : {0.2, 1.0, 8.0}) {
            CAPTURE(slant, width);
            CHECK(inkOf({heading, fmt::format("curves.width={}", width)}, engine) ==
                  Approx(100 * width + std::numbers::pi * width * width / 4).epsilon(0.01));
        }
        CHECK(inkOf({heading, "curves.axiom={f+f+f}"}, engine) == Approx(10'000).epsilon(0.005));
        CHECK(inkOf({heading, "curves.axiom={f+f+f(0.5)+f(0.5)-f(0.5)}"}, engine) == Approx(7'500).epsilon(0.005));
    }
    CHECK(inkOf({"curves.axiom=F+F", "curves.drawn=0.75", "curves.width=1"}, engine) == Approx(150).epsilon(0.02));
}

TEST_CASE("drawing: every preset shows something, and is the same on both engines") {
    const devices::GlContext context;
    for (const auto& [name, scene] : presetsOf(GENERATE(from_range(drawnFamilies)))) {
        CAPTURE(name);
        const Picture picture = renderPicture(scene, {160, 90});
        CHECK(picture.colourCount() > 20);
        CHECK(agreement(picture, renderPicture(scene, {160, 90}, Engine::Gpu), 4) > 0.98);
    }
}

TEST_CASE("drawing: bands join without seams") {
    const Size size{200, 120};
    for (const char* name : {"koch-snowflake", "old-oak", "hilbert-cage", "snow-crystal", "misty-ranges", "clouds"}) {
        const Scene scene = presetWith(name);
        const auto renderer = familyOf(scene).makeCpuRenderer();
        Picture joined{size};
        for (int row = 0; row < size.height; row += 24) {
            complete(*renderer, {.scene = scene, .size = size, .firstRow = row, .rows = 24});
            std::ranges::copy(renderer->film()->pixels(), std::back_inserter(joined.pixels));
        }
        CAPTURE(name);
        CHECK(agreement(joined, renderPicture(scene, size), 1) == 1);
    }
}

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

TEST_CASE("drawing: every preset has a melody") {
    for (const std::string& family : drawnFamilies) {
        for (const auto& [name, scene] : presetsOf(family)) {
            const std::vector<int> melody = leadSteps(scene, 8);
            CAPTURE(name);
            CHECK(std::set(melody.begin(), melody.end()).size() >= 4);
        }
    }
}

}  // namespace descant::test
