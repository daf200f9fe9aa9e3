#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <map>
#include <numbers>
#include <set>

#include "import/source.h"
#include "support/catch.h"
#include "support/clouds.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

std::map<std::string, Value> measuresOfCloud(const Scene& scene) {
    std::map<std::string, Value> measures;
    for (const Measurement& each : familyOf(scene).measure(scene, {})) measures[each.name] = each.value;
    return measures;
}

std::vector<double> spectrumOf(const Scene& scene) {
    std::vector<double> spectrum;
    const Value exponents = measuresOfCloud(scene).at("lyapunov");
    for (const Value& each : exponents.asList()) spectrum.push_back(each.asReal());
    return spectrum;
}

std::vector<glm::dvec3> pathOf(const Scene& scene, long long count) {
    return familyOf(scene).sonifier().orbit(scene, count, {});
}

}  // namespace

TEST_CASE("points measures: polygon games have their dimensions") {
    const auto [name, copies, ratio] = GENERATE(table<std::string, double, double>({{"sierpinski-gasket", 3, 0.5},
                                                                                    {"weighted-gasket", 3, 0.5},
                                                                                    {"sierpinski-carpet", 8, 1 / 3.0},
                                                                                    {"sierpinski-pentagon", 5, 0.375},
                                                                                    {"sierpinski-hexagon", 6, 1 / 3.0},
                                                                                    {"cantor-square", 4, 1 / 3.0},
                                                                                    {"box-fractal", 5, 1 / 3.0},
                                                                                    {"line-series", 2, 1 / 3.0},
                                                                                    {"tetrahedron-cloud", 4, 0.5}}));
    CAPTURE(name);
    const auto measures = measuresOfCloud(openSource(name).scene);
    const double dimension = -std::log(copies) / std::log(ratio);
    CHECK(measures.at("similarity_dimension").asReal() == Approx(dimension).margin(1e-6));
    CHECK(measures.at("box_dimension").asReal() == Approx(dimension).margin(0.05));
    CHECK(measures.at("lyapunov").asList().front().asReal() == Approx(std::log(ratio)).margin(1e-5));
}

TEST_CASE("points measures: uneven maps have Moran's and McMullen's dimensions") {
    const auto uneven = measuresOfCloud(cloudWith("points.maps = [[0.5, 0, 1], [0.25, 0.75, 1]]"));
    CHECK(uneven.at("similarity_dimension").asReal() == Approx(std::log2(std::numbers::phi)).margin(1e-6));
    const auto carpet = measuresOfCloud(cloudWith(
        "points.maps = [[0.5, 0, 0, 0.25, 0, 0, 1], [0.5, 0, 0, 0.25, 0.5, 0.25, 1], [0.5, 0, 0, 0.25, 0, 0.75, 1]]"));
    CHECK_FALSE(carpet.contains("similarity_dimension"));
    CHECK(carpet.at("box_dimension").asReal() == Approx(1 + std::log(1.5) / std::log(4)).margin(0.05));
}

TEST_CASE("points measures: Lyapunov spectra have their published values and their exact sums") {
    const std::vector henon = spectrumOf(openSource("henon").scene);
    CHECK(henon.at(0) == Approx(0.419).epsilon(0.01));
    CHECK(henon.at(0) + henon.at(1) == Approx(std::log(0.3)).epsilon(1e-4));
    const std::vector lorenz = spectrumOf(openSource("lorenz").scene);
    CHECK(lorenz.at(0) == Approx(0.906).epsilon(0.02));
    CHECK(lorenz.at(1) == Approx(0).margin(0.005));
    CHECK(lorenz.at(0) + lorenz.at(1) + lorenz.at(2) == Approx(-10 - 1 - 8 / 3.0).epsilon(1e-4));
    CHECK(spectrumOf(openSource("rossler").scene).at(0) == Approx(0.071).epsilon(0.05));
    const std::vector cat = spectrumOf(cloudWith("points = {kind = 'map', x = 'frac(2x + y)', y = 'frac(x + y)'}"));
    CHECK(cat.at(0) == Approx(2 * std::log(std::numbers::phi)).epsilon(1e-4));
}

