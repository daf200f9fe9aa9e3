// The pacer against models of GPUs. No clock is read, so these are exact.
#include <deque>

#include "gpu/escape/batch.h"
#include "support/catch.h"

namespace descant::test {
namespace {

constexpr double frameSeconds = 0.011;

struct GpuModel {
    double stepsPerSecond;
    double secondsPerSerialStep = 20e-9;
    double secondsPerBatch = 30e-6;
    /// Extra seconds for the coming batches, as when a shader is compiled or another program has the GPU.
    std::deque<double> stalls;

    double secondsFor(GpuWork work) {
        double seconds = secondsPerBatch + std::max(work.total / stepsPerSecond, work.serial * secondsPerSerialStep);
        if (stalls.empty()) return seconds;
        seconds += stalls.front();
        stalls.pop_front();
        return seconds;
    }
};

struct SampleCost {
    int frames = 0;
    double longestBatch = 0;
    double seconds = 0;
};

/// Models one sample of an escape-time picture, with one batch in each frame as in the window. `slowFraction` of the
/// pixels take `limit` steps, and the rest take 16.
SampleCost modelSample(GpuPacer& pacer, GpuModel& gpu, double pixels, double slowFraction, double limit) {
    struct Group {
        double pixels;
        double stepsLeft;
    };
    std::vector<Group> groups;
    SampleCost cost;
    for (double inFlight = 0; pixels + inFlight >= 1; ++cost.frames) {
        const auto batch = escape::Batch::within(pacer.plan(frameSeconds), static_cast<unsigned>(inFlight),
                                                 static_cast<unsigned>(pixels));
        GpuWork work;
        for (int pass = 0; pass < batch.passes; ++pass) {
            const double fresh = std::min(pixels, std::max(batch.slots - inFlight, 0.0));
            pixels -= fresh;
            if (fresh > 0)
                groups.insert(groups.end(), {{fresh * slowFraction, limit}, {fresh * (1 - slowFraction), 16}});
            double longest = 0;
            inFlight = 0;
            for (Group& group : groups) {
                const double taken = std::min<double>(group.stepsLeft, batch.stepBudget);
                work.total += group.pixels * (taken + escape::Batch::stepsPerInvocation);
                longest = std::max(longest, taken);
                group.stepsLeft -= taken;
                inFlight += group.stepsLeft > 0 ? group.pixels : 0;
            }
            std::erase_if(groups, [](const Group& group) { return group.stepsLeft == 0; });
            work.serial += longest;
        }
        const double seconds = gpu.secondsFor(work);
        pacer.record(work, seconds);
        cost.longestBatch = std::max(cost.longestBatch, seconds);
        cost.seconds += seconds;
    }
    return cost;
}

SampleCost fullHdSample(GpuPacer& pacer, GpuModel& gpu, double limit = 1000) {
    return modelSample(pacer, gpu, 1920 * 1088, 0.05, limit);
}

GpuPacer stepPacer() {
    return {escape::Batch::initialRate, GpuPacer::Units::Even};
}

}  // namespace

TEST_CASE("pacer: a fast GPU is kept busy, also after a slow first submission") {
    GpuModel gpu{GENERATE(3e10, 3e11, 3e12)};
    gpu.stalls = {GENERATE(0.0, 0.002, 0.5)};
    GpuPacer pacer = stepPacer();
    CHECK(fullHdSample(pacer, gpu).frames <= 16);
    for (int sample = 0; sample < 30; ++sample) CHECK(fullHdSample(pacer, gpu).frames <= 3);
}

TEST_CASE("pacer: on a GPU of any speed, batches fit a frame once it is known, and never near a watchdog") {
    GpuModel gpu{GENERATE(1e7, 1e9, 1e11, 1e13), GENERATE(5e-9, 2e-6)};
    GpuPacer pacer = stepPacer();
    // Every pixel runs to the limit, so no batch is cheaper than planned.
    const double pixels = std::min(gpu.stepsPerSecond / 2000, 3840.0 * 2160);
    CHECK(modelSample(pacer, gpu, pixels, 1, 20'000).longestBatch < 0.15);
    const SampleCost known = modelSample(pacer, gpu, pixels, 1, 20'000);
    CHECK(known.longestBatch < 1.3 * frameSeconds);
    // Unless the GPU is too fast to be filled, most of each frame's time is used.
    if (gpu.stepsPerSecond < 1e12) CHECK(known.seconds > 0.6 * frameSeconds * known.frames);
}

TEST_CASE("pacer: a few slow pixels at the end of a sample do not slow the next one") {
    GpuModel gpu{1e11, 1e-6};
    GpuPacer pacer = stepPacer();
    for (int sample = 0; sample < 4; ++sample) modelSample(pacer, gpu, 1920 * 1088, 1e-5, 200'000);
    CHECK(modelSample(pacer, gpu, 1920 * 1088, 1e-5, 200'000).longestBatch < 1.3 * frameSeconds);
    CHECK(fullHdSample(pacer, gpu).frames <= 3);
}

TEST_CASE("pacer: it recovers from stalls within a few frames") {
    GpuModel gpu{3e10};
    GpuPacer pacer = stepPacer();
    for (int sample = 0; sample < 5; ++sample) fullHdSample(pacer, gpu);
    const int usual = fullHdSample(pacer, gpu).frames;
    const double stall = GENERATE(0.02, 0.3, 5.0);
    const std::size_t inARow = GENERATE(1U, 3U);
    gpu.stalls.assign(inARow, stall);
    CHECK(fullHdSample(pacer, gpu).frames <= usual + (inARow == 1 ? 3 : 18));
    fullHdSample(pacer, gpu);
    CHECK(fullHdSample(pacer, gpu).frames == usual);
}

TEST_CASE("pacer: it follows a GPU that becomes slower, after one long batch") {
    GpuPacer pacer = stepPacer();
    GpuModel gpu{1e10};
    const auto nextBatch = [&] {
        const GpuWork work{pacer.plan(frameSeconds).total, 1};
        const double seconds = gpu.secondsFor(work);
        pacer.record(work, seconds);
        return seconds;
    };
    for (int batch = 0; batch < 20; ++batch) nextBatch();
    gpu.stepsPerSecond /= 30;
    CHECK(nextBatch() < 31 * frameSeconds);
    for (int batch = 0; batch < 20; ++batch) CHECK(nextBatch() == Approx(frameSeconds).epsilon(0.1));
}

TEST_CASE("pacer: batches do not dwindle where each has a high fixed cost") {
    GpuModel gpu{.stepsPerSecond = 1e10, .secondsPerBatch = GENERATE(0.004, 0.016)};
    GpuPacer pacer = stepPacer();
    for (int sample = 0; sample < 3; ++sample) fullHdSample(pacer, gpu);
    // The work itself is 0.024 s.
    CHECK(fullHdSample(pacer, gpu).seconds < 0.3);
}

TEST_CASE("pacer: cheap sky does not lead to a long batch of solid") {
    GpuPacer pacer({5e6}, GpuPacer::Units::Uneven);
    constexpr double pixels = 1920 * 1080;
    // The top third is sky, at a fiftieth of the cost.
    const auto secondsUpTo = [](double pixel) {
        return (std::min(pixel, pixels / 3) / 50 + std::max(pixel - pixels / 3, 0.0)) / 5e6;
    };
    for (int sample = 0; sample < 10; ++sample) {
        for (double done = 0; done < pixels;) {
            const double batch = std::min(pacer.plan(frameSeconds).total, pixels - done);
            const double seconds = secondsUpTo(done + batch) - secondsUpTo(done);
            CHECK(seconds < 6 * frameSeconds);
            pacer.record({batch}, seconds);
            done += batch;
        }
    }
}

TEST_CASE("pacer: it plans no batch longer than its limit, however much time is offered") {
    GpuPacer pacer({1e9, 1e6}, GpuPacer::Units::Even);
    CHECK(pacer.plan(60).total == Approx(1e9 * GpuPacer::maxBatchSeconds));
    CHECK(pacer.plan(-1).total > 0);
}

}  // namespace descant::test
