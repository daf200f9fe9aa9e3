#include <csignal>
#include <glm/geometric.hpp>

#include "families/escape/model/parameters.h"
#include "families/presets.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/program/desktop.h"

namespace descant::test {
namespace {

constexpr Size windowSize{480, 270};

/// Its colours depend on the count alone, so a point keeps its colour as the view moves.
Scene deepScene() {
    return sceneWith({"view.x=0." + std::string(99, '0') + "123456789012345678901234567890", "view.y=1",
                      "view.radius=1e-100", "colour.method=smooth", "colour.scale=linear", "colour.density=4"});
}

void launchWith(Desktop& desktop, const Scene& scene, const std::string& engine = "cpu") {
    writeFile(desktop.home() / "start.toml", writeScene(scene));
    desktop.launch({desktop.home() / "start.toml", "--engine", engine});
}

ScreenPoint pointOfPixel(int x, int y) {
    return screenPointAt({x + 0.5, y + 0.5}, windowSize);
}

/// Returns the distance in pixels from `to` in `after` to the point of the plane that was at `from` in `before`.
double miss(const Scene& before, ScreenPoint from, const Scene& after, ScreenPoint to) {
    return glm::distance(View::of(after).screenPointOf(View::of(before).pointAt(from)), to) * windowSize.height / 2;
}

double octavesBetween(const Scene& before, const Scene& after) {
    return (View::of(before).radius / View::of(after).radius).log2();
}

Scene nextScene(const Desktop& desktop, const Scene& current) {
    return desktop.savedScene([&](const Scene& scene) { return scene != current; });
}

void awaitScene(const Desktop& desktop, const Scene& expected) {
    CHECK(desktop.savedScene([&](const Scene& scene) { return scene == expected; }) == expected);
}

void checkDeepZoom(const std::string& engine) {
    Desktop desktop(windowSize);
    const Scene start = deepScene();
    launchWith(desktop, start, engine);
    desktop.xdotool("mousemove 300 100 key Tab");
    REQUIRE(desktop.waitUntilShown(renderPicture(start, windowSize)));
    const Picture before = desktop.screenshot();
    CHECK(before.colourCount() > 100);

    desktop.xdotool("click --repeat 2 --delay 10 4");
    const Scene zoomed =
        desktop.savedScene([&](const Scene& scene) { return std::abs(octavesBetween(start, scene) - 1) < 1e-9; });
    CHECK(miss(start, pointOfPixel(300, 100), zoomed, pointOfPixel(300, 100)) < 0.001);
    REQUIRE(desktop.waitUntilShown(renderPicture(zoomed, windowSize)));

    // Every other pixel around the cursor is one from before, twice as far out.
    const Picture after = desktop.screenshot();
    Picture near{{160, 90}};
    Picture far = near;
    for (int y = -40; y < 50; ++y) {
        for (int x = -100; x < 60; ++x) {
            near.pixels.push_back(before.at(300 + x, 100 + y));
            far.pixels.push_back(after.at(300 + 2 * x, 100 + 2 * y));
        }
    }
    CHECK(agreement(near, far, 3) > 0.99);
    CHECK(agreement(before, after, 3) < 0.3);

    desktop.xdotool("key ctrl+z");
    awaitScene(desktop, start);
    CHECK(desktop.waitUntilShown(before));
    desktop.xdotool("key ctrl+y");
    CHECK(desktop.waitUntilShown(after));
    const Outcome ended = desktop.quit();
    CHECK(ended.status == 0);
    CHECK(readFile(desktop.lastScenePath()) == writeScene(zoomed));

    desktop.launch({"--engine", engine});
    desktop.xdotool("key Tab");
    CHECK(desktop.waitUntilShown(after));
    CHECK(desktop.quit().status == 0);
    CHECK(readFile(desktop.lastScenePath()) == writeScene(zoomed));
}

}  // namespace

TEST_CASE("window: at 1e100 on the CPU, the wheel zooms about the cursor, undo returns, and a restart keeps all") {
    checkDeepZoom("cpu");
}

TEST_CASE("window: at 1e100 on the GPU, the wheel zooms about the cursor, undo returns, and a restart keeps all") {
    checkDeepZoom("gpu");
}

TEST_CASE("window: drag pans, a box zooms, the right button dives, and Home returns") {
    Desktop desktop(windowSize);
    const Scene start = deepScene();
    launchWith(desktop, start);
    desktop.xdotool("key Tab mousemove 100 100 mousedown 1 mousemove 160 130 mouseup 1");
    const Scene panned = nextScene(desktop, start);
    CHECK(miss(start, pointOfPixel(100, 100), panned, pointOfPixel(160, 130)) < 0.001);

    desktop.xdotool("keydown shift mousemove 200 100 mousedown 1 mousemove 260 235 mouseup 1 keyup shift");
    const Scene boxed =
        desktop.savedScene([&](const Scene& scene) { return std::abs(octavesBetween(panned, scene) - 1) < 1e-9; });
    CHECK(miss(panned, (pointOfPixel(200, 100) + pointOfPixel(260, 235)) / 2.0, boxed, {}) < 0.001);

    desktop.xdotool("mousemove 50 60 mousedown 3" + holdFor(1.5) + "mouseup 3");
    const Scene dived = desktop.savedScene([&](const Scene& scene) { return octavesBetween(boxed, scene) > 0.02; });
    CHECK(miss(boxed, pointOfPixel(50, 60), dived, pointOfPixel(50, 60)) < 0.001);

    desktop.xdotool("key Home");
    awaitScene(desktop, familyOf(start).fitToView(start));
}

TEST_CASE("window: a dive and a drag end on the picture of their view, and the frame log follows them") {
    const std::string engine = GENERATE("cpu", "gpu");
    Desktop desktop(windowSize);
    const Scene start = sceneWith({"view.x=0", "view.y=1", "view.radius=1e-30"});
    writeFile(desktop.home() / "start.toml", writeScene(start));
    const Path log = desktop.home() / "frames.csv";
    // The CPU engine must not need compute shaders.
    desktop.launch({desktop.home() / "start.toml", "--engine", engine, "--frame-log", log},
                   engine == "cpu" ? Strings{"MESA_GL_VERSION_OVERRIDE=4.1"} : Strings{});
    desktop.xdotool("key Tab mousemove 240 135");
    REQUIRE(desktop.waitUntilShown(renderPicture(start, windowSize)));

    const Picture before = desktop.screenshot();
    desktop.xdotool("mousedown 3");
    CHECK(eventually([&] { return agreement(desktop.screenshot(), before, 3) < 0.1; }));
    desktop.perform("mouseup 3, mousedown 1, mousemove 250 140, mousemove 270 160, mousemove 300 170, mouseup 1");
    const Scene moved = desktop.sceneAtRest();
    CHECK(desktop.waitUntilShown(renderPicture(moved, windowSize)));
    desktop.awaitIdle();
    REQUIRE(desktop.quit().status == 0);

    const std::string text = readFile(log);
    CHECK_THAT(text, StartsWith("state,milliseconds,mean_spacing,widest_spacing,octaves\n") && Contains("\nmoving,"));
    CHECK_THAT(text, EndsWith(fmt::format(",1.000,1.000,{:.3f}\n", -View::of(moved).radius.log2())));
}

TEST_CASE("window: J previews a Julia set, a click enters it, and J returns") {
    Desktop desktop(windowSize);
    const Scene start = findPreset("seahorse-valley").value();
    launchWith(desktop, start);
    desktop.xdotool("key Tab mousemove 100 20");
    const Picture plain = renderPicture(start, windowSize);
    REQUIRE(eventually([&] { return agreement(desktop.screenshot(), plain, 3) > 0.99; }));
    desktop.xdotool("key j");
    CHECK(eventually([&] { return agreement(desktop.screenshot(), plain, 3) < 0.7; }));
    desktop.xdotool("click 1");
    const Scene julia = nextScene(desktop, start);
    CHECK(julia[params::escapeJulia]);
    CHECK(glm::distance(View::of(start).screenPointOf(pointOf(julia[params::escapeConstant], 64)),
                        pointOfPixel(100, 20)) < 1e-5);
    desktop.xdotool("key j");
    awaitScene(desktop, start);
}

TEST_CASE("window: a click draws an orbit, and M flies to a minibrot") {
    Desktop desktop(windowSize);
    const Scene start = sceneWith({"view.x=-1.7"});
    launchWith(desktop, start);
    desktop.xdotool("key Tab mousemove 410 54");
    const Picture plain = renderPicture(start, windowSize);
    REQUIRE(desktop.waitUntilShown(plain));
    desktop.xdotool("click 1");
    const Scene clicked = nextScene(desktop, start);
    CHECK(glm::distance(View::of(start).screenPointOf(pointOf(clicked[params::musicPoint], 64)),
                        pointOfPixel(410, 54)) < 1e-9);
    CHECK(eventually([&] { return agreement(desktop.screenshot(), plain, 3) < 0.997; }));
    desktop.xdotool("mousemove 233 135 key m");
    const Scene found =
        desktop.savedScene([](const Scene& scene) { return scene[params::viewX].starts_with("-1.75487766624669276"); });
    CHECK(View::of(found).radius < 0.5);
}

TEST_CASE("window: the finder's bar stops part of the way down") {
    Desktop desktop({1280, 720});
    desktop.launch({"--set", "view.x=0", "--set", "view.y=1", "--set", "view.radius=1e-20", "--samples", "1"});
    desktop.perform("mousemove 640 300,key m");
    const auto depthAfter = [&](const std::string& stop) {
        desktop.click("finder/" + stop);
        return -View::of(desktop.sceneAtRest()).radius.log10();
    };
    const double halfway = depthAfter("Halfway");
    const double whole = depthAfter("All the way");
    CHECK(whole > 38);
    CHECK(halfway == Approx((20 + whole) / 2).margin(0.01));
    CHECK(depthAfter("Three quarters") == Approx(20 + 0.75 * (whole - 20)).margin(0.01));
}

TEST_CASE("window: copy, paste, save, open, bookmark and export keep every digit") {
    Desktop desktop(windowSize);
    const Scene start = deepScene();
    const Scene home = familyOf(start).fitToView(start);
    launchWith(desktop, start);
    desktop.xdotool("mousemove 240 150 key ctrl+c key b key Home");
    awaitScene(desktop, home);
    CHECK(Process({"xclip", "-o", "-selection", "clipboard"}, desktop.environment()).wait().out == writeScene(start));
    CHECK(openFile(*std::filesystem::directory_iterator(desktop.home() / "data/descant/bookmarks")).scene == start);
    desktop.xdotool("key ctrl+v");
    awaitScene(desktop, start);

    const std::string name = "-it's 5% $(x)";
    const std::string saved = desktop.workingFolder() / "new folder" / name;  // A pasted scene has no folder.
    desktop.xdotool("key ctrl+s");
    desktop.enterText("new folder/" + name);
    REQUIRE(eventually([&] { return std::filesystem::exists(saved + ".toml"); }));
    desktop.xdotool("key ctrl+e");
    desktop.enterText(name + ".png");
    desktop.xdotool("key Home");  // The export has its own copy of the scene.
    awaitScene(desktop, home);
    desktop.xdotool("key ctrl+o");
    desktop.enterText(name + ".toml");
    awaitScene(desktop, start);
    REQUIRE(eventually([&] { return std::filesystem::exists(saved + ".png"); }));
    CHECK(openFile(saved + ".png").scene == start);
}

TEST_CASE(
    "window: under de_DE a field takes a comma or a point, refuses nonsense, and is not changed by being confirmed") {
    Desktop desktop({1600, 700});
    REQUIRE(Process({"localedef", "-i", "de_DE", "-f", "UTF-8", desktop.home() / "de_DE.UTF-8"}).wait().status == 0);
    const Strings german{"LOCPATH=" + desktop.home().path().string(), "LC_ALL=de_DE.UTF-8"};
    REQUIRE(Process({"printf", "%.1f", "1"}, german).wait().out == "1,0");
    const Scene start = with(deepScene(), {"colour.offset=0.25"});
    writeFile(desktop.home() / "start.toml", writeScene(start));
    desktop.launch({desktop.home() / "start.toml"}, german);
    desktop.click("view.x");
    desktop.perform("key Return");
    desktop.click("view.x");
    desktop.enterText("jig");
    CHECK(desktop.sceneAtRest() == start);
    desktop.click("view.x");
    desktop.enterText("-0,75");
    awaitScene(desktop, with(start, {"view.x=-0.75"}));
    desktop.click("view.x");
    desktop.enterText("-0.5");
    awaitScene(desktop, with(start, {"view.x=-0.5"}));
    CHECK(readFile(desktop.lastScenePath()) == writeScene(with(start, {"view.x=-0.5"})));
    for (const Strings& command : {Strings{"show", "lorenz"}, {"orbit", "julia"}, {"measure", "koch-curve"}})
        CHECK(runDescant(command, german).out == runDescant(command).out);
}

TEST_CASE("window: a custom formula is drawn, gets a slider, and outlives wrong ones") {
    Desktop desktop({1600, 700});
    launchWith(desktop, sceneWith({"view.x=-0.5", "view.y=0.6", "view.radius=0.3"}));
    desktop.click("escape.formula");
    desktop.enterText("z^2 + a conj(z) + c");
    CHECK(desktop.savedScene([](const Scene& scene) { return !scene.namedParameters().empty(); })
              .namedParameters()
              .size() == 1);
    desktop.moveTo(desktop.control("parameters.a").at(0.55F));
    desktop.perform("mousedown 1, mouseup 1");
    const auto valueIn = [](const Scene& scene) { return scene[scene.find("parameters.a")].asReal(); };
    const Scene typed = desktop.savedScene([&](const Scene& scene) { return valueIn(scene) != 1; });
    CHECK(std::abs(valueIn(typed)) < 0.7);
    for (const char* wrong : {"3=3", "z^", "z+i=c", " "}) {
        desktop.click("escape.formula");
        desktop.enterText(wrong);
    }
    desktop.xdotool("key Tab");
    CHECK(desktop.waitUntilShown(renderPicture(typed, {1600, 700})));
    awaitScene(desktop, typed);
}

TEST_CASE("window: on a dense screen the panels double, the picture fills it, and a zoom keeps its point") {
    constexpr Size screen{1200, 676};
    Desktop desktop(screen, 192);
    const Scene start = deepScene();
    launchWith(desktop, start);
    const Picture plain = renderPicture(start, screen);
    // The status line is 26 pixels high at the usual density.
    const Desktop::Control status = desktop.control("status line");
    CHECK(status.to == glm::vec2(screen.width, screen.height));
    CHECK(status.to.y - status.from.y == 2 * 26);
    const auto isShaded = [&](const Picture& shown, int belowTop) {
        const int y = static_cast<int>(status.from.y) + belowTop;
        return shown.at(5, y) != plain.at(5, y) && shown.at(5, y).g < 40;
    };
    CHECK(eventually([&] { return isShaded(desktop.screenshot(), 6) && !isShaded(desktop.screenshot(), -6); }));
    desktop.xdotool("mousemove 900 200 key Tab");
    CHECK(desktop.waitUntilShown(plain));
    desktop.xdotool("click --repeat 2 --delay 10 4");
    const Scene zoomed = desktop.savedScene([&](const Scene& scene) { return octavesBetween(start, scene) > 0.99; });
    const ScreenPoint cursor = screenPointAt({900.5, 200.5}, screen);
    CHECK(miss(start, cursor, zoomed, cursor) < 0.001);
}

TEST_CASE("window: the panels follow a change of the desktop's scale, there and back") {
    Desktop desktop({1200, 676});
    launchWith(desktop, deepScene());
    desktop.xdotool("mousemove 900 300");
    for (const int dots : {192, 96}) {
        Desktop fresh({1200, 676}, dots);
        launchWith(fresh, deepScene());
        fresh.xdotool("mousemove 900 300");
        CAPTURE(dots);
        // Crops the toolbar and the status line at the larger of the two scales. It leaves out the left half, whose
        // text reports on the rendering.
        const Desktop& larger = dots == 192 ? fresh : desktop;
        const glm::ivec2 toolbarEnd = larger.control("toolbar").to;
        const glm::ivec2 statusStart = larger.control("status line").from;
        const auto panelsOf = [&](const Desktop& shown) {
            const Picture screen = shown.screenshot();
            Picture part{{toolbarEnd.x / 2, toolbarEnd.y + screen.size.height - statusStart.y}};
            for (int y = 0; y < screen.size.height; ++y) {
                if (y >= toolbarEnd.y && y < statusStart.y) continue;
                for (int x = toolbarEnd.x / 2; x < toolbarEnd.x; ++x) part.pixels.push_back(screen.at(x, y));
            }
            return part;
        };
        CHECK(agreement(panelsOf(desktop), panelsOf(fresh), 3) < 0.9);
        desktop.removeFocus();
        desktop.setDpi(dots);
        desktop.focus();
        CHECK(eventually([&] { return agreement(panelsOf(desktop), panelsOf(fresh), 3) > 0.995; }));
    }
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: the gallery is searched, and a palette file recolours what it opened") {
    Desktop desktop({1000, 500});
    desktop.launch({"crown-jewel"});
    // In mid-render, it is minimised and comes back.
    desktop.perform("search --name Descant windowunmap --sync, search --name Descant windowmap --sync");
    desktop.focus();
    desktop.xdotool("key g");
    desktop.click("Search");
    desktop.enterText("PYRAMID sierp");
    const Scene pyramid = findPreset("sierpinski-pyramid").value();
    awaitScene(desktop, pyramid);
    writeFile(desktop.workingFolder() / "red.MAP", "255 0 0\r\n90 0 0\r\n");
    desktop.xdotool("key ctrl+o");
    desktop.enterText("red.MAP");
    awaitScene(desktop, with(pyramid, {R"(colour.palette=[[0, "#ff0000"], [0.5, "#5a0000"]])"}));
}

TEST_CASE("window: a scene that killed the program is not opened again unasked") {
    Desktop desktop(windowSize);
    const Scene start = deepScene();
    launchWith(desktop, start);
    awaitScene(desktop, start);
    desktop.program().signal(SIGABRT);
    CHECK(desktop.program().wait().status == -SIGABRT);
    desktop.launch({});
    awaitScene(desktop, findPreset(firstPreset).value());
    CHECK(openFile(desktop.home() / "state/descant/unopened.toml").scene == start);
}

TEST_CASE("window: it works on OpenGL 4.1, follows a resize, and then rests") {
    Desktop desktop(windowSize);
    desktop.launch({"julia", "--size", "200x100"}, {"MESA_GL_VERSION_OVERRIDE=4.1"});
    desktop.xdotool("search --onlyvisible --name Descant windowmove 0 0 windowsize 480 270 key --window 0 Tab");
    CHECK(desktop.waitUntilShown(renderPicture(findPreset("julia").value(), windowSize)));
    CHECK(eventually([&] {
        const double before = desktop.program().cpuSeconds();
        observeFor(1);
        return desktop.program().cpuSeconds() - before < 0.02;
    }));
    CHECK(desktop.quit().status == 0);

    Strings old = desktop.environment();
    old.emplace_back("MESA_GL_VERSION_OVERRIDE=2.1");
    const Outcome refused = runDescant({}, old);
    CHECK(refused.status == 1);
    CHECK_THAT(refused.err, Contains("OpenGL 4.1"));
}

}  // namespace descant::test
