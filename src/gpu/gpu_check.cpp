#include "gpu/gpu_check.h"

#include <algorithm>

#include "base/assets.h"
#include "base/clock.h"
#include "base/error.h"
#include "families/family_list.h"
#include "gpu/gl/errors.h"
#include "gpu/gpu_families.h"
#include "platform/threads.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

constexpr Size checkSize{48, 27};
/// The tolerance per channel, out of 255. Rounding moves a pixel a few levels, and a few chaotic pixels any amount.
constexpr int allowedLevels = 10;
constexpr double maxDifferentFraction = 0.04;

/// Draws a picture, or throws RuntimeError after `seconds`, since a miscompiled shader may never finish its pixels.
RenderStatus drawWithin(double seconds, Renderer& renderer, const RenderRequest& request) {
    renderer.start(request);
    for (const double deadline = now() + seconds; now() < deadline;) {
        RenderStatus status = renderer.advance(0.1, Renderer::Blocking::MayWait);
        if (status.finished) return status;
    }
    throw RuntimeError("it did not finish in {} seconds", seconds);
}

double differentPixelFraction(const Scene& scene, Renderer& cpu, Renderer& gpu) {
    // The second sample tests the accumulation of samples.
    const RenderRequest request{.scene = scene, .size = checkSize, .samples = 2};
    drawWithin(HUGE_VAL, cpu, request);
    drawWithin(30, gpu, request);
    const std::vector<Pixel> expected = cpu.film()->pixels();
    const std::vector<Pixel> drawn = gpu.film()->pixels();
    double different = 0;
    for (std::size_t at = 0; at < expected.size(); ++at) {
        const glm::ivec4 gap = glm::abs(glm::ivec4(expected[at]) - glm::ivec4(drawn[at]));
        if (std::max({gap.r, gap.g, gap.b}) > allowedLevels) ++different;
    }
    return different / static_cast<double>(expected.size());
}

/// Times both engines, doubling the size until fixed costs no longer dominate or the slower one has taken long enough.
double speedInThreadsOf(const Scene& scene, Renderer& cpu, Renderer& gpu) {
    for (Size size{96, 54};; size = {2 * size.width, 2 * size.height}) {
        const double onCpu = timePicture(cpu, scene, size).seconds;
        const double onGpu = timePicture(gpu, scene, size).seconds;
        if (std::min(onCpu, onGpu) > 0.015 || std::max(onCpu, onGpu) > 0.06 || size.height > 800)
            return threadCount() * onCpu / onGpu;
    }
}

}  // namespace

bool GpuVerdict::isSlower() const {
    return speedInThreads > 0 && speedInThreads < threadCount();
}

const std::vector<CheckedKind>& checkedKinds() {
    static const std::vector<CheckedKind> all = [] {
        std::vector<CheckedKind> kinds;
        for (const Asset& file : assetsIn("assets/gpu-checks/")) {
            const Scene scene = parseScene(file.text);
            const PictureKind kind = gpuFamilyOf(scene).pictureKind({.scene = scene, .size = checkSize});
            auto known = std::ranges::find(kinds, kind.name, [](const CheckedKind& each) { return each.kind.name; });
            if (known == kinds.end()) known = kinds.insert(known, {kind});
            known->scenes.emplace_back(withoutOrderPrefix(file.stem()), scene);
        }
        return kinds;
    }();
    return all;
}

GpuVerdict checkGpu(const CheckedKind& checked) {
    GpuVerdict verdict;
    for (const auto& [name, scene] : checked.scenes) {
        try {
            const auto cpu = familyOf(scene).makeCpuRenderer();
            const auto gpu = makeRenderer(scene, Engine::Gpu);
            if (const double fraction = differentPixelFraction(scene, *cpu, *gpu); fraction > maxDifferentFraction)
                return {fmt::format("{:.0f}% of the pixels of the view \"{}\" are wrong", 100 * fraction, name)};
            if (checked.kind.usesDoubles && verdict.speedInThreads == 0)
                verdict.speedInThreads = speedInThreadsOf(scene, *cpu, *gpu);
        } catch (const gl::ContextLost&) {
            throw;
        } catch (const RuntimeError& failure) {
            return {fmt::format("the view \"{}\" failed: {}", name, gl::inOneLine(failure))};
        }
    }
    return verdict;
}

TimedPicture timePicture(Renderer& renderer, Scene scene, Size size) {
    TimedPicture best{HUGE_VAL};
    for (const long long seed : {1, 2}) {
        scene.set(params::seed, seed);
        const double began = now();
        best.status = drawWithin(HUGE_VAL, renderer, {.scene = scene, .size = size});
        std::ignore = renderer.film()->pixels();  // Reading the pixels back waits until the GPU has really finished.
        best.seconds = std::min(best.seconds, now() - began);
    }
    return best;
}

}  // namespace descant
