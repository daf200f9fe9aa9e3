// How `auto` picks an engine, and what happens when the driver is at fault. mock_driver/ plants the faults.
#include <fmt/core.h>

#include <set>

#include "base/text.h"
#include "devices/gl_context.h"
#include "families/presets.h"
#include "gpu/gpu_check.h"
#include "gpu/gpu_families.h"
#include "support/catch.h"
#include "support/desktop.h"

namespace descant::test {
namespace {

constexpr const char* mockDriver = "LD_PRELOAD=" DESCANT_MOCK_DRIVER;
/// This makes Mesa give its software driver another name, so that Descant takes it for hardware.
constexpr const char* posingAsHardware = "force_gl_renderer=Some GPU";
constexpr const char* quietMesa = "MESA_DEBUG=silent";  // Else it announces the new name.
/// A fault that makes one term of each complex product 1% too large.
constexpr const char* wrongProducts = "MOCK_FAULT=a.x * b.y + a.y * b.x=>a.x * b.y + a.y * b.x * 1.01";
constexpr Size autoSize{96, 54};
constexpr Size mockWindowSize{480, 270};

/// Renders in one state folder, so that later runs see the checks of earlier ones.
class Machine {
public:
    explicit Machine(Strings settings) : settings_(std::move(settings)) {
        settings_.insert(settings_.end(),
                         {mockDriver, quietMesa, "DESCANT_GPU=1", "XDG_STATE_HOME=" + folder_ / "state"});
    }

    [[nodiscard]] Outcome run(const Strings& arguments, const Strings& more = {}) const {
        Strings all = settings_;
        all.insert(all.end(), more.begin(), more.end());
        return runDescant(arguments, all);
    }
    [[nodiscard]] Outcome render(const std::string& preset, const Strings& options = {},
                                 const Strings& more = {}) const {
        Strings arguments{"render", preset, "-o", folder_ / "a.png", "--size", "96x54", "--samples", "1"};
        arguments.insert(arguments.end(), options.begin(), options.end());
        return run(arguments, more);
    }
    [[nodiscard]] Picture picture() const { return loadPng(folder_ / "a.png"); }
    /// True if the picture is exactly the CPU engine's. For the presets used here, the GPU's differs in a few pixels.
    [[nodiscard]] bool drewOnCpu(const std::string& preset) const {
        return agreement(picture(), renderPicture(presetWith(preset), autoSize), 0) == 1;
    }
    [[nodiscard]] std::string file(const std::string& name) const { return folder_ / name; }
    [[nodiscard]] std::vector<Path> verdictFiles() const {
        std::vector<Path> files = filesIn(folder_.path() / "state/descant/gpu-checks");
        std::erase_if(files, [](const Path& each) { return each.filename() == "lock"; });
        return files;
    }

private:
    TempFolder folder_;
    Strings settings_;
};

}  // namespace

TEST_CASE("auto engine: every kind of picture has a check, and every check shows structure") {
    std::set<std::string_view> checked;
    for (const auto& [kind, scenes] : checkedKinds()) {
        checked.insert(kind.name);
        for (const auto& [name, scene] : scenes) {
            CAPTURE(name);
            CHECK(renderPicture(scene, {48, 27}).colourCount() > 30);
        }
    }
    std::set<std::string_view> used;
    for (const Preset& each : allPresets()) {
        Scene scene = each.scene();
        for (const char* closeUp : {"view.radius=1e-9", "camera.distance=1e-9", "escape.precision=high", "seed=1"}) {
            used.insert(gpuFamilyOf(scene).pictureKind({.scene = scene, .size = autoSize}).name);
            const std::string key(split(closeUp, '=').front());
            if (std::ranges::count(scene.parameters(), key, &Parameter::key) != 0) scene = with(scene, {closeUp});
        }
    }
    CHECK(used == checked);
}

TEST_CASE("auto engine: a sound driver passes every check, also with hostile arithmetic, and bench reports that") {
    const Machine machine({posingAsHardware, "MOCK_HOSTILE=1"});
    const Outcome bench = machine.run({"bench", "--size", "8x4", "--engine", "gpu"});
    CHECK(bench.status == 0);
    CHECK_THAT(bench.out, Contains("Some GPU, by ") && Contains("1 Some GPU") && !Contains("FAILED"));
    for (const CheckedKind& checked : checkedKinds()) CHECK_THAT(bench.out, Contains(std::string(checked.kind.name)));
    CHECK(machine.verdictFiles().size() == checkedKinds().size());
    CHECK(machine.render("seahorse-valley").err.empty());
    CHECK_FALSE(machine.drewOnCpu("seahorse-valley"));
}

TEST_CASE("auto engine: a fault in a shader is found, and the CPU draws that kind of picture") {
    const auto [preset, fault, cause] = GENERATE(table<std::string, std::string, std::string>({
        {"seahorse-valley", wrongProducts, "% of the pixels"},
        {"googol", "MOCK_FAULT=state.count += steps;=>state.count += steps + 1u;", "deep-zoom"},
        {"mandelbrot", "MOCK_FAULT=uniform int stepBudget;=>no GLSL", "rejected a shader"},
        {"newton", "MOCK_FAULT=(scale / norm)=>(1.02 * scale / norm)", "typed formulas in doubles"},
        {"barnsley-fern", "MOCK_FAULT=total.yw += carry;=>total.x *= 2u;", "chaos games"},
        {"menger-sponge", "MOCK_FAULT=depth += apart;=>depth += 3.0f * apart;", "self-similar solids"},
        {"hilbert", "MOCK_FAULT=ink.rgb * ink.w=>ink.bgr * ink.w", "lines and shapes"},
    }));
    CAPTURE(preset);
    const Machine machine({posingAsHardware, fault});
    const Outcome forced = machine.render(preset, {"--engine", "gpu"});
    CHECK((forced.status == 1 || agreement(machine.picture(), renderPicture(presetWith(preset), autoSize), 4) < 0.95));
    // The second run reads the saved verdict.
    for (int run = 0; run < 2; ++run) {
        const Outcome outcome = machine.render(preset);
        CHECK(outcome.status == 0);
        CHECK_THAT(outcome.err, Contains("Some GPU fails its check") && Contains(cause));
        CHECK(std::ranges::count(outcome.err, '\n') == 1);
        CHECK(machine.drewOnCpu(preset));
    }
}

TEST_CASE("auto engine: other kinds stay on the GPU, and a new driver is checked afresh") {
    const Machine machine({posingAsHardware, wrongProducts});
    CHECK_THAT(machine.render("mandelbrot").err, Contains("named formulas"));
    CHECK(machine.render("barnsley-fern").err.empty());
    CHECK_FALSE(machine.drewOnCpu("barnsley-fern"));
    CHECK_THAT(machine.run({"bench", "--size", "8x4", "--engine", "gpu"}).out,
               Catch::Matchers::Matches(
                   R"([^]*named formulas +auto takes the CPU  FAILED[^]*chaos games +auto takes the GPU  passed[^]*)"));
    CHECK(machine.render("mandelbrot", {}, {"MOCK_FAULT=", "force_gl_renderer=Newer GPU"}).err.empty());
}

TEST_CASE("auto engine: a shader that fails only outside the check still gives the picture") {
    const Machine machine({posingAsHardware, "MOCK_FAULT=#define POWER 3=>no GLSL"});
    const Outcome outcome = machine.render("cubic");
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, Contains("the GPU engine failed") && Contains("rejected a shader"));
    CHECK(machine.drewOnCpu("cubic"));
}

