#include <fmt/core.h>
#include <complex>
#include <glm/geometric.hpp>
#include <numbers>
#include <set>

#include "base/error.h"
#include "export/video/soundtrack.h"
#include "families/capabilities/camera_collision.h"
#include "families/capabilities/julia_mapping.h"
#include "families/escape/model/parameters.h"
#include "families/family_list.h"
#include "families/presets.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/interpolation.h"
#include "scene/animation/keyframe_edits.h"
#include "scene/file/scene_file.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::string keyed(double time, const std::string& values) {
    return fmt::format("[[keyframe]]\ntime = {}\n{}\n", time, values);
}

double rotationAt(const Scene& scene, double time) {
    return evaluatedAt(scene, time)[params::viewRotation];
}

std::complex<double> constantAt(const Scene& scene, double time) {
    const glm::dvec2 c = pointOf(evaluatedAt(scene, time)[params::escapeConstant], 64).toDoubles();
    return {c.x, c.y};
}

}  // namespace

TEST_CASE("animation: a dive off centre keeps its target on screen, at an even pace, to the last digit") {
    const int depth = GENERATE(30, 1000);
    const std::string x = "-0.1010963638456221610257854457386225654638054428262534838769311776607808";
    const Scene scene =
        parseScene(keyed(0, "view = {x = 0.9, y = 0.2, radius = 1}") +
                   keyed(10, fmt::format("view = {{x = '{}', y = 0.95628651, radius = '1e-{}'}}", x, depth)));
    const BigComplex target = View::of(evaluatedAt(scene, 10)).centre;
    CHECK(evaluatedAt(scene, 10)[params::viewX] == x);
    double away = HUGE_VAL;
    for (int step = 0; step <= 200; ++step) {
        const View view = View::of(evaluatedAt(scene, step / 20.0));
        CHECK(view.radius.log10() == Approx(-depth * step / 200.0).margin(1e-9));
        CHECK(glm::length(view.screenPointOf(target)) <=
              std::exchange(away, glm::length(view.screenPointOf(target))) + 1e-9);
    }
    CHECK(away < 1e-9);
}

TEST_CASE("animation: a camera's distance goes by logarithm, and its target stays in sight") {
    const Scene scene = parseScene("family = 'solids'\n" + keyed(0, "camera = {target = [0, 0, 0], distance = 4}") +
                                   keyed(8, "camera = {target = [1, 1, 1], distance = '4e-400'}"));
    for (const double time : {1.0, 4.0, 7.5}) {
        const Scene evaluated = evaluatedAt(scene, time);
        const FloatExp distance = Camera::of(evaluated).distance;
        CHECK(distance.log10() == Approx(std::log10(4) - 50 * time));
        CHECK(abs(offsetBetween(evaluated[params::cameraTarget], Value::List{"1", "1", "1"}).front()) <
              distance * 0.01);
    }
}

TEST_CASE("animation: an angle from 0 to 720 turns twice, whatever the ease") {
    const Scene even = parseScene(keyed(0, "view.rotation = 0") + keyed(4, "view.rotation = 720"));
    for (const double time : {0.0, 0.5, 2.0, 3.0, 4.0}) CHECK(rotationAt(even, time) == Approx(180 * time));
    CHECK(rotationAt(even, 99) == 720);
    CHECK(frameCountOf(even) == 120);
    for (const std::string ease : easeNames) {
        CAPTURE(ease);
        const Scene scene =
            parseScene(keyed(0, "view.rotation = 0\nease = '" + ease + "'") + keyed(4, "view.rotation = 720"));
        for (int step = 0; step < 40; ++step)
            CHECK(rotationAt(scene, step / 10.0) <= rotationAt(scene, (step + 1) / 10.0));
        CHECK((rotationAt(scene, 0.001) < 0.01) == (ease == "in" || ease == "in-out" || ease == "hold"));
        CHECK((rotationAt(scene, 3.999) > 719.99) == (ease == "out" || ease == "in-out"));
    }
}

TEST_CASE("animation: a smooth path has no corners, also where it loops") {
    std::vector<Value> corners;
    for (int corner = 0; corner < 12; ++corner) {
        const std::complex<double> point = std::polar(0.8, std::numbers::pi * corner / 6);
        corners.emplace_back(Value::List{point.real(), point.imag()});
    }
    const Scene scene = loopThrough(findPreset("julia").value(), params::escapeConstant, corners, true, 12);
    for (int step = 0; step < 120; ++step) CHECK(std::abs(constantAt(scene, step / 10.0)) == Approx(0.8).margin(0.003));
    const auto speedAt = [&](double time) { return (constantAt(scene, time + 1e-4) - constantAt(scene, time)) / 1e-4; };
    CHECK(std::abs(speedAt(3) - speedAt(3 - 1e-4)) < 1e-3);
    CHECK(std::abs(speedAt(0) - speedAt(12 - 1e-4)) < 1e-3);
}

