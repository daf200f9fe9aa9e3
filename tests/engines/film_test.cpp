#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::vector<glm::vec3> linearRgbOf(const Scene& scene, Engine engine, float ceiling) {
    const auto renderer = makeRenderer(scene, engine);
    complete(*renderer,
             {.scene = scene, .size = {64, 36}, .samples = 2, .keepsLinearRgb = true, .sampleCeiling = ceiling});
    return renderer->film()->linearRgb();
}

}  // namespace

TEST_CASE("film: a higher ceiling keeps highlights above white, on both engines") {
    const TestContext context;
    const Scene scene = sceneWith({"colour.method=stripes", "colour.strength=3", "colour.palette=[[0, '#ffffff']]"});
    const auto brightest = [&](Engine engine, float ceiling) {
        return std::ranges::max(linearRgbOf(scene, engine, ceiling), {}, [](glm::vec3 rgb) { return rgb.g; }).g;
    };
    for (const Engine engine : {Engine::Cpu, Engine::Gpu}) {
        CHECK(brightest(engine, 1) == 1);
        // The brightest stripe multiplies the palette by 2^(1.5 - 0.45).
        CHECK(brightest(engine, 100) == Approx(std::exp2(1.05)).epsilon(0.01));
    }
}

TEST_CASE("film: every family has a GPU engine, whose linear RGB is as bright as the CPU's") {
    const TestContext context;
    for (const Family* family : allFamilies()) {
        CAPTURE(family->name);
        const auto total = [&](Engine engine) {
            double sum = 0;
            for (const glm::vec3& rgb : linearRgbOf(presetsOf(family->name).front().second, engine, 1)) sum += rgb.g;
            return sum;
        };
        CHECK(total(Engine::Gpu) == Approx(total(Engine::Cpu)).epsilon(0.02));
    }
}

}  // namespace descant::test
