// The window's dealings with files: what it offers, what it asks, and what it keeps.
#include "export/still/single_files.h"
#include "families/escape/model/parameters.h"
#include "families/presets.h"
#include "import/source.h"
#include "scene/file/scene_file.h"
#include "session/saving.h"
#include "support/catch.h"
#include "support/program/desktop.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

constexpr Size filesWindow{1000, 500};

bool isAmongRecent(const Desktop& desktop, const Scene& scene) {
    return std::ranges::any_of(filesIn(desktop.home() / "state/descant/recent"), [&](const Path& path) {
        return hasExtension(path, ".toml") && openFile(path).scene == scene;
    });
}

Scene sceneOnceItIs(const Desktop& desktop, const Scene& expected) {
    return desktop.savedScene([&](const Scene& scene) { return scene == expected; });
}

Scene withTwoKeyframes(const Desktop& desktop) {
    desktop.perform("mousemove 450 230 key c, click 4");
    desktop.awaitStill();
    desktop.xdotool("key c");
    return desktop.savedScene([](const Scene& scene) { return scene.animation().keyframes.size() == 2; });
}

}  // namespace

TEST_CASE("window: a scene that another start displaces is the first of the gallery's recent ones") {
    Desktop desktop(filesWindow);
    desktop.launch({});
    const Scene made = withTwoKeyframes(desktop);
    REQUIRE(desktop.quit().status == 0);
    // Version 0.1.0 left only last.toml.
    if (GENERATE(false, true)) std::filesystem::remove_all(desktop.home() / "state/descant/recent");
    desktop.launch({"julia"});
    CHECK(sceneOnceItIs(desktop, presetWith("julia")).animation().empty());
    desktop.xdotool("key g");
    desktop.click("gallery/Recent");
    CHECK(desktop.savedScene([](const Scene& scene) { return !scene.animation().empty(); }).animation() ==
          made.animation());
}

TEST_CASE("window: a changed scene outlasts a second window, and the opening of another") {
    Desktop desktop(filesWindow);
    desktop.launch({});
    const Scene made = withTwoKeyframes(desktop);
    {
        const Process second(descantCommand({"tricorn", "--size", "64x64"}), desktop.environment());
        sceneOnceItIs(desktop, presetWith("tricorn"));
    }
    CHECK(isAmongRecent(desktop, made));
    CHECK(isAmongRecent(desktop, presetWith("tricorn")));
    desktop.focus();
    desktop.xdotool("key ctrl+o");
    desktop.enterText(sceneFile(desktop.home(), "view.x = 0.25"));
    sceneOnceItIs(desktop, sceneWith({"view.x=0.25"}));
    CHECK(desktop.quit().status == 0);
    CHECK(isAmongRecent(desktop, made));
}

TEST_CASE("window: Save offers the file that was opened, and keeps its comments") {
    Desktop desktop(filesWindow);
    const std::string opened =
        sceneFile(desktop.home(), "# Found on Tuesday.\n[view]\nx = 0.25  # the cusp\n", "other/b.toml");
    desktop.launch({"julia"});
    desktop.xdotool("mousemove 450 230 key ctrl+s");
    desktop.enterText("a.toml");
    const Path first = desktop.workingFolder() / "a.toml";
    REQUIRE(eventually([&] { return exists(first); }));
    desktop.xdotool("key ctrl+o");
    desktop.enterText(opened);
    sceneOnceItIs(desktop, sceneWith({"view.x=0.25"}));
    desktop.perform("key ctrl+s, key Return, key Return");
    REQUIRE(eventually([&] { return readFile(opened).find("format") != std::string::npos; }));
    CHECK_THAT(readFile(opened), StartsWith("# Found on Tuesday.\n") && Contains("x = \"0.25\"  # the cusp\n"));
    CHECK(openFile(first).scene == presetWith("julia"));
}

