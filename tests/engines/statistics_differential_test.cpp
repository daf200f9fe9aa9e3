// The differential test of the families whose pixels cannot be compared one by one. It compares statistics of images.
#include <fmt/core.h>

#include <numeric>

#include "base/text.h"
#include "families/points/model/parameters.h"
#include "math/decimal.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "support/catch.h"
#include "support/clouds.h"
#include "support/gpu/differential.h"
#include "support/gpu/test_context.h"
#include "support/random_choices.h"
#include "support/solids.h"

namespace descant::test {
namespace {

constexpr Size imageSize{48, 32};
constexpr int blockSide = 8;

/// Returns a preset of the family, with some numbers moved anywhere within their sliders or to an end, and some choices
/// changed. Parameters that set the amount of work stay as they are.
Scene variedPreset(const std::string& family, RandomChoices& random) {
    static std::map<std::string, std::vector<std::pair<std::string, Scene>>> presets;
    if (!presets.contains(family)) presets[family] = presetsOf(family);
    Scene scene = random.pick(presets[family]).second;
    scene.animation() = {};
    scene.set(params::seed, random.integer(0, 1000));
    for (const Parameter* parameter : scene.parameters()) {
        const std::string section(split(parameter->key, '.').front());
        const bool isDrawn = section == family || section == "colour" || section == "light" || section == "sky";
        if (!isDrawn || !scene.uses(*parameter) || parameter->key.ends_with(".kind") || !random.chance(0.25)) continue;
        if (parameter->type == &types::choice) scene.set(*parameter, random.pick(parameter->choices));
        if (parameter->type == &types::boolean) scene.set(*parameter, random.chance(0.5));
        if (parameter->type != &types::real) continue;
        const auto [low, high] = parameter->sliderRange();
        scene.set(*parameter, random.chance(0.2) ? random.pick({low, high}) : random.between(low, high));
    }
    return scene;
}

/// Mean colours of square blocks of pixels, in levels of 255.
std::vector<glm::dvec3> blockMeans(const Picture& picture) {
    const int columns = picture.size.width / blockSide;
    std::vector<glm::dvec3> means(picture.size.area() / blockSide / blockSide);
    for (int y = 0; y < picture.size.height; ++y) {
        for (int x = 0; x < picture.size.width; ++x) {
            const int block = y / blockSide * columns + x / blockSide;
            means[static_cast<std::size_t>(block)] += glm::dvec3(picture.at(x, y)) / (1.0 * blockSide * blockSide);
        }
    }
    return means;
}

/// The root mean square of the differences between blocks, in levels of 255.
double blockDistance(const Picture& a, const Picture& b) {
    const auto first = blockMeans(a);
    const auto second = blockMeans(b);
    const double squares = std::inner_product(first.begin(), first.end(), second.begin(), 0.0, std::plus(),
                                              [](glm::dvec3 x, glm::dvec3 y) { return glm::dot(x - y, x - y) / 3; });
    return std::sqrt(squares / static_cast<double>(first.size()));
}

/// Zooms in on a pixel that has points, by up to `octaves` doublings in all.
void zoomIntoCloud(Scene& scene, double octaves, RandomChoices& random) {
    for (int done = 0; done < octaves; done += 3) {
        const Density density = densityOf(with(scene, {"points.count=100000"}), imageSize);
        if (std::ranges::none_of(density, [](double fraction) { return fraction > 0; })) return;
        std::discrete_distribution<int> pixels(density.begin(), density.end());
        const auto [row, column] = std::div(pixels(random.engine()), imageSize.width);
        View view = View::of(scene);
        view.centre = view.pointAt(screenPointAt({column + 0.5, row + 0.5}, imageSize));
        view.radius = view.radius * std::exp2(-std::min(octaves - done, 3.0));
        view.writeTo(scene);
    }
}

Scene randomCloud(RandomChoices& random) {
    Scene scene = variedPreset("points", random);
    for (const Parameter* parameter : scene.namedParameters()) {
        if (scene[*parameter].is<double>() && random.chance(0.5))
            scene.set(*parameter, scene[*parameter].asReal() * random.between(0.9, 1.1));
    }
    scene = familyOf(scene).fitToView(scene);
    if (usesCamera(scene)) {
        scene.set(params::cameraYaw, random.between(-180, 180));
        scene.set(params::cameraDistance, toText(Camera::of(scene).distance * random.logBetween(0.1, 1.5), 3));
    } else if (random.chance(0.6)) {
        zoomIntoCloud(scene, points::isAffine(scene) ? random.logBetween(1, 60) : random.between(0, 5), random);
    }
    return scene;
}

/// Moves the camera towards the surface in the middle of the picture, halving the distance `halvings` times.
void approachSurface(Scene& scene, int halvings) {
    for (; halvings > 0; --halvings) {
        const float depth = depthsOf(scene, {1, 1}).front();
        if (!std::isfinite(depth) || depth <= 0) return;
        Camera camera = Camera::of(scene);
        camera.setDistanceKeepingEye(camera.distance * static_cast<double>(depth));
        camera.dolly(0.5, {});
        camera.writeTo(scene);
    }
}

Scene randomSolid(RandomChoices& random) {
    Scene scene = variedPreset("solids", random);
    if (random.chance(0.3)) scene.set(scene.find("solids.level"), random.between(0, 8));
    if (random.chance(0.3)) return scene;
    scene.set(params::cameraYaw, random.between(-180, 180));
    scene.set(params::cameraPitch, random.between(-80, 80));
    scene.set(params::cameraFov, random.logBetween(5, 150));
    scene = familyOf(scene).fitToView(scene);
    // A formula changes from floats to doubles after about 15 halvings.
    approachSurface(scene, random.integer(0, 30));
    return scene;
}

/// Returns the warning that a window of the usual size would show for the scene.
std::string warningOf(const Scene& scene) {
    const auto renderer = familyOf(scene).makeCpuRenderer();
    complete(*renderer, {.scene = scene, .size = {1280, 720}, .rows = 1, .columns = 1});
    return renderer->advance(0, Renderer::Blocking::ReturnAtOnce).warning;
}

/// Compares the engines' pictures, for families whose samples lie at the same positions on both.
bool picturesAgree(const Scene& scene, unsigned seed, Tally& tally) {
    // A view that draws a warning is past its precision or inside a solid, and shows mostly rounding.
    const Picture cpu = renderPicture(scene, imageSize, Engine::Cpu, 2);
    if (cpu.colourCount() < 12 || !warningOf(scene).empty()) return false;
    keepScene(scene, seed);
    const Picture gpu = renderPicture(scene, imageSize, Engine::Gpu, 2);
    // Where the detail is finer than the pixels, any rounding changes them as a very small turn of the camera does.
    Scene turned = scene;
    if (usesCamera(scene)) turned.set(params::cameraRoll, scene[params::cameraRoll] + 0.1);
    CHECK(blockDistance(cpu, gpu) < 1 + 2 * blockDistance(cpu, renderPicture(turned, imageSize, Engine::Cpu, 2)));
    tally["pixels"] += std::ssize(cpu.pixels);
    tally["pixels over 8 levels apart"] +=
        std::llround((1 - agreement(cpu, gpu, 8)) * imageSize.width * imageSize.height);
    return true;
}

/// Moves the orbits' start. Each step is about as large as the rounding of floats adds up to along an orbit.
Scene withStartMoved(Scene scene, int steps) {
    Value::List start = scene[params::pointsStart].asList();
    start.front() = fmt::format("{}", parseReal(start.front().asString()) + 1e-5 * steps);
    scene.set(params::pointsStart, start);
    return scene;
}

/// The engines draw different random points, and rounding takes their chaotic orbits along different paths. So the GPU
/// may differ from the CPU about as much as the CPU does from itself, with more points and a slightly moved start.
void checkCloudsAgree(const Scene& given, long long points) {
    const Scene scene = with(given, {fmt::format("points.count={}", points)});
    const Scene longer = withStartMoved(with(given, {fmt::format("points.count={}", 2 * points)}), 1);
    const Density density = densityOf(longer, imageSize);
    // More points do not even out a fixed number of orbits, so one trial says little of how far those can differ.
    const int trials = scene[params::pointsOrbits] ? 4 : 1;
    double noise = 0;
    for (int trial = 0; trial < trials; ++trial)
        noise = std::max(noise, distanceBetween(density, densityOf(withStartMoved(scene, -trial), imageSize)));
    CHECK(distanceBetween(density, densityOf(scene, imageSize, Engine::Gpu)) < 0.01 + 3 * noise);

    const Picture picture = renderPicture(longer, imageSize);
    const double pictureNoise = blockDistance(picture, renderPicture(scene, imageSize));
    CHECK(blockDistance(picture, renderPicture(scene, imageSize, Engine::Gpu)) < 1.5 + 3 * pictureNoise);
}

}  // namespace

TEST_CASE("engines: seeded point clouds agree, in density and in colour") {
    compareSeeded(24, [](unsigned seed, Tally& tally) {
        RandomChoices random(seed);
        const Scene scene = randomCloud(random);
        const Density density = densityOf(with(scene, {"points.count=200000"}), imageSize);
        if (std::ranges::count_if(density, [](double fraction) { return fraction > 0; }) < 40) return false;
        keepScene(scene, seed);
        checkCloudsAgree(scene, 2'000'000);
        ++tally[scene.value(params::pointsKind).asString()];
        return true;
    });
}

TEST_CASE("engines: a few long orbits give the same picture, and many the same brightness") {
    const TestContext context;
    const Scene lace = presetWith("hopalong-lace");
    CHECK(agreement(renderPicture(lace, {96, 54}), renderPicture(lace, {96, 54}, Engine::Gpu), 0) == 1);
    const Scene many = with(lace, {"points.count=70000000"});
    const Picture gpu = renderPicture(many, imageSize, Engine::Gpu);
    const Picture cpu = renderPicture(many, imageSize);
    CHECK(agreement(cpu, gpu, 0) < 1);
    const Picture black{imageSize, std::vector(imageSize.area(), Pixel(0))};
    CHECK(blockDistance(gpu, black) == Approx(blockDistance(cpu, black)).epsilon(0.05));
}

TEST_CASE("engines: a close view of a solid at a low level says that its precision has ended") {
    const Scene scene = solidWith({"solids.shape=mandelbox", "solids.level=1.286414124071598", "camera.distance=2e-6",
                                   "camera.target=[-0.0697240683509, -0.048896309255, -0.0264874983777]",
                                   "camera.yaw=-110.8", "camera.pitch=-33.2", "camera.fov=9"});
    CHECK_THAT(warningOf(scene), Contains("precision ends"));
}

TEST_CASE("engines: seeded solids agree, in depth and in colour") {
    compareSeeded(12, [](unsigned seed, Tally& tally) {
        RandomChoices random(seed);
        const Scene scene = randomSolid(random);
        const std::vector<float> depths = depthsOf(scene, imageSize);
        if (hitFraction(depths) < 0.05 || !picturesAgree(scene, seed, tally)) return false;
        CHECK(depthAgreement(depths, depthsOf(scene, imageSize, Engine::Gpu), 0.02) > 0.97);
        ++tally[scene[scene.find("solids.shape")].asString()];
        return true;
    });
}

TEST_CASE("engines: seeded terrain, curves and growth agree") {
    compareSeeded(12, [](unsigned seed, Tally& tally) {
        RandomChoices random(seed);
        const char* family = random.pick({"terrain", "terrain", "curves", "growth"});
        const Scene scene = variedPreset(family, random);
        if (!picturesAgree(familyOf(scene).fitToView(scene), seed, tally)) return false;
        ++tally[family];
        return true;
    });
}

}  // namespace descant::test
