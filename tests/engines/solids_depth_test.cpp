#include <fmt/core.h>
#include <glm/glm.hpp>

#include "families/capabilities/camera_collision.h"
#include "math/random.h"
#include "scene/view/camera.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/solids.h"

namespace descant::test {
namespace {

constexpr Size depthSize{96, 54};

}  // namespace

TEST_CASE("solids: the first levels agree with exact ray-triangle intersection") {
    const TestContext context;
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
    const TestContext context;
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

TEST_CASE("solids: no piece is missing or added around the borders between pieces") {
    const TestContext context;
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

TEST_CASE("solids: the Julia set of c = 0 is the unit ball, down to where doubles end") {
    const TestContext context;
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

TEST_CASE("solids: the engines agree on the presets, whose bands join, and recolouring equals a fresh picture") {
    const TestContext context;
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

}  // namespace descant::test
