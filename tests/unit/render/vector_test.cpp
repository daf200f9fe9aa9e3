#include <cstring>
#include <numbers>
#include <numeric>
#include <set>

#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

const Strings drawnFamilies{"curves", "growth", "terrain"};

}  // namespace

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
