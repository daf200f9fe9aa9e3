#include <complex>
#include <glm/glm.hpp>
#include <numbers>
#include <random>
#include <set>

#include <fmt/format.h>
#include <gmpxx.h>
#include "families/capabilities/construction.h"
#include "families/curves/parameters.h"
#include "scene/animation/evaluate.h"
#include "support/catch.h"
#include "support/seeded.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

std::vector<glm::dvec3> pathOf(const Scene& scene) {
    return orbitPoints(scene, 1'000'000);
}

Scene turtleWith(const std::string& axiom, const std::string& rules = "", int order = 0) {
    Scene scene = sceneOf("curves", {"curves.angle=90"});
    scene.set(params::curvesAxiom, axiom);
    scene.set(params::curvesRules, rules);
    scene.set(params::curvesOrder, order);
    return scene;
}

double farthestApart(const std::vector<glm::dvec3>& a, const std::vector<glm::dvec3>& b) {
    if (a.size() != b.size()) return HUGE_VAL;
    double farthest = 0;
    for (std::size_t at = 0; at < a.size(); ++at) farthest = std::max(farthest, glm::distance(a[at], b[at]));
    return farthest;
}

/// Computes a reference path by expanding the L-system's whole string, and then walking it with a turtle.
std::vector<glm::dvec3> plainPath(std::string text, const std::map<char, std::string>& rules, int order,
                                  double degrees) {
    for (int rewrite = 0; rewrite < order; ++rewrite) {
        std::string next;
        for (const char symbol : text) next += rules.contains(symbol) ? rules.at(symbol) : std::string(1, symbol);
        text = next;
    }
    const std::complex turn = std::polar(1.0, degrees * std::numbers::pi / 180);
    std::vector<std::array<std::complex<double>, 2>> stack{{0.0, 1.0}};
    std::vector<glm::dvec3> ends(1, glm::dvec3(0));
    for (const char symbol : text) {
        if (symbol == '[') stack.push_back(stack.back());
        if (symbol == ']') stack.pop_back();
        auto& [position, heading] = stack.back();
        if (symbol == '+') heading *= turn;
        if (symbol == '-') heading /= turn;
        if (symbol == '|') heading = -heading;
        if (symbol == 'F' || symbol == 'G' || symbol == 'f') position += heading;
        if (symbol == 'F' || symbol == 'G') ends.emplace_back(position.real(), position.imag(), 0);
    }
    return ends;
}

std::string randomModules(std::mt19937& random, int length) {
    constexpr std::string_view symbols = "FFGfAB++--|[";
    std::string modules;
    while (length-- > 0) {
        modules += symbols[random() % symbols.size()];
        if (modules.back() == '[') modules += randomModules(random, length / 2) + ']';
    }
    return modules;
}

/// True if the path steps between neighbouring cells, and visits each cell of a square or a cube once.
bool fillsGrid(const std::vector<glm::dvec3>& path, int side, int dimensions) {
    std::set<std::array<long, 3>> cells;
    glm::dvec3 low(0);
    glm::dvec3 high(0);
    for (std::size_t at = 0; at < path.size(); ++at) {
        if (glm::distance(path[at], glm::round(path[at])) > 1e-9) return false;
        if (at > 0 && std::abs(glm::distance(path[at], path[at - 1]) - 1) > 1e-9) return false;
        cells.insert({std::lround(path[at].x), std::lround(path[at].y), std::lround(path[at].z)});
        low = glm::min(low, path[at]);
        high = glm::max(high, path[at]);
    }
    const glm::ivec3 sides = glm::round(high - low + 1.0);
    return sides == glm::ivec3(side, side, dimensions == 3 ? side : 1) && cells.size() == path.size() &&
           static_cast<double>(cells.size()) == std::pow(side, dimensions);
}

}  // namespace

