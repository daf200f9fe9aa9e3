#include <cstring>
#include <glm/glm.hpp>
#include <numeric>
#include <set>

#include <fmt/format.h>
#include "families/capabilities/grid_source.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

struct Board {
    explicit Board(const Scene& scene) {
        Cells cells = capabilityOf<GridSource>(scene)->cells(scene, {});
        size = cells.size;
        bytes = std::move(cells.values.bytes);
    }

    /// Returns a cell. The board's edges wrap around.
    [[nodiscard]] int at(int x, int y) const {
        return bytes[Size{size.width, (y + size.height) % size.height}.area() +
                     static_cast<std::size_t>((x + size.width) % size.width)];
    }
    [[nodiscard]] long alive() const { return std::ranges::count(bytes, 1); }

    Size size;
    std::string bytes;
};

int wrongCellsAfter(const Board& before, const Board& after, int neighbours, const std::string& rule) {
    const std::array<glm::ivec2, 8> around{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}};
    const std::array counts{rule.substr(0, rule.find('/')), rule.substr(rule.find('/'))};
    int wrong = 0;
    for (int y = 0; y < before.size.height; ++y) {
        for (int x = 0; x < before.size.width; ++x) {
            int live = 0;
            for (const glm::ivec2 step : std::span(around).first(static_cast<std::size_t>(neighbours)))
                live += before.at(x + step.x, y + step.y);
            const bool lives =
                counts.at(static_cast<std::size_t>(before.at(x, y))).find(std::to_string(live)) != std::string::npos;
            wrong += static_cast<int>(lives != (after.at(x, y) == 1));
        }
    }
    return wrong;
}

glm::dvec3 meanPositionOf(const Scene& scene) {
    const std::vector<glm::dvec3> positions = orbitPoints(scene, 1'000'000);
    return std::accumulate(positions.begin(), positions.end(), glm::dvec3(0)) / static_cast<double>(positions.size());
}

}  // namespace

TEST_CASE("growth: every elementary rule follows its number, round the grid's edge too") {
    for (unsigned rule = 0; rule < 256; ++rule) {
        const Board board(sceneOf("growth", {fmt::format("growth.rule={}", rule), "growth.start=random",
                                             "growth.steps=12", fmt::format("growth.width={}", 60 + rule % 75)}));
        int wrong = 0;
        for (int y = 1; y < 12; ++y) {
            for (int x = 0; x < board.size.width; ++x) {
                const int pattern = 4 * board.at(x - 1, y - 1) + 2 * board.at(x, y - 1) + board.at(x + 1, y - 1);
                wrong +=
                    static_cast<int>(board.at(x, y) != static_cast<int>(rule >> static_cast<unsigned>(pattern) & 1U));
            }
        }
        CAPTURE(rule);
        CHECK(board.alive() > 0);
        CHECK(wrong == 0);
    }
    const Board thirty(presetWith("rule-30"));
    std::string middle;
    for (int y = 0; y < 20; ++y) middle += std::to_string(thirty.at(thirty.size.width / 2, y));
    CHECK(middle == "11011100110001011001");  // OEIS A051023
}

TEST_CASE("growth: automata in the plane follow their rules, on any neighbourhood") {
    const int neighbours = GENERATE(4, 6, 8);
    for (const std::string rule : {"B3/S23", "B1357/S02468", "B2/S", "B0148/S356"}) {
        const Scene scene =
            sceneOf("growth", {"growth.kind=life", "growth.start=random", "growth.life=" + rule, "growth.width=131",
                               "growth.height=19", fmt::format("growth.neighbours={}", neighbours)});
        const Board before(with(scene, {"growth.steps=3"}));
        CAPTURE(neighbours, rule);
        CHECK(before.alive() > 0);
        CHECK(wrongCellsAfter(before, Board(with(scene, {"growth.steps=4"})), neighbours, rule) == 0);
    }
    CHECK_THROWS_WITH(sceneOf("growth", {"growth.life=B9/S2"}), Contains("B3/S23"));
}

TEST_CASE("growth: Gosper's gun adds a glider every 30 steps, and a drawn blinker has period 2") {
    const auto aliveAt = [](int steps) {
        return Board(presetWith("glider-gun", {fmt::format("growth.steps={}", steps)})).alive();
    };
    CHECK(aliveAt(0) == 36);
    CHECK(aliveAt(90) == 36 + 3 * 5);
    const Scene blinker = sceneOf("growth", {"growth.kind=life", "growth.start=drawn", "growth.seeds=[[-1, 0, 1, 0]]"});
    CHECK(Board(blinker).alive() == 3);
    CHECK(measured(blinker, "period") == 2);
}

TEST_CASE("growth: an aggregate has a mass dimension near 1.71") {
    const Scene scene = presetWith("dla", {"growth.steps=50000", fmt::format("seed={}", GENERATE(1, 2, 3))});
    CHECK(measured(scene, "mass_dimension") == Approx(1.71).margin(0.1));
    CHECK(measured(scene, "box_dimension") == Approx(1.6).margin(0.1));
}

TEST_CASE("growth: each particle sticks to a free cell beside an earlier one, and more steps only add") {
    const Scene scene = presetWith(
        "dla", {"growth.steps=4000", GENERATE("growth.stickiness=1", "growth.stickiness=0.1", "growth.drift=0.05")});
    const std::vector<glm::dvec3> positions = orbitPoints(scene, 1'000'000);
    REQUIRE(positions.size() == 4001);
    std::set<std::array<double, 2>> taken{{0, 0}};
    int loose = 0;
    for (const glm::dvec3& position : std::span(positions).subspan(1)) {
        loose += static_cast<int>(
            !taken.contains({position.x - 1, position.y}) && !taken.contains({position.x + 1, position.y}) &&
            !taken.contains({position.x, position.y - 1}) && !taken.contains({position.x, position.y + 1}));
        taken.insert({position.x, position.y});
    }
    CHECK(loose == 0);
    CHECK(taken.size() == positions.size());
    CHECK(std::ranges::equal(orbitPoints(with(scene, {"growth.steps=999"}), 5000), std::span(positions).first(1000)));

    const Cells cells = capabilityOf<GridSource>(scene)->cells(scene, {});
    std::vector<std::int32_t> arrivals(cells.size.area());
    std::memcpy(arrivals.data(), cells.values.bytes.data(), cells.values.bytes.size());
    CHECK(std::set(arrivals.begin(), arrivals.end()).size() == 4002);
}

TEST_CASE("growth: branches lean into the wind, thicken when less sticky, and rise from a line") {
    const Scene scene = presetWith("dla", {"growth.steps=5000"});
    const glm::dvec3 blown = meanPositionOf(with(scene, {"growth.drift=0.05", "growth.drift_angle=0"}));
    CHECK(blown.x < -3 * std::abs(blown.y));
    const auto areaOf = [](const Scene& each) { return capabilityOf<GridSource>(each)->cells(each, {}).size.area(); };
    CHECK(areaOf(with(scene, {"growth.stickiness=0.02"})) < areaOf(scene) / 2);
    const Scene plants = with(scene, {"growth.start=line", "growth.width=200"});
    CHECK(capabilityOf<GridSource>(plants)->cells(plants, {}).size.width == 200);
    CHECK(meanPositionOf(plants).y > 20);
}

}  // namespace descant::test
