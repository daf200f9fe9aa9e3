#include <fmt/core.h>
#include <set>

#include "fixtures/auto_engine.h"
#include "gpu/gpu_check.h"
#include "support/catch.h"

namespace descant::test {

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
        {"googol", "MOCK_FAULT=(state.count, bla.steps)=>(state.count, bla.steps + 1u)", "deep-zoom"},
        {"mandelbrot", "MOCK_FAULT=uniform int stepBudget;=>no GLSL", "rejected a shader"},
        {"newton", "MOCK_FAULT=(scale / norm)=>(1.02 * scale / norm)", "typed formulas in doubles"},
        {"barnsley-fern", "MOCK_FAULT=total.yw += carry;=>total.x *= 2u;", "chaos games"},
        {"menger-sponge", "MOCK_FAULT=depth += dist;=>depth += 3.0f * dist;", "self-similar solids"},
        {"hilbert", "MOCK_FAULT=rgba.rgb * rgba.w=>rgba.bgr * rgba.w", "lines and shapes"},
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

}  // namespace descant::test
