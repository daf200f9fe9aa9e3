#include <fmt/core.h>

#include <glm/glm.hpp>

#include "devices/gl_context.h"
#include "families/capabilities/camera_collision.h"
#include "families/presets.h"
#include "gpu/gl/program.h"
#include "gpu/gpu_families.h"
#include "math/random.h"
#include "scene/view/camera.h"
#include "support/catch.h"
#include "support/solids.h"

namespace descant::test {
namespace {

constexpr Size depthSize{96, 54};

RenderStatus statusOf(const Scene& scene) {
    const auto renderer = familyOf(scene).makeCpuRenderer();
    complete(*renderer, {.scene = scene, .size = {8, 360}});
    return renderer->advance(0, Renderer::Blocking::MayWait);
}

}  // namespace

TEST_CASE("solids: the first levels agree with exact ray-triangle intersection") {
    const devices::GlContext context;
    for (const std::string& shape : selfSimilarShapes) {
        for (const int level : {0, 1, 2}) {
            const Scene scene = solidWith({"solids.shape=" + shape, fmt::format("solids.level={}", level),
                                           "camera.distance=3.5", "camera.yaw=31", "camera.pitch=17", "camera.roll=9"});
            const std::vector<float> exact = ExactSolid(shape).depthsOf(scene, depthSize, level);
            for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
                CAPTURE(shape, level, engine);
                CHECK(hitFraction(exact) > 0.1);
                CHECK(depthAgreement(depthsOf(scene, depthSize, engine), exact, 1e-4) > 0.998);
            }
        }
    }
}

TEST_CASE("solids: at a periodic point, depths are the same at 4^-5 and 4^-150") {
    const devices::GlContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const ExactSolid solid("tetrahedron");
    const Scene scene = solidWith({"camera.yaw=-40", "camera.pitch=23"});
    // The second point is inside, with a period of five, so it repeats at 4^-5 and 4^-150 too.
    for (const std::vector<std::size_t>& copies : {std::vector<std::size_t>{0, 1}, {0, 1, 2, 3, 1}}) {
        const std::vector<float> shallow = depthsOf(solid.aimed(scene, copies, 10), depthSize, engine);
        const std::vector<float> deep = depthsOf(solid.aimed(scene, copies, 300), depthSize, engine);
        CAPTURE(engine, copies);
        CHECK(hitFraction(shallow) > 0.3);
        CHECK(depthAgreement(shallow, deep, 1e-4) > 0.995);
        CHECK(depthAgreement(shallow, depthsOf(solid.aimed(scene, copies, 301), depthSize, engine), 1e-2) < 0.8);
    }
}