TEST_CASE("saving: another program's file is never offered, and is kept if it is named") {
    const TempFolder folder;
    const std::string foreign = "real = 0\nimag = 1\nzoom = 8\n";
    const std::string path = sceneFile(folder, foreign, "place.toml");
    CHECK(session::savePathFor(path, openFile(path)) == folder / "place-descant.toml");
    CHECK(session::savePathFor(folder / "a.f3.toml", openFile(path)) == folder / "a.toml");
    CHECK(session::savePathFor(folder / "a.png", openSource("julia")) == folder / "a.toml");
    CHECK_THAT(session::saveScene(presetWith("julia"), path), Contains("place.orig.toml"));
    CHECK(readFile(folder / "place.orig.toml") == foreign);
    CHECK(openFile(path).scene == presetWith("julia"));
}

TEST_CASE("window: an export refuses another extension and a read-only file, and asks before it replaces frames") {
    Desktop desktop(filesWindow);
    desktop.launch({sceneFile(
        desktop.home(), "animation.fps = 2\nescape.iterations = 20\nkeyframe = [{time = 0}, {time = 1, view.x = 0}]")});
    const Path folder = desktop.workingFolder();
    for (const char* name : {"001.png", "kept.png"}) writeFile(folder / name, "precious");
    permissions(folder / "kept.png", std::filesystem::perms::owner_read);
    desktop.xdotool("mousemove 450 230 key ctrl+e");
    for (const char* name : {"x.jpg", "x.stl", "kept.png", "kept.png", "%03d.png"}) desktop.enterText(name);
    observeFor(3);
    CHECK(namesIn(folder) == Strings{"001.png", "kept.png"});
    CHECK(readFile(folder / "001.png") == "precious");
    desktop.xdotool("key Return");
    CHECK(eventually([&] { return readFile(folder / "001.png").starts_with("\x89PNG"); }));
    CHECK(readFile(folder / "kept.png") == "precious");
}

TEST_CASE("exports: a mesh or a location is offered only where it can be made") {
    const TempFolder folder;
    const auto isOffered = [](const Scene& scene, const std::string& extension) {
        return std::ranges::find(SingleFile::all(), extension, &SingleFile::extension)->supports(scene);
    };
    CHECK_FALSE(isOffered(presetWith("mandelbulb"), ".stl"));
    CHECK_FALSE(isOffered(presetWith("burning-ship", {"escape.power=6"}), ".kfr"));
    int meshes = 0;
    for (const auto& [name, scene] : presetsOf("solids")) {
        if (!isOffered(scene, ".stl")) continue;
        CAPTURE(name);
        CHECK(runDescant({"render", name, "--set", "solids.level=1", "-o", folder / "a.stl"}).status == 0);
        ++meshes;
    }
    CHECK(meshes >= 5);
}

TEST_CASE("window: quitting during an export asks first") {
    Desktop desktop(filesWindow);
    desktop.launch({"julia-morph", "--time", "0"});
    desktop.xdotool("mousemove 450 200 key ctrl+e");
    desktop.enterText("long.mp4");
    REQUIRE(eventually([&] { return exists(desktop.workingFolder() / "long.mp4.parts"); }));
    desktop.perform("key ctrl+q, key Escape, key ctrl+q");
    REQUIRE(desktop.program().isRunning());
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: ticking Julia set deep in the Mandelbrot set frames the centre's set, and unticking returns") {
    Desktop desktop({1600, 700});
    const Scene deep = sceneWith({"view.x=0.000000000000000000000000000000123", "view.y=1", "view.radius=1e-30"});
    desktop.launch({sceneFile(desktop.home(), writeScene(deep))});
    desktop.click("escape.julia");
    const Scene julia = desktop.savedScene([](const Scene& scene) { return scene[params::escapeJulia]; });
    CHECK(julia[params::escapeConstant] == Value(Value::List{deep[params::viewX], deep[params::viewY]}));
    CHECK(julia == familyOf(julia).fitToView(julia));
    desktop.click("escape.julia");
    CHECK(desktop.savedScene([](const Scene& scene) { return !scene[params::escapeJulia]; }) == deep);
}

}  // namespace descant::test
