#include <fmt/core.h>
#include <glm/glm.hpp>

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

}  // namespace descant::test
