// The shaders and their OpenGL calls keep to what the specifications promise.
#include <fmt/core.h>

#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "scene/view/common_parameters.h"
#include "support/catch.h"
#include "support/dive.h"
#include "support/exact_counts.h"
#include "support/gpu/hostile_glsl.h"
#include "support/gpu/shader_edit.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

/// Runs statements that set `result`, with a NaN, an infinity, a denormal and 0 that no compiler can foresee.
float resultOfGlsl(const std::string& statements) {
    const std::string source = fmt::format(
        "#version 430 core\nlayout(local_size_x = 1) in;\n"
        "layout(std430, binding = 0) buffer Values {{ float nan; float infinite; float denormal; float zero; "
        "float result; }};\nvoid main() {{ {} }}\n",
        statements);
    const gl::Program program{{GL_COMPUTE_SHADER, source}};
    std::array<float, 5> values{NAN, HUGE_VALF, 1e-42F, 0, 0};
    gl::Buffer buffer;
    buffer.assignOne(values);
    buffer.bindStorage(0);
    program.use();
    glDispatchCompute(1, 1, 1);
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
    buffer.download(values.data());
    return values.back();
}

bool awaitsUpdateBarrier = false;
int updatesWithoutBarrier = 0;
int bufferUpdates = 0;

/// Makes a function of the OpenGL loader call `Before` first.
template <auto& Entry, auto Before>
void watchGlCall() {
    static auto real = Entry;
    Entry = [](auto... arguments) {
        Before(arguments...);
        real(arguments...);
    };
}

}  // namespace

TEST_CASE("shader rules: the hostile mode breaks code that relies on what GLSL leaves open, and nothing else") {
    const TestContext context;
    const ShaderEdit hostile(withHostileArithmetic);
    for (const char* reliance :
         {"!(nan <= 1.0)", "isnan(nan)", "nan != nan", "isinf(infinite)", "infinite > 1.0", "denormal > 0.0",
          "log(zero) < 0.0", "atan(zero, zero) < 4.0", "!all(lessThan(vec2(nan), vec2(1.0)))"}) {
        CAPTURE(reliance);
        CHECK(resultOfGlsl(fmt::format("result = {} ? 1.0 : 0.0;", reliance)) == 0);
    }
    CHECK(std::isinf(resultOfGlsl("result = min(infinite, 2.0);")));
    CHECK(resultOfGlsl("float first, sum; sum += 1.0; result = sum;") > 1e9);
    CHECK(resultOfGlsl("for (int at = 0; at < 9 >> 1; ++at) if (at + 1 > 2 == true && -zero <= zero) result += "
                       "clamp(float(at), 0.0, 2.5);") == 4.5);
}

TEST_CASE("shader rules: hostile arithmetic changes no picture") {
    const TestContext context;
    const Scene scene = GENERATE(
        presetWith("mandelbrot"), presetWith("power-50"), presetWith("ship-julia"), presetWith("googol"),
        presetWith("glow"), presetWith("sine-set"), presetWith("self-power"), presetWith("sine-exponential"),
        presetWith("newton-sine"), presetWith("escape-gasket"), presetWith("quilt"),
        presetWith("sine-set", {"escape.bailout=1e100", "colour.method=stripes"}),
        sceneWith({"escape.formula=|exp(z^2)| > 5 ? z / 2 + c : tan(1 / z)", "escape.start=c", "colour.method=glow"}),
        presetWith("henon", {"points.spread=3", "points.count=400000"}), presetWith("ueda-section"),
        presetWith("mandelbulb", {"solids.power=7.5"}), presetWith("mountains", {"terrain.water=1", "terrain.snow=0"}));
    INFO(scene[params::description]);
    constexpr Size small{49, 27};  // Odd sides put pixels on the axes and the origin.
    const Picture usual = renderPicture(scene, small, Engine::Gpu);
    const ShaderEdit hostile(withHostileArithmetic);
    CHECK(usual.colourCount() > 8);
    CHECK(agreement(usual, renderPicture(scene, small, Engine::Gpu), 3) > 0.98);
}

TEST_CASE("shader rules: every power is exact by perturbation, though a compiler may regroup its products") {
    const TestContext context;
    const int power = GENERATE(5, 7, 8, 9, 16, 31);
    const char* formula = power == 5 ? "burning-ship" : "mandelbrot";
    const Scene whole = sceneWith(
        {fmt::format("escape.power={}", power), fmt::format("escape.formula={}", formula), "escape.iterations=300"});
    const Scene scene = diveAlongBoundary(familyOf(whole).fitToView(whole), 1e-5, {0.4, 0.4}, 1, 100);
    REQUIRE(View::of(scene).radius < 2e-5);
    const std::vector<ExactPixel> exact = exactCounts(scene, {32, 18}, 40);
    REQUIRE(isInformative(exact, 40));
    CHECK(wrongCounts(renderCounts(scene, {32, 18}, Engine::Gpu), exact) == 0);
}

TEST_CASE(
    "shader rules: a barrier stands between a compute shader and the next clearing, filling or reading of a buffer") {
    const TestContext context;
    constexpr auto dispatched = [](auto...) { awaitsUpdateBarrier = true; };
    constexpr auto barrier = [](GLbitfield bits) {
        if ((bits & GL_BUFFER_UPDATE_BARRIER_BIT) != 0) awaitsUpdateBarrier = false;
    };
    constexpr auto updated = [](auto...) {
        ++bufferUpdates;
        updatesWithoutBarrier += awaitsUpdateBarrier ? 1 : 0;
    };
    watchGlCall<glad_glDispatchCompute, dispatched>();
    watchGlCall<glad_glDispatchComputeIndirect, dispatched>();
    watchGlCall<glad_glMemoryBarrier, barrier>();
    watchGlCall<glad_glClearBufferData, updated>();
    watchGlCall<glad_glBufferData, updated>();
    watchGlCall<glad_glCopyBufferSubData, updated>();
    watchGlCall<glad_glGetBufferSubData, updated>();
    for (const auto& [first, second] : {std::pair{"barnsley-fern", "lorenz"}, {"googol", "julia"}}) {
        // The first picture is abandoned in the middle.
        const Scene scene = presetWith(first);
        const auto renderer = makeRenderer(scene, Engine::Gpu);
        renderer->start({.scene = scene, .size = {640, 360}, .samples = 64});
        while (renderer->advance(0.01, Renderer::Blocking::MayWait).samples == 0) continue;
        countsOf(*renderer, {.scene = presetWith(second), .size = {32, 18}});
    }
    CHECK(bufferUpdates > 10);
    CHECK(updatesWithoutBarrier == 0);
}

}  // namespace descant::test