TEST_CASE("points measures: the logistic map doubles its period on the way to ln 2") {
    const auto at = [](double r) {
        return with(openSource("logistic").scene, {fmt::format("music.point=[{}, 0.5]", r)});
    };
    for (const auto& [r, period] : {std::pair{2.8, 1}, {3.2, 2}, {3.5, 4}, {3.56, 8}, {3.835, 3}}) {
        CAPTURE(r);
        CHECK(measuresOfCloud(at(r)).at("period") == Value(period));
        CHECK(std::cmp_equal(leastPeriod(leadSteps(at(r), 8), 16), period));
    }
    CHECK_FALSE(measuresOfCloud(at(4)).contains("period"));
    CHECK(spectrumOf(at(4)).at(0) == Approx(std::numbers::ln2).epsilon(0.002));
    CHECK(spectrumOf(at(2.8)).at(0) == Approx(std::log(0.8)).epsilon(1e-5));
}

TEST_CASE("points orbit: it starts at the chosen point and follows the rule") {
    const std::vector henon = pathOf(with(openSource("henon").scene, {"music.point=[0, 0]"}), 3);
    CHECK(glm::distance(henon.at(2), {-0.4, 0.3, 0}) < 1e-15);
    CHECK(pathOf(with(openSource("henon").scene, {"music.point=[5, 5]"}), 100).size() < 10);

    const std::vector game = pathOf(cloudWith("music.point = [3, 4]\n[points]\nkind = 'polygon'\nratio = 0.25\n"
                                              "vertices = [[0, 0, 3], [4, 0, 1], [9, 9, 0]]"),
                                    4000);
    CHECK(game.front() == glm::dvec3(3, 4, 0));
    int towardsFirst = 0;
    for (std::size_t n = 1; n < game.size(); ++n) {
        const glm::dvec3 vertex = (game[n] - 0.25 * game[n - 1]) / 0.75;
        REQUIRE(std::min(glm::length(vertex), glm::distance(vertex, {4, 0, 0})) < 1e-12);
        towardsFirst += glm::length(vertex) < 1 ? 1 : 0;
    }
    CHECK(towardsFirst == Approx(3000).margin(110));
}

TEST_CASE("points orbit: a flow's error falls with the fourth power of the time step") {
    const auto errorAt = [](int steps) {
        const Scene spring = cloudWith(fmt::format(
            "points = {{kind = 'flow', dx = 'y', dy = '-x', dz = '0', start = [1, 0, 0], dt = {}}}", 1.0 / steps));
        return glm::distance(pathOf(spring, steps + 1).back(), {std::cos(1.0), -std::sin(1.0), 0});
    };
    CHECK(errorAt(10) < 1e-6);
    CHECK(errorAt(10) / errorAt(20) == Approx(16).epsilon(0.02));
}

TEST_CASE("points music: every preset has a tune") {
    for (const auto& [name, scene] : presetsOf("points")) {
        CAPTURE(name);
        const std::vector steps = leadSteps(scene, 8);
        CHECK(std::set(steps.begin(), steps.end()).size() >= (name == "quadratic-diagram" ? 2 : 3));
    }
}

TEST_CASE("points music: with the map as its source, each map has its own note") {
    const Scene scene = with(openSource("sierpinski-pentagon").scene, {"music.lead.source=map"});
    const std::vector steps = leadSteps(scene, 8);
    const OrbitSequence sequence = familyOf(scene).sonifier().orbitSequence(scene, {});
    std::map<int, std::set<int>> notes;
    for (std::size_t n = 0; n < steps.size(); ++n) notes[sequence.choices.at(n)].insert(steps[n]);
    CHECK(notes.size() == 5);
    CHECK(std::set(steps.begin(), steps.end()).size() == 5);
    for (const auto& [map, keys] : notes) CHECK(keys.size() == 1);
    CHECK(leadSteps(with(scene, {"view.x=0.3"}), 8) == steps);
    CHECK(leadSteps(with(scene, {"music.point=[0.3, 0.1]"}), 8) != steps);
}

}  // namespace descant::test