TEST_CASE("curves: Koch's length is (4/3)^n, and the snowflake's area tends to 8/5 of its triangle's") {
    for (int order = 0; order <= 7; ++order) {
        const Strings setting{fmt::format("curves.order={}", order)};
        const auto curve = pathOf(presetWith("koch-curve", setting));
        double length = 0;
        for (std::size_t at = 1; at < curve.size(); ++at) length += glm::distance(curve[at - 1], curve[at]);
        CHECK(length / glm::length(curve.back()) == Approx(std::pow(4.0 / 3, order)).epsilon(1e-10));

        const auto flake = pathOf(presetWith("koch-snowflake", setting));
        double area = 0;
        for (std::size_t at = 1; at < flake.size(); ++at) area += glm::cross(flake[at - 1], flake[at]).z / 2;
        const double triangle = std::numbers::sqrt3 / 4 * std::pow(9, order);
        CHECK(glm::length(flake.back()) < 1e-8);
        CHECK(std::abs(area) / triangle == Approx(1.6 - 0.6 * std::pow(4.0 / 9, order)).epsilon(1e-10));
    }
}

TEST_CASE("curves: Hilbert's and Peano's visit every cell once") {
    for (int order = 1; order <= 4; ++order) {
        const Strings setting{fmt::format("curves.order={}", order)};
        CHECK(fillsGrid(pathOf(presetWith("hilbert", setting)), 1 << order, 2));
        CHECK(fillsGrid(pathOf(presetWith("hilbert-cage", setting)), 1 << order, 3));
        CHECK(fillsGrid(pathOf(presetWith("peano", setting)), static_cast<int>(std::pow(3, order)), 2));
    }
}

TEST_CASE("curves: random systems walk as their strings do when written out") {
    std::mt19937 random = seededRandom(8);
    for (int trial = 0; trial < 200; ++trial) {
        std::map<char, std::string> rules;
        std::string text;
        for (const char symbol : {'F', 'f', 'A', 'B'}) {
            if (random() % 4 == 0) continue;
            rules[symbol] = randomModules(random, static_cast<int>(random() % 7));
            text += fmt::format("{} = {}\n", symbol, rules[symbol]);
        }
        const std::string axiom = "A" + randomModules(random, 4);
        const int order = trial % 5;
        const auto degrees = static_cast<double>(random() % 1800) / 10;
        CAPTURE(axiom, text, order, degrees);
        const Scene scene = with(turtleWith(axiom, text, order), {fmt::format("curves.angle={}", degrees)});
        CHECK(farthestApart(pathOf(scene), plainPath(axiom, rules, order, degrees)) < 1e-9);
    }
}

TEST_CASE("curves: each command moves the turtle as the manual says") {
    const auto endOf = [](const std::string& axiom, const std::string& rules = "", int order = 0) {
        return glm::round(pathOf(turtleWith(axiom, rules, order)).back() * 1e9) / 1e9;
    };
    CHECK(endOf("^F") == glm::dvec3(0, 0, 1));
    CHECK(endOf("&F") == glm::dvec3(0, 0, -1));
    CHECK(endOf("/+F") == glm::dvec3(0, 0, 1));
    CHECK(endOf("\\+F") == glm::dvec3(0, 0, -1));
    CHECK(endOf("%+F") == glm::dvec3(0, -1, 0));
    CHECK(endOf("%|(90)F") == glm::dvec3(0, -1, 0));
    CHECK(endOf("+(30 * 6)F") == glm::dvec3(-1, 0, 0));
    CHECK(endOf("@(2)F[@(3)]F") == glm::dvec3(4, 0, 0));
    CHECK(endOf("F(1, 2)F(0, 0, 3)F") == glm::dvec3(2, 2, 3));
    CHECK(endOf("A(0.5)F", "A = FFF", 1) == glm::dvec3(2.5, 0, 0));
    CHECK(endOf("~+F~F") == glm::dvec3(1, 1, 0));
    CHECK(endOf("A", "A = AA; A => F", 3) == glm::dvec3(8, 0, 0));
    CHECK(endOf("A", "A -> F(n) A", 4) == glm::dvec3(10, 0, 0));
    CHECK(endOf("F(order)", "", 7) == glm::dvec3(7, 0, 0));
    CHECK(pathOf(with(turtleWith("F(stride)"), {"parameters.stride=3"})).back() == glm::dvec3(3, 0, 0));
}

