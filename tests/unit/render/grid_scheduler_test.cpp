// The choice of grid passes, on a simulated machine with a simulated clock.
#include "render/grid/grid_scheduler.h"

#include <glm/glm.hpp>

#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

/// What a window would have shown, over the second half of a motion.
struct SimulatedRun {
    std::vector<double> spacings;  ///< One for each hundredth of a second, sorted.
    double leastCoverage = 1;
    double pictures = 0;  ///< The samples that were computed, in units of the window's pixels.
    double longestPass = 0;
    std::size_t largestPicture = 0;
    bool isAlwaysReused = true;

    [[nodiscard]] double medianSpacing() const { return spacings[spacings.size() / 2]; }
};

struct SimulatedMotion {
    double picturesPerSecond = 1;  ///< The machine's speed.
    Crop eachSecond;               ///< The view after a second, as a crop of the one before it.
    bool isKnown = true;           ///< Whether the scheduler is told the course, or only the drift.
    Size window{1280, 720};
    double seconds = 10;

    [[nodiscard]] SimulatedRun run() const {
        const auto area = static_cast<double>(window.area());
        const ViewPath path = ViewPath::repeating(eachSecond, 1);
        PassCost cost;
        cost.recordPicture(1 / (picturesPerSecond * area));
        View view = View::of(sceneWith({"view.x=-0.7", "view.rotation=20"}));
        std::vector<SampleGrid> kept{{view, window, wholePicture(window)}};
        SimulatedRun result;
        for (double time = 0; time < seconds;) {
            const GridPass pass = scheduleGridPass({view, window, kept, isKnown ? path : ViewPath(), path, cost});
            const SampleGrid grid{croppedView(view, pass.picture.placement.picture), pass.picture.size,
                                  pass.picture.placement.region};
            result.isAlwaysReused = result.isAlwaysReused && PixelMap::between(grid, kept.back());
            if (time >= seconds / 2) {
                for (int tick = 0; tick < pass.seconds * 100; ++tick) {
                    const View shown = croppedView(view, path.at(tick / 100.0));
                    result.spacings.push_back(kept.back().spacingIn(shown, window));
                    result.leastCoverage = std::min(result.leastCoverage, kept.back().coverageOf(shown, window));
                }
                result.pictures += pass.work.newSamples / area;
                result.longestPass = std::max(result.longestPass, pass.seconds);
                result.largestPicture = std::max(result.largestPicture, grid.size.area());
            }
            kept = {kept.back(), grid};
            view = croppedView(view, path.at(pass.seconds));
            time += pass.seconds;
        }
        std::ranges::sort(result.spacings);
        return result;
    }
};

/// A second of a zoom about a point that is off centre.
Crop zoomOf(double octaves) {
    const double scale = std::exp2(-octaves);
    return {glm::dmat2(scale), (1 - scale) * ScreenPoint(0.9, -0.3)};
}

}  // namespace

TEST_CASE("grid scheduler: a dive has full resolution for about 1.4 pictures in each doubling") {
    const double speed = GENERATE(1.6, 3.0, 4.5);
    CAPTURE(speed);
    // Half as much again is allowed for colouring, preparation and caution, which the simulation counts in full.
    const SimulatedRun run = SimulatedMotion{1.5 * 1.4 * speed, zoomOf(speed)}.run();
    const double spacing = run.medianSpacing();
    CHECK(spacing < 1.02);
    CHECK(run.pictures / (5 * speed) * spacing * spacing == Approx(1.4).epsilon(0.1));
    CHECK(run.spacings.back() < 1.25);
    CHECK(run.leastCoverage >= fullShare);
}

TEST_CASE("grid scheduler: passes still share samples after hundreds of doublings") {
    CHECK(SimulatedMotion{.picturesPerSecond = 8, .eachSecond = zoomOf(4.5), .seconds = 60}.run().isAlwaysReused);
}

