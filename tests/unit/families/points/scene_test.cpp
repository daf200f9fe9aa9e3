#include <glm/glm.hpp>
#include <numeric>

#include "families/family_list.h"
#include "families/points/model/parameters.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "scene/types/exact.h"
#include "scene/view/camera.h"
#include "support/catch.h"
#include "support/clouds.h"

namespace descant::test {
namespace {

/// Counts how many of 100,000 points land in a square picture.
std::int64_t pointsInView(const Scene& scene) {
    const std::vector hits = renderCounts(with(scene, {"points.count=1e5"}), {16, 16});
    return std::accumulate(hits.begin(), hits.end(), std::int64_t{0});
}

/// Returns the width or the height of what is drawn, whichever is more, in the pixels of a 16x16 picture.
int spanOf(const Scene& scene) {
    const std::vector hits = renderCounts(scene, {16, 16});
    glm::ivec2 low(16);
    glm::ivec2 high(0);
    for (int at = 0; at < 16 * 16; ++at) {
        if (hits[static_cast<std::size_t>(at)] == 0) continue;
        low = glm::min(low, {at % 16, at / 16});
        high = glm::max(high, {at % 16, at / 16});
    }
    return 1 + std::max(high.x - low.x, high.y - low.y);
}

Scene assigned(Scene scene, const Strings& assignments) {
    applyAssignments(scene, assignments);
    return scene;
}

}  // namespace

TEST_CASE("exact parameters: numbers and fractions keep their values, and faults name the map") {
    const Scene scene =
        cloudWith(R"(points.maps = [[0.85, "1/3", "−0,5", 0.12345678901234567890123, "1e-3/7", 2, 1]])");
    const Value::List& row = scene[params::pointsMaps].asList().front().asList();
    CHECK(exactOf(row[0]) == Rational(17, 20));
    CHECK(exactOf(row[1]) == Rational(1, 3));
    CHECK(row[2] == Value(-0.5));
    CHECK(row[3] == Value("0.12345678901234567890123"));
    CHECK(exactOf(row[4]) == Rational(1, 7000));
    CHECK(parseScene(writeScene(scene)) == scene);

    const auto [maps, fault] = GENERATE(table<std::string, std::string>({
        {"[]", "1 to 1000 maps"},
        {"[1, 2]", "map 1: must be a list"},
        {"[[1, 2, 3, 4, 5, 6]]", "map 1: has 6 numbers"},
        {"[[0.5, 0, 1], [0.5, 0, 0, 0.5, 0, 0, 1]]", "map 2: has 7 numbers, and the first has 3"},
        {"[[0.5, '1/0', 1]]", "number 2: \"1/0\" divides by 0"},
        {"[[0.5, '1e-999999', 1]]", "2000 digits"},
        {"[[0.5, nan, 1]]", "not a number"},
        {"[[0.5, 0, -1]]", "weight: must be from 0"},
        {"[[0.5, 0, 0]]", "at least one weight"},
    }));
    CHECK_THROWS_WITH(cloudWith("points.maps = " + maps), Contains("line 2: points.maps: ") && Contains(fault));
}

TEST_CASE("framing: a scene with no view frames itself, and a placed one stays") {
    const std::string far = "points.maps=[[0.5, 0, 0, 0.5, 300, 0, 1], [0.4, -0.3, 0.3, 0.4, 280, -170, 1]]";
    for (const std::string& keys : {far, std::string("points.kind = 'map'"), std::string("points.kind = 'flow'")}) {
        const Scene scene = cloudWith(keys);
        CAPTURE(keys);
        CHECK(pointsInView(scene) > 99'900);
        CHECK(spanOf(scene) >= 8);
    }
    const Scene fern = openSource("barnsley-fern").scene;
    CHECK(pointsInView(assigned(fern, {far})) == 100'000);
    CHECK(assigned(fern, {"points.count=5", "seed=3"})[params::viewRadius] == fern[params::viewRadius]);
    CHECK(assigned(fern, {far, "view.radius=2"})[params::viewRadius] == Value("2"));
    const Scene placed = cloudWith("view = {x = 1, y = 2, radius = 3}");
    CHECK(assigned(placed, {far})[params::viewX] == Value("1"));
    CHECK(assigned(placed, {"view.fit=true"}) == cloudWith(""));
}

TEST_CASE("camera: points are seen where perspective puts them") {
    const auto screenPointIn = [](const std::string& camera, const glm::dvec3& point) {
        return Camera::of(
                   cloudWith("points.kind = 'flow'\n[camera]\ntarget = [0, 0, 0]\ndistance = 4\nfov = 90\n" + camera))
            .screenPointOf(point);
    };
    const auto isAt = [](std::optional<ScreenPoint> screenPoint, ScreenPoint expected) {
        return screenPoint && glm::distance(*screenPoint, expected) < 1e-12;
    };
    CHECK(isAt(screenPointIn("", {1, 2, 2}), {0.5, 1}));
    CHECK(isAt(screenPointIn("yaw = 90", {2, 0, -1}), {0.5, 0}));
    CHECK(isAt(screenPointIn("pitch = 90", {0, 2, -1}), {0, 0.5}));
    CHECK(isAt(screenPointIn("roll = 90", {0, 2, 0}), {0.5, 0}));
    CHECK(isAt(screenPointIn("up = 'z'", {1, -2, 2}), {0.5, 1}));
    CHECK_FALSE(screenPointIn("", {0, 0, 5}));

    // The one point (1, 2, 2), drawn.
    const Scene scene = cloudWith(
        "points.maps = [[0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 2, 1]]\n"
        "camera = {target = [0, 0, 0], distance = 7, fov = 90}");
    CHECK(densityOf(scene, {21, 21})[6 * 21 + 12] == 1);
}

TEST_CASE("ifs files: every public sample is drawn, or is empty or runs away") {
    for (const Path& file : publicSamples("ifs")) {
        for (const Entry& entry : entriesOf(file.string())) {
            CAPTURE(file, entry.name);
            if (entry.name.ends_with("DNA")) {
                CHECK_THROWS_WITH(entry.open(), Contains("no maps"));
            } else if (entry.name != "_README") {
                CHECK(std::ranges::count(renderCounts(entry.open().scene, {32, 32}), 0) < 32 * 32 - 40);
            }
        }
    }
}

}  // namespace descant::test
