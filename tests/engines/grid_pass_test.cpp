// Grid passes, which reuse samples while the view moves, against pictures that are drawn from nothing.
#include <glm/glm.hpp>

#include "render/grid/sample_grid.h"
#include "support/catch.h"
#include "support/gpu/test_context.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr Size passWindow{128, 72};

RenderRequest plainPass(const Scene& scene) {
    return {.scene = scene, .size = passWindow, .interactive = true};
}

/// A pass over a crop of the scene's view, which becomes its own view, `level` levels finer than the scene's pixels.
RenderRequest gridPass(const Scene& scene, int level, const Crop& crop) {
    RenderRequest request = plainPass(scene);
    croppedView(View::of(scene), crop).writeTo(request.scene);
    const Crop lattice =
        cropIn(View::of(request.scene), View::of(scene)) * latticeAtLevel(pixelCentres(passWindow), level);
    const GridPicture picture = pictureCovering(lattice, wholePicture(passWindow));
    request.size = picture.size;
    request.grid = picture.placement;
    return request;
}

struct DrawnPass {
    Picture picture;
    double pixels = 0;  ///< Those that are not blank.
    double newSamples = 0;
};

DrawnPass drawPass(Renderer& renderer, const RenderRequest& request) {
    renderer.start(request);
    RenderStatus status;
    while (!status.finished) status = renderer.advance(1, Renderer::Blocking::MayWait);
    const Picture picture{request.size, renderer.film()->pixels()};
    const auto pixels = std::ranges::count_if(picture.pixels, [](Pixel pixel) { return pixel.a == 255; });
    return {picture, static_cast<double>(pixels), status.newSamples};
}

std::vector<Scene> scenesForGrids() {
    const Scene seahorses = sceneWith({"view.x=-0.745", "view.y=0.18", "view.radius=0.05", "escape.iterations=300"});
    return {with(seahorses, {"colour.method=relief", "view.rotation=25"}),
            with(seahorses, {"colour.method=distance", "view.mirror=true"}),
            with(seahorses, {"colour.method=stripes", "colour.interior=period"}),
            with(seahorses, {"colour.method=relief", "view.stretch=3", "view.stretch_angle=40"}),
            sceneWith({"view.x=0", "view.y=1", "view.radius=1e-100"}),
            sceneWith({"escape.julia=true", "view.x=0", "escape.iterations=100"}),
            sceneWith({"escape.formula=z^3 - z + c", "view.x=0", "escape.iterations=60"})};
}

}  // namespace

TEST_CASE("grid pass: it has the colours of the plain picture of its view, on any level") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    for (int index = 0; const Scene& scene : scenesForGrids()) {
        const Picture plain = renderPicture(scene, passWindow, engine);
        REQUIRE(plain.colourCount() > 100);
        for (const int level : {0, 1, 2}) {
            CAPTURE(engine, index, level);
            const RenderRequest request = gridPass(scene, level, {});
            const Picture drawn = drawPass(*rendererFor(scene, engine), request).picture;
            const PixelMap map = PixelMap::between(SampleGrid::of(plainPass(scene)), SampleGrid::of(request)).value();
            Picture shared{passWindow};
            for (int y = 0; y < passWindow.height; ++y) {
                for (int x = 0; x < passWindow.width; ++x) {
                    const glm::ivec2 pixel = map({x, y}).value();
                    shared.pixels.push_back(drawn.at(pixel.x, pixel.y));
                }
            }
            // Floats round a point differently on each level, which shows where orbits are chaotic.
            CHECK(agreement(shared, plain, 2) > (engine == Engine::Cpu ? 0.999 : 0.97));
        }
        ++index;
    }
}

TEST_CASE("grid pass: reused samples give the picture that new ones would, and are not computed again") {
    struct Step {
        int level;
        Crop crop;
        double newShare;
    };
    const std::array<Step, 5> steps{{{1, {glm::dmat2(0.7), {0.1, 0.05}}, 0.5},
                                     {2, {glm::dmat2(0.5), {0.2, 0.1}}, 0.5},
                                     {1, {glm::dmat2(0.65), {0.1, 0.05}}, 0},      // Back, within the older pass.
                                     {1, {glm::dmat2(0.65), {0.1, 0.375}}, 0.25},  // A pan by a quarter.
                                     {3, {glm::dmat2(0.3), {0.1, 0.3}}, 0.75}}};
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    for (int index = 0; const Scene& scene : scenesForGrids()) {
        const auto renderer = rendererFor(scene, engine);
        const Picture before = drawPass(*renderer, plainPass(scene)).picture;
        for (const Step& step : steps) {
            CAPTURE(engine, index, &step - steps.data());
            const RenderRequest request = gridPass(scene, step.level, step.crop);
            const DrawnPass reused = drawPass(*renderer, request);
            const DrawnPass fresh = drawPass(*rendererFor(scene, engine), request);
            CHECK(fresh.newSamples == fresh.pixels);
            CHECK(reused.pixels == fresh.pixels);
            CHECK(reused.newSamples / reused.pixels == Approx(step.newShare).margin(0.02));
            CHECK(agreement(reused.picture, fresh.picture, 2) > (engine == Engine::Cpu ? 0.999 : 0.97));
        }
        CHECK(agreement(drawPass(*renderer, plainPass(scene)).picture, before, 0) > 0.999);
        ++index;
    }
}

TEST_CASE("grid pass: it reuses nothing of another fractal, and outlives a picture that was cancelled") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    const Scene scene = scenesForGrids().front();
    const auto renderer = rendererFor(scene, engine);
    drawPass(*renderer, plainPass(scene));

    // This picture is far too large to finish.
    renderer->start({.scene = scene, .size = {4000, 2250}, .interactive = true});
    RenderStatus status;
    while (!status.prepared) status = renderer->advance(1e-4, Renderer::Blocking::MayWait);
    const DrawnPass kept = drawPass(*renderer, gridPass(with(scene, {"colour.offset=0.4"}), 0, {glm::dmat2(0.9)}));
    if (status.samples < 0.5) CHECK(kept.newSamples == 0);

    const DrawnPass other = drawPass(*renderer, gridPass(with(scene, {"escape.power=3"}), 0, {glm::dmat2(0.9)}));
    CHECK(other.newSamples == other.pixels);
}

TEST_CASE("grid pass: undecided points are computed again when the automatic limit rises") {
    const TestContext context;
    const Engine engine = GENERATE(Engine::Cpu, Engine::Gpu);
    // In the neck at -3/4 a point takes about pi / y steps to escape, so a few of these pixels are late.
    const Scene wide = sceneWith({"view.x=-0.75", "view.y=0", "view.radius=0.5", "colour.scale=log"});
    const auto renderer = rendererFor(wide, engine);
    std::vector<std::string> limits;
    for (const int level : {0, 4, 8, 12, 16}) {
        CAPTURE(engine, level);
        const RenderRequest request = gridPass(wide, level, {glm::dmat2(std::exp2(-level / 2.0))});
        const Picture reused = drawPass(*renderer, request).picture;
        limits.push_back(renderer->advance(0, Renderer::Blocking::ReturnAtOnce).note);
        const Picture fresh = drawPass(*rendererFor(wide, engine), request).picture;
        const Pixel inside = fresh.at(2, fresh.size.height / 2);
        const auto isInside = [&](Pixel pixel) { return glm::distance(glm::vec4(pixel), glm::vec4(inside)) < 2; };
        CHECK(std::ranges::count_if(reused.pixels, isInside) <= std::ranges::count_if(fresh.pixels, isInside));
    }
    CHECK(limits.front() != limits.back());
}

}  // namespace descant::test