TEST_CASE("animation: every number of every family moves, and comes back from a file") {
    for (const Family* family : allFamilies()) {
        const Scene start(*family);
        for (const Parameter* key : family->parameters) {
            if (!isAnimatable(*key)) continue;
            CAPTURE(key->key);
            const auto [low, high] = key->sliderRange();
            const bool isReal = key->type == &types::real;
            Scene scene = start;
            scene.animation().keyframeAt(0).set(*key, isReal ? Value(low) : start[*key]);
            scene.animation().keyframeAt(2).set(*key, isReal ? Value(high) : start[*key]);
            scene = stillAt(scene, 1);
            if (isReal) CHECK((scene[*key].asReal() > low && scene[*key].asReal() < high));
            CHECK(parseScene(writeScene(scene)) == scene);
        }
    }
}

TEST_CASE("animation: formulas' numbers, maps and palettes blend, and choices step") {
    const Scene typed = parseScene(
        "escape.formula = 'z^2 + k conj(z) + c'\nparameters.k = 0\n" + keyed(0, "colour.inside = '#000000'") +
        keyed(2, "parameters.k = 1\ncolour = {inside = '#ffffff', method = 'trap', palette = 'ember'}"));
    const std::string middle = writeScene(bakedAt(typed, 1));
    CHECK_THAT(middle,
               Contains("k = 0.5") && Contains("\"relief\"") && Contains("#636363") && Contains("palette = [["));
    CHECK_THAT(writeScene(bakedAt(typed, 2)), Contains("\"trap\"") && Contains("\"ember\"") && !Contains("keyframe"));
    const Scene cloud = parseScene("family = 'points'\n" +
                                   keyed(0, "points.maps = [[0.5, 0, 0, 0.5, 0, 0, 1], ['1/4', 0, 0, 0.5, 1, 1, 1]]") +
                                   keyed(2, "points.maps = [[0.5, 0, 0, 0.5, 0, 0, 1], ['3/4', 0, 0, 0.5, 2, 1, 1]]"));
    CHECK_THAT(writeScene(bakedAt(cloud, 1)), Contains("[0.5, 0, 0, 0.5, 1.5, 1, 1]"));
}

TEST_CASE("animation: oscillators follow their formulas, by the clock or by the beat") {
    const std::string swing = "view.rotation = 10\n[[oscillator]]\nkey = 'view.rotation'\namount = 5\n";
    const Scene free = parseScene(swing + "period = 3");
    const Scene locked = parseScene("music.tempo = 90\n" + swing + "beats = 4");
    CHECK(secondsOf(locked) == Approx(4 * 60 / 90.0));
    for (const double time : {0.0, 0.4, 1.7, 301.1}) {
        CHECK(rotationAt(free, time) == Approx(10 + 5 * std::sin(2 * std::numbers::pi * time / 3)));
        CHECK(rotationAt(locked, time) == Approx(10 + 5 * std::sin(2 * std::numbers::pi * time * 1.5 / 4)));
    }
    // A beat lasts a second until time 2, and then half a second.
    const Scene faster =
        parseScene(swing + "beats = 4\n" + keyed(0, "music.tempo = 60\nease = 'hold'") + keyed(2, "music.tempo = 120"));
    CHECK(rotationAt(faster, 2.5) == Approx(5));

    const Scene cardioid =
        parseScene("escape.c = [0, 0]\n[[oscillator]]\nkey = 'escape.c'\nshape = 'cardioid'\namount = 1\nperiod = 7");
    for (const double time : {0.5, 2.0, 6.0})
        CHECK(std::abs(1.0 - std::sqrt(1.0 - 4.0 * constantAt(cardioid, time))) == Approx(1));
}

TEST_CASE("animation: a bad one is refused with its line and its cause") {
    const std::string swing = "[[oscillator]]\nkey = 'view.rotation'\n";
    for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
             {"[[keyframe]]\nview.radius = 1", "no time"},
             {keyed(-1, ""), "line 2: time"},
             {keyed(0, "") + keyed(1, "view.radios = 2"), "line 6"},
             {keyed(1, "view.radius = 0"), "line 3: view.radius"},
             {keyed(1, "ease = 'bouncy'"), "in-out"},
             {keyed(1, "animation.fps = 3"), "cannot be animated"},
             {"[keyframe]\ntime = 1", "double brackets"},
             {"animation.fps = 0", "animation.fps"},
             {swing + "amount = 1", "period"},
             {swing + "period = 0\namount = 1", "line 3: period"},
             {swing + "period = 1\namount = 1\nshape = 'circle'", "point"},
             {"[[oscillator]]\nkey = 'colour.method'\nperiod = 1\namount = 1", "`to`"},
         }) {
        CAPTURE(text);
        CHECK_THROWS_WITH(parseScene(text), Contains(cause));
    }
}