TEST_CASE("solids: each self-similar solid looks the same ten thousand levels down") {
    for (const std::string& shape : selfSimilarShapes) {
        const ExactSolid solid(shape);
        const Scene scene = solidWith({"solids.shape=" + shape, "camera.yaw=121", "camera.pitch=23"});
        const Picture shallow = renderPicture(solid.aimed(scene, {0, 1}, 16), depthSize);
        CAPTURE(shape);
        CHECK(shallow.colourCount() > 100);
        CHECK(agreement(shallow, renderPicture(solid.aimed(scene, {0, 1}, 10'000), depthSize), 3) > 0.99);
    }
}

TEST_CASE("solids: no piece is missing or added around the borders between pieces") {
    const devices::GlContext context;
    Random random(6, 0);
    for (const std::string& shape : selfSimilarShapes) {
        const ExactSolid solid(shape);
        for (int trial = 0; trial < 8; ++trial) {
            // A corner of a piece is where most pieces meet.
            glm::dvec3 corner = solid.corners[random.bits() % solid.corners.size()];
            for (int level = 0; level <= trial % 4; ++level)
                corner = (corner + solid.shifts[random.bits() % solid.shifts.size()]) / (1.0 * solid.divisions);
            const int levels = solid.divisions == 2 ? 8 : 4;
            const int level = levels + (solid.divisions == 2 ? 3 : 1);
            Scene scene = solidWith({"solids.shape=" + shape, fmt::format("solids.level={}", level), "camera.fov=100",
                                     fmt::format("camera.target=[{}, {}, {}]", corner.x, corner.y, corner.z),
                                     fmt::format("camera.distance={}", 4 * std::pow(solid.divisions, -levels))});
            do {
                scene = with(scene, {fmt::format("camera.yaw={}", 360 * random.uniform()),
                                     fmt::format("camera.pitch={}", 160 * random.uniform() - 80)});
            } while (capabilityOf<CameraCollision>(scene)->collider(scene).clearanceAt({}) < 0.01);
            const Size size{24, 16};
            const std::vector<float> exact = solid.depthsOf(scene, size, level);
            CAPTURE(shape, trial);
            CHECK(hitFraction(exact) > 0.02);
            CHECK(depthAgreement(depthsOf(scene, size, trial % 2 == 0 ? Engine::Cpu : Engine::Gpu), exact, 1e-3) >
                  0.985);
        }
    }
}

TEST_CASE("solids: a target in empty space, at any distance, leaves the solid in view") {
    const Scene far = solidWith({"solids.level=3", "camera.distance=4"});
    std::vector<float> expected = depthsOf(far, depthSize);
    for (float& depth : expected) depth *= 4e20F;
    const Scene near = with(far, {"camera.target=[0, 0, 4]", "camera.distance=1e-20"});
    CHECK(depthAgreement(depthsOf(near, depthSize), expected, 1e-4) > 0.998);
}

TEST_CASE("solids: a fraction of a level lies between the two, and moves by small steps") {
    for (const std::string& shape : selfSimilarShapes) {
        const auto at = [&](double level) {
            return depthsOf(solidWith({"solids.shape=" + shape, fmt::format("solids.level={}", level), "camera.yaw=31",
                                       "camera.pitch=17", "camera.distance=3.5"}),
                            depthSize);
        };
        CAPTURE(shape);
        CHECK(depthAgreement(at(1), at(1.001), 0.01) > 0.995);
        CHECK(depthAgreement(at(1.999), at(2), 0.01) > 0.98);
        const std::vector<float> before = at(1);
        const std::vector<float> between = at(1.5);
        const std::vector<float> after = at(2);
        CHECK(depthAgreement(between, before, 1e-3) < 0.98);
        CHECK(depthAgreement(between, after, 1e-3) < 0.98);
        int outOfOrder = 0;
        for (std::size_t pixel = 0; pixel < between.size(); ++pixel)
            outOfOrder +=
                static_cast<int>(between[pixel] < before[pixel] - 1e-3F || between[pixel] > after[pixel] + 1e-3F);
        CHECK(outOfOrder == 0);
    }
}

TEST_CASE("solids: the Julia set of c = 0 is the unit ball, down to where doubles end") {
    const devices::GlContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    for (const double distance : {2.0, 1e-3, 1e-6, 1e-10}) {
        const Scene scene =
            solidWith({"solids.shape=quaternion-julia", "solids.c=[0, 0, 0, 0]", "camera.target=[0.6, 0, 0.8]",
                       fmt::format("camera.distance={}", distance), "camera.yaw=20"});
        const Size size{3, 201};
        const Camera camera = Camera::of(scene);
        std::vector<float> exact;
        for (int pixel = 0; pixel < 3 * 201; ++pixel) {
            const glm::ivec2 position(pixel % 3, pixel / 3);
            const glm::dvec3 ray =
                glm::normalize(camera.offsetAt(screenPointAt(glm::dvec2(position) + 0.5, size)) - camera.axes[2]);
            // The nearer root of |n + distance (back + t ray)| = 1, in a form that does not cancel.
            const glm::dvec3 normal(0.6, 0, 0.8);
            const double half = -glm::dot(normal + distance * camera.axes[2], ray);
            const double outside = 2 * glm::dot(normal, camera.axes[2]) + distance;
            const double squared = half * half - distance * outside;
            exact.push_back(squared < 0 ? HUGE_VALF : static_cast<float>(outside / (half + std::sqrt(squared))));
        }
        CAPTURE(engine, distance);
        CHECK(depthAgreement(depthsOf(scene, size, engine), exact, 0.003) > 0.97);
    }
}

TEST_CASE("solids: unturned folds give the classic solids") {
    for (const auto& [folds, shape] :
         {std::pair{"tetrahedron", "tetrahedron"}, {"sponge", "sponge"}, {"octahedron", "flake"}}) {
        const Scene classic = solidWith({fmt::format("solids.shape={}", shape), "solids.level=5", "camera.yaw=31",
                                         "camera.pitch=17", "camera.distance=3.5"});
        Scene folded = with(classic, {"solids.shape=folded-ifs", fmt::format("solids.folds={}", folds)});
        if (shape == std::string("flake")) folded = with(folded, {"solids.corner=[1, 0, 0]"});
        // The folded solid's cells are balls around the classic solid's cells.
        const std::vector<float> outer = depthsOf(folded, depthSize);
        const std::vector<float> inner = depthsOf(classic, depthSize);
        CAPTURE(folds);
        CHECK(std::ranges::equal(outer, inner, [](float a, float b) { return a <= b + 1e-3F; }));
        CHECK(depthAgreement(outer, inner, 0.03) > 0.85);
    }
}

TEST_CASE("solids: each says where its precision ends, and when the camera is inside") {
    const auto warningOf = [](const Strings& assignments) { return statusOf(solidWith(assignments)).warning; };
    const Scene ball = solidWith({"solids.shape=quaternion-julia", "solids.c=[0, 0, 0, 0]", "camera.target=[0, 0, 1]"});
    CHECK(statusOf(with(ball, {"camera.distance=1e-10"})).warning.empty());
    CHECK_THAT(statusOf(with(ball, {"camera.distance=1e-14"})).warning, Contains("precision ends"));
    CHECK_THAT(statusOf(with(ball, {"camera.distance=1e-400"})).warning, Contains("precision ends"));
    CHECK_THAT(
        warningOf({"solids.shape=sponge", "solids.level=1", "camera.target=[0.7, 0.7, 1]", "camera.distance=1e-30"}),
        Contains("auto"));
    CHECK(warningOf({"solids.shape=sponge", "camera.target=[1, 1, 1]", "camera.distance=1e-3000", "camera.yaw=9"})
              .empty());
    CHECK_THAT(warningOf({"solids.shape=mandelbulb", "camera.distance=0.1"}), Contains("inside"));
}

TEST_CASE("solids: the engines agree on the presets, whose bands join, and recolouring equals a fresh picture") {
    const devices::GlContext context;
    for (const auto& [name, scene] : presetsOf("solids")) {
        CAPTURE(name);
        const Picture onCpu = renderPicture(scene, depthSize, Engine::Cpu, 2);
        for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
            const auto renderer = makeRenderer(scene, engine);
            complete(*renderer,
                     {.scene = with(scene, {"colour.offset=0.3", "sky.fog=1"}), .size = depthSize, .samples = 2});
            complete(*renderer, {.scene = scene, .size = depthSize, .samples = 2});
            const Picture whole{depthSize, renderer->film()->pixels()};
            CHECK(agreement(whole, onCpu, 6) > (engine == Engine::Cpu ? 0.99999 : 0.95));
            complete(*renderer, {.scene = scene, .size = depthSize, .firstRow = 21, .rows = 33, .samples = 2});
            CHECK(std::ranges::equal(renderer->film()->pixels(), std::span(whole.pixels).subspan(Size{96, 21}.area())));
        }
    }
}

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
