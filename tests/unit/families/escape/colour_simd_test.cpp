#include "families/escape/cpu/colour_simd.h"
#include "families/escape/planner.h"
#include "math/random.h"
#include "render/colour/encode.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("SIMD colours: they are the shaders' colours") {
    const std::string method = GENERATE("smooth", "relief");
    const std::string scale = GENERATE("auto", "linear", "root", "log");
    const Scene scene = sceneWith({"colour.method=" + method, "colour.scale=" + scale, "colour.density=0.7",
                                   "colour.offset=-2.3", "colour.light=20"});
    const auto plan = escape::Planner(Engine::Cpu).plan({.scene = scene, .size = {64, 36}}, {});
    Random random(1, 0);
    std::vector<escape::Sample> samples(1003);
    for (escape::Sample& sample : samples) {
        const double steepness = std::pow(10, 20 * random.uniform() - 4);
        sample = {static_cast<unsigned>(std::pow(10, 5 * random.uniform())), static_cast<float>(random.uniform()),
                  steepness * (glm::dvec2(random.uniform(), random.uniform()) - 0.5)};
    }
    samples[5].count = escape::glsl::undecided;
    samples.back().count = escape::glsl::provenInside;
    std::vector<glm::vec3> colours(samples.size());
    escape::colourSamples(plan->colouring, samples, colours.data());
    std::vector<Pixel> pixels(samples.size());
    ditherToSrgb(colours, 1, {40, 7}, plan->uniforms().seed, pixels.data());

    escape::Shader shader(plan->colouring);
    int unequal = 0;
    for (std::size_t at = 0; at < samples.size(); ++at) {
        CHECK(glm::distance(colours[at], shader.colourOf(samples[at])) < 1e-3);
        const Pixel expected(shader.displayColour(glm::clamp(colours[at], 0.0F, 1.0F), {40 + at, 7}), 255);
        CHECK(glm::distance(glm::vec4(pixels[at]), glm::vec4(expected)) < 1.8);
        unequal += static_cast<int>(pixels[at] != expected);
    }
    CHECK(unequal < 20);
}

TEST_CASE("SIMD colours: the short cuts for Julia sets change no count and no colour") {
    const std::string method = GENERATE("smooth", "relief", "distance", "stripes");
    const std::string iterations = GENERATE("5", "251", "2000");
    const Scene scene = sceneWith({"escape.julia=true", "view.x=0", "view.rotation=30", "colour.method=" + method,
                                   "escape.iterations=" + iterations});
    CAPTURE(method, iterations);
    constexpr Size size{101, 75};
    // Colouring by period rules out the ShallowJuliaKernel, and rendering a band rules out the use of symmetry.
    const Scene general = with(scene, {"colour.interior=period"});
    const auto renderer = familyOf(scene).makeCpuRenderer();
    complete(*renderer, {.scene = scene, .size = size, .firstRow = 1, .rows = size.height - 1});
    const Picture whole = renderPicture(scene, size);
    CHECK(std::ranges::equal(renderer->film()->pixels(), std::span(whole.pixels).subspan(size.width)));
    CHECK(agreement(whole, renderPicture(general, size), 1) > 0.999);
}

}  // namespace descant::test