TEST_CASE("animation: keys are made from what has changed, and far views are joined through a wide one") {
    Scene scene = sceneWith({"view.x=-1.75", "view.radius=1e-9"});
    appendKeyframe(scene, scene);
    const Scene before = scene;
    scene.set(params::viewX, "0.3");
    scene.set(params::colourOffset, 0.5);
    CHECK(hasUnkeyedEdits(scene));
    appendKeyframe(scene, before);
    CHECK_FALSE(hasUnkeyedEdits(scene));
    REQUIRE(scene.animation().keyframes.size() == 3);
    CHECK(evaluatedAt(scene, 0)[params::colourOffset] == Value(0.0));
    CHECK(scene[params::colourOffset] == Value(0.5));
    for (int step = 0; step <= 100; ++step) {
        const View view = View::of(evaluatedAt(scene, secondsOf(scene) * step / 100));
        CHECK(glm::length(view.screenPointOf(View::of(step < 50 ? before : scene).centre)) < 1);
    }
    CHECK_THROWS_AS(diveFrom(sceneWith({}), sceneWith({})), InputError);
}

TEST_CASE("animation: an edit of a swinging value moves its centre") {
    Scene scene = stillAt(parseScene("[[oscillator]]\nkey = 'view.rotation'\namount = 5\nperiod = 4"), 1);
    scene.set(params::viewRotation, 25.0);
    recentreOscillators(scene);
    CHECK(rotationAt(scene, 1) == Approx(25));
    CHECK(rotationAt(scene, 3) == Approx(15));
}

TEST_CASE("animation: a bulb's rim is where its cycle stops attracting") {
    const Scene plane = sceneWith({"view.x=0", "view.radius=1"});
    const auto bulbBoundaryAt = [&](ScreenPoint screenPoint) {
        return juliaMappingOf(plane).bulbBoundary(plane, screenPoint, {});
    };
    REQUIRE(bulbBoundaryAt({-1.05, 0.1}).size() > 20);
    for (const BigComplex& point : bulbBoundaryAt({-1.05, 0.1}))
        CHECK(glm::distance(point.toDoubles(), {-1, 0}) == Approx(0.25).margin(0.006));
    for (const BigComplex& point : bulbBoundaryAt({0.1, 0.2})) {
        const glm::dvec2 c = point.toDoubles();
        CHECK(std::abs(1.0 - std::sqrt(1.0 - 4.0 * std::complex(c.x, c.y))) == Approx(1).margin(0.025));
    }
    CHECK_THROWS_AS(bulbBoundaryAt({1, 1}), InputError);
}

TEST_CASE("animation: its presets change, and the flight keeps clear of the walls") {
    int count = 0;
    for (const Preset& each : allPresets()) {
        const Scene scene = each.scene();
        if (scene.animation().empty()) continue;
        CAPTURE(each.name);
        ++count;
        CHECK(distanceBetween(renderPicture(bakedAt(scene, 0), {64, 36}), renderPicture(scene, {64, 36})) > 1);
        for (int step = 0; step <= 400 && capabilityOf<CameraCollision>(scene) != nullptr && usesCamera(scene);
             ++step) {
            const Scene evaluated = evaluatedAt(scene, secondsOf(scene) * step / 400);
            const Collider collider = capabilityOf<CameraCollision>(scene)->collider(evaluated);
            CHECK(collider.unit * collider.clearanceAt({}) > Camera::of(evaluated).distance * 0.1);
        }
    }
    CHECK(count >= 19);
}

TEST_CASE("animation: the soundtrack is the scene's own music, and follows its orbit") {
    const auto bars = [](double count) { return [count](double done, double) { return done < count; }; };
    const Scene steady = parseScene("music.point = [-0.12, 0.75]\n" + keyed(0, "") + keyed(5, "colour.offset = 1"));
    const auto sequence = std::make_shared<const OrbitSequence>(familyOf(steady).sonifier().orbitSequence(steady, {}));
    const auto score = std::make_shared<const music::Score>(music::Settings::of(steady), sequence);
    CHECK(music::soundtrackOf(steady, bars(8)).file().bytes() == music::Take::of(score, 8).file().bytes());

    std::set<const OrbitSequence*> heard;
    const music::Take morph = music::soundtrackOf(findPreset("julia-morph").value(), bars(4));
    for (const music::Take::Change& change : morph.changes) heard.insert(change.source->orbit.get());
    CHECK(heard.size() == 16);
}

}  // namespace descant::test
