#include <fmt/core.h>
#include <glm/gtc/quaternion.hpp>
#include <set>

#include "families/camera_moves.h"
#include "support/catch.h"
#include "support/solids.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

std::vector<glm::dvec3> orbitOfSolid(const Strings& assignments, long long count) {
    const Scene scene = solidWith(assignments);
    return familyOf(scene).sonifier().orbit(scene, count, {});
}

}  // namespace

TEST_CASE("solids: orbits follow their formulas") {
    const glm::dvec3 c(0.3, 0.4, 0.5);
    const auto follows = [&](Strings assignments, const auto& step) {
        assignments.insert(assignments.end(), {"music.point=[0.3, 0.4]", "camera.target=[0, 0, 0.5]"});
        const std::vector<glm::dvec3> orbit = orbitOfSolid(assignments, 4);
        CAPTURE(assignments);
        REQUIRE(orbit.size() == 4);
        glm::dvec3 z = c;
        for (const glm::dvec3& point : orbit) {
            CHECK(glm::distance(point, z) < 1e-12);
            z = step(z);
        }
    };
    follows({"solids.shape=mandelbulb", "solids.power=7"}, [&](const glm::dvec3& z) {
        const double down = 7 * std::acos(z.z / glm::length(z));
        const double around = 7 * std::atan2(z.y, z.x);
        return c + std::pow(glm::length(z), 7) *
                       glm::dvec3(std::sin(down) * std::cos(around), std::sin(down) * std::sin(around), std::cos(down));
    });
    follows({"solids.shape=mandelbox", "solids.scale=-1.7"}, [&](glm::dvec3 z) {
        for (int axis = 0; axis < 3; ++axis)
            z[axis] = std::abs(z[axis]) > 1 ? std::copysign(2, z[axis]) - z[axis] : z[axis];
        const double radius = glm::length(z);
        if (radius < 1) z *= radius < 0.5 ? 4 : 1 / (radius * radius);
        return -1.7 * z + c;
    });
    glm::dquat q(0.3, 0.4, 0.5, 0.1);
    follows({"solids.shape=quaternion-julia", "solids.c=[-0.2, 0.3, 0.1, 0.2]", "solids.slice=0.1"},
            [&](const glm::dvec3&) {
                q = q * q + glm::dquat(-0.2, 0.3, 0.1, 0.2);
                return glm::dvec3(q.w, q.x, q.y);
            });
}

TEST_CASE("solids: a self-similar solid's orbit is its chaos game, and a periodic point's riff has its period") {
    for (const std::string& shape : selfSimilarShapes) {
        const ExactSolid solid(shape);
        const std::vector<glm::dvec3> orbit =
            orbitOfSolid({"solids.shape=" + shape, "camera.target=[0.1, 0.2, 0.3]"}, 40);
        CAPTURE(shape);
        CHECK(orbit.at(0) == glm::dvec3(0.1, 0.2, 0.3));
        for (std::size_t n = 1; n < orbit.size(); ++n) {
            const glm::dvec3 shift = orbit[n] * (1.0 * solid.divisions) - orbit[n - 1];
            CHECK(std::ranges::any_of(solid.shifts, [&](auto each) { return glm::distance(each, shift) < 1e-12; }));
        }
        const Scene scene = solidWith({"solids.shape=" + shape});
        CHECK(leastPeriod(leadSteps(solid.aimed(scene, {0, 1, 2, 3}, 500), 8), 0) == 4);
        CHECK(familyOf(scene).measure(scene, {}).at(0).value.asReal() ==
              Approx(std::log(solid.shifts.size()) / std::log(solid.divisions)));
    }
}

TEST_CASE("solids: every preset has a tune, and flying changes it") {
    for (const auto& [name, preset] : presetsOf("solids")) {
        const std::vector<int> before = leadSteps(preset, 4);
        CAPTURE(name, before);
        CHECK(std::set(before.begin(), before.end()).size() >= 4);
        Scene flown = preset;
        for (int step = 0; step < 30; ++step) flight::fly(flown, {0.5, 0, -1}, 1.0 / 30);
        CHECK_FALSE(familyOf(flown).sonifier().soundsAlike(preset, flown));
        CHECK(leadSteps(flown, 4) != before);
        CHECK(familyOf(flown).sonifier().soundsAlike(preset, with(preset, {"sky.fog=3", "colour.offset=0.4"})));
    }
}

}  // namespace descant::test
