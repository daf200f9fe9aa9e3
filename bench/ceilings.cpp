// Compares the speed of the shallow-zoom kernels with that of the simplest code that could do their work.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "base/clock.h"
#include "devices/gl_context.h"
#include "families/family_list.h"
#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"
#include "gpu/gpu_families.h"
#include "platform/threads.h"
#include "scene/view/common_parameters.h"

namespace {

using namespace descant;

#ifdef __AVX512F__
constexpr std::size_t simdBytes = 64;
#else
constexpr std::size_t simdBytes = 32;
#endif
using Doubles [[gnu::vector_size(simdBytes)]] = double;

constexpr Size ceilingSize{1920, 1080};

template <class Work>
double minSecondsOf(const Work& work) {
    double least = HUGE_VAL;
    for (int run = 0; run < 5; ++run) {
        const double began = now();
        work();
        least = std::min(least, now() - began);
    }
    return least;
}

/// Measures the steps per second of z^2 + c with no escape test, on `Vectors` interleaved SIMD vectors.
template <std::size_t Vectors>
double bareRate() {
    constexpr int steps = 10'000'000;
    volatile double seen = -0.1;
    return steps * static_cast<double>(Vectors * simdBytes) / sizeof(double) / minSecondsOf([&] {
               std::array<Doubles, Vectors> re{};
               std::array<Doubles, Vectors> im{};
               const Doubles c = re[0] + seen;
               for (Doubles& start : re) start += seen;
               for (int step = 0; step < steps; ++step) {
#pragma GCC unroll 8
                   for (std::size_t k = 0; k < Vectors; ++k) {
                       const Doubles next = re[k] * re[k] + (c - im[k] * im[k]);
                       im[k] = (re[k] + re[k]) * im[k] + c;
                       re[k] = next;
                   }
               }
               for (const Doubles& end : re) seen = 0 * end[0] - 0.1;
           });
}

/// Renders a view's raw counts, and returns the time in seconds and the sum of the counts.
std::pair<double, double> timeCounts(const std::string& view, int limit, Engine engine) {
    Scene scene = parseScene(fmt::format("view = {{{}}}\nescape.iterations = {}", view, limit));
    std::vector<std::int64_t> counts(ceilingSize.area());
    const auto renderer = makeRenderer(scene, engine);
    const double seconds = minSecondsOf([&] {
        scene.set(params::seed, scene[params::seed] + 1);  // A new seed prevents reuse of samples.
        renderer->start({.scene = scene, .size = ceilingSize, .output = RenderRequest::Output::Raw});
        while (!renderer->advance(0.1, Renderer::Blocking::MayWait).finished) continue;
    });
    std::memcpy(counts.data(), renderer->raw().bytes.data(), 8 * counts.size());
    double sum = 0;
    for (const std::int64_t count : counts) sum += static_cast<double>(count < 0 ? limit : count);
    return {seconds, sum};
}

double plainShaderSeconds(glm::vec2 centre, float radius, int limit) {
    const gl::Program program{{GL_VERTEX_SHADER, gl::shaderSource("common/fullscreen.vert.glsl", 410, "")},
                              {GL_FRAGMENT_SHADER, R"(#version 410 core
        uniform vec2 centre; uniform float radius; uniform int limit; out vec4 colour;
        void main() {
            vec2 c = centre + radius * (gl_FragCoord.xy - vec2(960, 540)) / 540.0, z = vec2(0);
            int count = 0;
            for (; count < limit && dot(z, z) <= 1048576.0; ++count) z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
            colour = vec4(count) / float(limit);
        })"}};
    program.use();
    program.set("centre", centre);
    program.set("radius", radius);
    program.set("limit", limit);
    const gl::Texture target(ceilingSize, GL_RGBA8);
    const gl::RenderTargetScope drawing(target);
    const gl::VertexArray noVertices;
    glBindVertexArray(noVertices.id());
    return minSecondsOf([] {
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glFinish();
    });
}

}  // namespace

int main() try {
    const devices::GlContext context;
    fmt::print("| View | GPU engine (s) | Plain fragment shader (s) | Ratio |\n|---|---|---|---|\n");
    for (const auto& [x, y, radius] : {std::array{-0.5F, 0.0F, 1.25F}, {-0.75F, 0.2F, 0.1F}, {-0.1F, 0.95F, 0.1F}}) {
        const double ours =
            timeCounts(fmt::format("x = {}, y = {}, radius = {}", x, y, radius), 1000, Engine::Gpu).first;
        const double plain = plainShaderSeconds({x, y}, radius, 1000);
        fmt::print("| {} + {}i, radius {} | {:.2f} | {:.2f} | {:.2f} |\n", x, y, radius, ours, plain, plain / ours);
    }
    limitThreads(1);
    const auto [seconds, steps] =
        timeCounts("x = -0.743643887037, y = 0.131825904205, radius = 1e-9", 5000, Engine::Cpu);
    const double bare = std::max({bareRate<4>(), bareRate<6>(), bareRate<8>()});
    fmt::print(
        "\nOn one thread the CPU engine counts {:.1f} billion steps a second, {:.0f}% of a bare loop's {:.1f}.\n",
        steps / seconds / 1e9, 100 * steps / seconds / bare, bare / 1e9);
} catch (const std::exception& error) {
    std::ignore = std::fputs(error.what(), stderr);
    return 1;
}