TEST_CASE("curves: rules are chosen with their chances, and a seed repeats") {
    const Scene scene = turtleWith("A", "A = AA\nA(0.3) => F(0, 1)\nA(0.7) => F", 8);
    double left = 0;
    for (int seed = 0; seed < 40; ++seed) left += pathOf(with(scene, {fmt::format("seed={}", seed)})).back().y;
    CHECK(left / (40 * 256) == Approx(0.3).margin(0.03));
    CHECK(pathOf(scene) == pathOf(scene));
    CHECK(pathOf(scene) != pathOf(with(scene, {"seed=2"})));
}

TEST_CASE("curves: dimensions agree with theory") {
    for (const auto& [name, copies, shrinking] : {std::tuple{"koch-curve", 4, 3},
                                                  {"koch-snowflake", 4, 3},
                                                  {"cantor-set", 2, 3},
                                                  {"quadratic-island", 8, 4},
                                                  {"islands-and-lakes", 18, 6},
                                                  {"arrowhead", 3, 2}}) {
        CAPTURE(name);
        const double dimension = std::log(copies) / std::log(shrinking);
        CHECK(measured(presetWith(name), "box_dimension") == Approx(dimension).margin(0.05));
        CHECK(measured(presetWith(name), "similarity_dimension") == Approx(dimension).margin(1e-4));
    }
    CHECK(measured(turtleWith("F", "F = FF", 3), "box_dimension") == Approx(1).margin(0.01));
}

TEST_CASE("curves: Koch's is the same at 3^-26 and 3^-100 from its end as at 1/9") {
    const auto pictureAt = [](int thirds) {
        const auto scaled = [&](double length) { return fmt::format("{}", length * std::pow(3.0, -thirds)); };
        // A third of the way along, so that the view's centre needs all its digits.
        const mpf_class x(mpf_class(1, 400) / 3 - 0.5 * std::pow(3.0, -thirds), 400);
        mp_exp_t exponent = 0;
        return renderPicture(presetWith("koch-curve", {"curves.order=200", "colour.palette=[[0, '#ffffff']]",
                                                       "view.x=0." + x.get_str(exponent, 10, 80),
                                                       "view.y=" + scaled(0.14), "view.radius=" + scaled(0.25)}),
                             {320, 180});
    };
    const Picture shallow = pictureAt(2);
    CHECK(shallow.colourCount() > 20);
    CHECK(agreement(shallow, pictureAt(26), 12) > 0.998);
    CHECK(agreement(shallow, pictureAt(100), 12) > 0.998);
}

TEST_CASE("curves: a fault in the rules is named with its place") {
    for (const auto& [rules, cause] : {std::pair{"F = F[+F", "["},
                                       {"F = F\nG = F]", "]"},
                                       {"F F", "="},
                                       {"+ = F", "cannot be a command"},
                                       {"F = +(2 *)F", "curves.rules"},
                                       {"F(-1) = F", "chance"}}) {
        CAPTURE(rules);
        CHECK_THROWS_WITH(with(turtleWith("F"), {std::string("curves.rules=") + rules}),
                          Contains(cause) && Contains("curves.rules"));
    }
    CHECK_THROWS_WITH(pathOf(turtleWith("F", "F = F(1 / (n - 2))", 3)), Contains("no real number at n = 2"));
}

TEST_CASE("curves: when watched, the turtle draws one line for each step of the melody") {
    const Scene whole = presetWith("hilbert", {"curves.order=3", "music.tempo=120", "music.steps_per_beat=2"});
    const Construction& construction = *capabilityOf<Construction>(whole);
    const Scene watched = construction.toggled(whole);
    CHECK(secondsOf(watched) == Approx(63 / 4.0));
    CHECK(evaluatedAt(watched, 21 / 4.0)[params::curvesDrawn] == Approx(21.0 / 63));
    CHECK(familyOf(whole).sonifier().orbitSequence(watched, {}).period == 63);
    CHECK(construction.toggled(watched) == whole);
    const std::vector<int> melody = leadSteps(whole, 8);
    CHECK(std::set(melody.begin(), melody.end()).size() >= 6);
}

}  // namespace descant::test