TEST_CASE("auto engine: a driver that crashes in the check is given up after the second time") {
    const Machine machine({posingAsHardware, "MOCK_FAULT=uniform int stepBudget;=>crash"});
    for (int run = 0; run < 2; ++run) CHECK(machine.render("mandelbrot").status < 0);
    CHECK_THAT(machine.render("mandelbrot").err, Contains("twice ended in a crash"));
    CHECK(machine.drewOnCpu("mandelbrot"));
}

TEST_CASE("auto engine: doubles go to the engine that was measured to be faster, and damaged verdicts are renewed") {
    const Machine machine({posingAsHardware});
    REQUIRE(machine.render("barnsley-fern").status == 0);
    const Path floats = machine.verdictFiles().at(0);
    CHECK(readFile(floats) == "passed 0\n");
    remove(floats);
    REQUIRE(machine.render("logistic").status == 0);
    const Path doubles = machine.verdictFiles().at(0);
    CHECK(std::stod(readFile(doubles).substr(7)) > 0);

    // This GPU is faster than one thread, and slower than two.
    writeFile(doubles, "passed 1.5\n");
    for (const int threads : {1, 2}) {
        CHECK(machine.render("logistic", {fmt::format("--threads={}", threads)}).err.empty());
        CHECK(machine.drewOnCpu("logistic") == (threads == 2));
    }
    writeFile(doubles, GENERATE("", "passed \xFF\xFE"));
    CHECK(machine.render("logistic").err.empty());
    CHECK(std::stod(readFile(doubles).substr(7)) > 0);
}

TEST_CASE("auto engine: a state folder that cannot be written stops nothing") {
    const Machine machine({posingAsHardware, wrongProducts});
    const Outcome outcome = machine.render("mandelbrot", {}, {"XDG_STATE_HOME=/dev/null/state"});
    CHECK(outcome.status == 0);
    CHECK(machine.drewOnCpu("mandelbrot"));
}