TEST_CASE("grid scheduler: on a slow machine a dive is coarser, but keeps up and beats starting afresh") {
    const double picturesPerSecond = GENERATE(1.0, 0.2, 0.04);
    const double speed = GENERATE(1.6, 4.5);
    CAPTURE(picturesPerSecond, speed);
    const SimulatedRun run = SimulatedMotion{picturesPerSecond, zoomOf(speed)}.run();
    // A fresh pass of 0.18 s is 0.27 s old in the median frame.
    const double afresh = std::exp2(0.27 * speed) / std::sqrt(0.18 * picturesPerSecond);
    CHECK(run.medianSpacing() < 0.7 * afresh);
    CHECK(run.longestPass < 0.4);
    CHECK(run.leastCoverage >= fullShare);
}

TEST_CASE("grid scheduler: on a slow machine a zoom out fills the window, at any speed") {
    const double picturesPerSecond = GENERATE(1.0, 0.2, 0.04);
    const double speed = GENERATE(1.6, 4.5);
    CAPTURE(picturesPerSecond, speed);
    const SimulatedRun run = SimulatedMotion{picturesPerSecond, zoomOf(-speed)}.run();
    CHECK(run.leastCoverage > 0.99);
    // Plain passes reach 1.6 times as far as the view, which is enough only at the lower speed.
    const double afresh = 1.6 * std::exp2(-0.27 * speed) / std::sqrt(0.18 * picturesPerSecond);
    if (speed < 2) CHECK(run.medianSpacing() < afresh);
}

TEST_CASE("grid scheduler: a fast machine computes no more than the window can show") {
    const SimulatedRun run = SimulatedMotion{1000, zoomOf(GENERATE(0.2, 3.0, -3.0))}.run();
    CHECK(run.spacings.back() <= 1.1);
    CHECK(run.spacings.front() > 0.5);
    const SimulatedRun large =
        SimulatedMotion{.picturesPerSecond = 1000, .eachSecond = zoomOf(3), .window = {7680, 4320}}.run();
    CHECK(large.largestPicture <= 16'000'000);
}

TEST_CASE("grid scheduler: a drag keeps its resolution, and computes only what comes into view") {
    // The view moves by a quarter of its height in each second, and the machine can draw three times that area.
    const SimulatedRun run = SimulatedMotion{0.75, {.centre = {0, 0.5}}, false}.run();
    CHECK(run.spacings.back() == Approx(1));
    CHECK(run.pictures < 1.25 * 5 * 0.25);
    CHECK(run.leastCoverage >= fullShare);
    CHECK(run.isAlwaysReused);
}

TEST_CASE("grid scheduler: a view that turns keeps its samples") {
    const SimulatedRun run = SimulatedMotion{1, {rotation(30)}}.run();
    CHECK(run.spacings.back() == Approx(1));
    CHECK(run.leastCoverage > 0.999);
    CHECK(run.isAlwaysReused);
}

TEST_CASE("grid scheduler: when a dive stops, the pass that it had drawn ahead costs nothing to leave") {
    const Size window{1280, 720};
    const View view = View::of(sceneWith({}));
    const auto [size, placement] =
        pictureCovering(latticeAtLevel(pixelCentres(window), 1), zoomOf(0.5) * wholePicture(window));
    const std::vector<SampleGrid> kept{{view, window, wholePicture(window)},
                                       {croppedView(view, placement.picture), size, placement.region}};
    const GridPass pass = scheduleGridPass({view, window, kept});
    CHECK(pass.spacing == Approx(1));
    CHECK(pass.work.newSamples < 1);
    const SampleGrid grid{croppedView(view, pass.picture.placement.picture), pass.picture.size};
    CHECK(PixelMap::between(grid, kept.front()).value().shift == 0);
}

TEST_CASE("pass cost: it learns the cost of colouring apart from that of new samples") {
    const double perSample = GENERATE(2e-8, 3e-7, 1e-4);
    const auto truth = [&](PassCost::Work work) { return 5e-9 * work.pixels + perSample * work.newSamples; };
    const std::array<PassCost::Work, 2> works{{{1e6, 5e5}, {1e6, 0}}};
    PassCost cost;
    for (int round = 0; round < 30; ++round) {
        for (const PassCost::Work work : works) cost.recordDrawing(work, truth(work));
    }
    for (const PassCost::Work work : works) CHECK(cost.drawingSeconds(work) == Approx(truth(work)).epsilon(0.05));

    const double usual = cost.totalSeconds({});
    cost.recordLatency(30);
    CHECK(cost.totalSeconds({}) < 2 * usual);
}

}  // namespace descant::test
