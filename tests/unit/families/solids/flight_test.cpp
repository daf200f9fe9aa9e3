#include <fmt/core.h>
#include <glm/glm.hpp>

#include "families/camera_moves.h"
#include "families/capabilities/camera_collision.h"
#include "fixtures/solids_flight.h"
#include "math/random.h"
#include "scene/view/camera.h"
#include "support/catch.h"
#include "support/solids.h"

namespace descant::test {
namespace {

FloatExp clearanceOf(const Scene& scene) {
    const Collider collider = capabilityOf<CameraCollision>(scene)->collider(scene);
    return collider.unit * collider.clearanceAt({});
}

}  // namespace

TEST_CASE("flight: no move passes through a wall") {
    Random random(11, 0);
    const auto signedUnit = [&] { return 2 * random.uniform() - 1; };
    for (const std::string& shape : selfSimilarShapes) {
        const ExactSolid solid(shape);
        Scene scene = solidWith({"solids.shape=" + shape, "solids.level=2", "camera.distance=2.5", "camera.yaw=20"});
        int crossings = 0;
        double nearest = 1;
        for (int move = 0; move < 600; ++move) {
            if (move % 40 == 0) scene = with(scene, {"camera.target=[0.3, -0.2, 0.1]", "camera.distance=2.5"});
            const glm::dvec3 from = eyeOf(scene);
            const ScreenPoint point(signedUnit(), signedUnit());
            // Each move is small enough for the path to be straight, unless the camera slides along a surface.
            switch (random.bits() % 4) {
                case 0: flight::fly(scene, {0.2 * point, -3}, 0.25); break;
                case 1: flight::dolly(scene, 0.4 * point, 0.5 + signedUnit()); break;
                case 2: flight::pan(scene, 0.1 * point); break;
                default: flight::orbit(scene, 2.5 * point); break;
            }
            const glm::dvec3 way = eyeOf(scene) - from;
            if (way != glm::dvec3(0) && solid.depthAlong(from, glm::normalize(way), 2) < glm::length(way)) ++crossings;
            REQUIRE(clearanceOf(scene) > 0);
            nearest = std::min(nearest, clearanceOf(scene).toDouble());
        }
        CAPTURE(shape);
        CHECK(crossings == 0);
        CHECK(nearest < 0.005);
    }
}

TEST_CASE("flight: a wall stops a wide orbit, a pan and a headlong flight, and the way back is open") {
    const Scene cube =
        solidWith({"solids.shape=sponge", "solids.level=0", "camera.target=[0, 0, 1.2]", "camera.distance=1"});
    Scene scene = cube;
    flight::orbit(scene, {179, 0});
    CHECK(eyeOf(scene).z > 1);
    CHECK(eyeOf(scene).z < 1.15);
    scene = with(cube, {"camera.yaw=90", "camera.target=[-1, 0, 1.2]"});
    flight::pan(scene, {-50, 0});
    CHECK(eyeOf(scene).z == Approx(1.04).margin(0.005));

    scene = cube;
    for (int step = 0; step < 1200; ++step) flight::fly(scene, {0, 0, -3}, frame);
    CHECK(eyeOf(scene).z > 1);
    CHECK(eyeOf(scene).z < 1.001);
    for (int step = 0; step < 300; ++step) flight::fly(scene, {0, 0, 3}, frame);
    CHECK(eyeOf(scene).z > 2);
}

TEST_CASE("flight: speed follows the distance to the surface, at any depth") {
    const auto stride = [](const std::string& distance) {
        Scene scene =
            solidWith({"camera.target=[1, 1, 1]", "camera.yaw=40", "camera.pitch=30", "camera.distance=" + distance});
        const FloatExp before = clearanceOf(scene);
        for (int step = 0; step < 60; ++step) flight::fly(scene, {0, 0, -1}, frame);
        CHECK((Camera::of(scene).distance / floatExpFromText(distance)).toDouble() < 0.8);
        return (clearanceOf(scene) / before).toDouble();
    };
    CHECK(stride("0.01") < 0.7);
    CHECK(stride("0.01") > 0.2);
    CHECK(stride("1e-500") == Approx(stride("0.01")).epsilon(0.02));
}

TEST_CASE("flight: the wheel dives without end, and keeps the solid under the cursor") {
    for (const std::string& shape : selfSimilarShapes) {
        Scene scene = solidWith({"solids.shape=" + shape, "camera.yaw=25", "camera.pitch=15", "camera.distance=4"});
        const ScreenPoint cursor(0.2, -0.25);
        for (int step = 0; step < 1800; ++step) flight::dolly(scene, cursor, 0.25);
        const Camera camera = Camera::of(scene);
        CAPTURE(shape, camera.distance.log10());
        CHECK(camera.distance < 1e-100);
        const auto aim = capabilityOf<CameraCollision>(scene)->collider(scene).pick(
            glm::normalize(camera.offsetAt(cursor) - camera.axes[2]), 0.005);
        CHECK(glm::length(aim.value_or(glm::dvec3(99))) < 3);
        CHECK(hitFraction(depthsOf(scene, {32, 18})) > 0.1);
        CHECK(renderPicture(scene, {96, 54}).colourCount() > 100);
    }
}

TEST_CASE("flight: the wheel over open sky still closes in on the solid") {
    Random random(5, 0);
    for (const std::string& shape : selfSimilarShapes) {
        Scene scene = solidWith({"solids.shape=" + shape, "camera.yaw=25", "camera.pitch=15", "camera.distance=5"});
        for (int hop = 0; hop < 12; ++hop) {
            const ScreenPoint cursor = hop == 0
                                           ? ScreenPoint(1.6, 0.9)
                                           : ScreenPoint(3.2 * random.uniform() - 1.6, 1.8 * random.uniform() - 0.9);
            for (int step = 0; step < 16; ++step) flight::dolly(scene, cursor, 0.25);
            CAPTURE(shape, hop);
            CHECK(hitFraction(depthsOf(scene, {32, 18})) > 0.01);
        }
        CHECK(Camera::of(scene).distance < 1e-8);
    }
}

TEST_CASE("flight: a dive into a formula stops while its picture is still sharp") {
    for (const char* shape : {"mandelbulb", "mandelbox", "folded-ifs", "quaternion-julia"}) {
        Scene scene =
            solidWith({fmt::format("solids.shape={}", shape), "solids.twist=20", "camera.yaw=25", "camera.pitch=15"});
        scene = familyOf(scene).fitToView(scene);
        for (int step = 0; step < 400; ++step) flight::dolly(scene, {0.1, -0.15}, 0.25);
        CAPTURE(shape, Camera::of(scene).distance.log10(), clearanceOf(scene).log10());
        CHECK(clearanceOf(scene) < 1e-10);
        CHECK(clearanceOf(scene) > 1e-12);
        CHECK(Camera::of(scene).distance > 1e-12);
    }
}

}  // namespace descant::test