TEST_CASE("auto engine: an export that meets a GPU reset goes on with the CPU, or says why it stopped") {
    const Machine machine({posingAsHardware});
    REQUIRE(machine.render("seahorse-valley").status == 0);
    const Strings reset{"MOCK_RESET=" + machine.file("reset")};
    writeFile(machine.file("reset"), "");
    CHECK_THAT(machine.render("seahorse-valley", {}, reset).err,
               Contains("reset the GPU") && Contains("the CPU draws"));
    CHECK(machine.drewOnCpu("seahorse-valley"));
    writeFile(machine.file("reset"), "");
    const Outcome forced = machine.render("seahorse-valley", {"--engine", "gpu"}, reset);
    CHECK(forced.status == 1);
    CHECK_THAT(forced.err, Contains("reset the GPU"));
}

TEST_CASE("auto engine: --gpu picks one of two GPUs by its name or number") {
    const Machine machine({"MOCK_GPUS=1", wrongProducts});
    const Picture right = renderPicture(presetWith("mandelbrot"), autoSize);
    for (const auto& [choice, isSound] : {std::pair{"1", false}, {"2", true}, {"discr", true}, {"Integrated", false}}) {
        CAPTURE(choice);
        REQUIRE(machine.render("mandelbrot", {"--engine", "gpu", "--gpu", choice}).status == 0);
        CHECK((agreement(machine.picture(), right, 6) > 0.97) == isSound);
    }
    const Outcome unknown = machine.render("mandelbrot", {"--gpu", "Voodoo"});
    CHECK(unknown.status == 2);
    CHECK_THAT(unknown.err, Contains(R"(no GPU "Voodoo"; 1 is Integrated, and 2 is Discrete)"));
}

TEST_CASE("window: with two GPUs, an export runs on the one that the window has") {
    Desktop desktop(mockWindowSize);
    desktop.launch({"mandelbrot", "--engine", "gpu"}, {mockDriver, "MOCK_GPUS=1", wrongProducts});
    desktop.xdotool("key ctrl+e");
    desktop.enterText("own.npy");
    const Path exported = desktop.workingFolder() / "own.npy";
    REQUIRE(eventually([&] { return exists(exported); }));
    const Machine sound({});
    REQUIRE(sound.run({"render", "mandelbrot", "-o", sound.file("a.npy"), "--engine", "gpu"}).status == 0);
    const bool isSame = readFile(exported) == readFile(sound.file("a.npy"));
    CHECK(isSame);
    CHECK(desktop.quit().status == 0);
}

TEST_CASE("window: with the paths for hardware it shows the GPU engine's picture of each family") {
    const std::string preset = GENERATE("googol", "sierpinski-gasket", "menger-sponge", "hilbert", "clouds");
    CAPTURE(preset);
    const devices::GlContext context;
    const Scene scene = presetWith(preset);
    const auto renderer = makeRenderer(scene, Engine::Gpu);
    complete(*renderer, {.scene = scene, .size = mockWindowSize, .interactive = true});
    const Picture expected{mockWindowSize, renderer->film()->pixels()};
    Desktop desktop(mockWindowSize);
    desktop.launch({preset}, {posingAsHardware, quietMesa});
    desktop.xdotool("key Tab");
    CHECK(desktop.waitUntilShown(expected));
    // A zoom and its undoing go through the passes of a moving view.
    desktop.xdotool("mousemove 200 100 click --repeat 3 4");
    std::ignore = desktop.savedScene([&](const Scene& saved) { return saved.changeFrom(scene) != Invalidation::None; });
    desktop.xdotool("sleep 1 key ctrl+z");
    CHECK(desktop.waitUntilShown(expected));
    const Outcome outcome = desktop.quit();
    CHECK(outcome.status == 0);
    CHECK(outcome.err.empty());
}

TEST_CASE("window: a fault in a shader leaves the right picture on screen") {
    Desktop desktop(mockWindowSize);
    desktop.launch({"mandelbrot"}, {mockDriver, posingAsHardware, wrongProducts});
    desktop.xdotool("key Tab");
    CHECK(desktop.waitUntilShown(renderPicture(presetWith("mandelbrot"), mockWindowSize)));
}

TEST_CASE("window: after a GPU reset it goes on with the scene and its history, and after another on the CPU") {
    Desktop desktop(mockWindowSize);
    const std::string reset = desktop.home() / "reset";
    // Xvfb's GLX has no contexts that give notice of resets.
    desktop.launch({"julia"}, {mockDriver, posingAsHardware, "SDL_VIDEO_X11_FORCE_EGL=1", "MOCK_RESET=" + reset});
    const Scene start = presetWith("julia");
    desktop.xdotool("key plus");
    std::ignore =
        desktop.savedScene([&](const Scene& saved) { return View::of(saved).radius < View::of(start).radius; });
    for (int resets = 0; resets < 2; ++resets) {
        writeFile(reset, "");
        REQUIRE(eventually([&] { return !exists(Path(reset)); }));
    }
    desktop.xdotool(
        "sleep 2 search --sync --onlyvisible --name Descant windowfocus --sync sleep 0.5 key ctrl+z key Tab");
    CHECK(desktop.waitUntilShown(renderPicture(start, mockWindowSize)));
    CHECK(desktop.quit().status == 0);
}

}  // namespace descant::test
