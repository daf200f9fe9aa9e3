#include <set>

#include "base/assets.h"
#include "base/error.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "devices/gl_context.h"
#include "gpu/gpu_families.h"
#include "gpu/saved_verdicts.h"
#include "math/simd/dispatch.h"
#include "platform/system.h"
#include "platform/threads.h"

namespace descant::cli {
namespace {

/// A view is timed again at twice the width and height while it takes less than this many seconds.
constexpr double minSeconds = 0.2;
constexpr Size maxSize{1280, 720};

std::vector<std::pair<std::string, Scene>> benchViews() {
    std::vector<std::pair<std::string, Scene>> views;
    for (const Asset& file : assetsIn("bench/locations/"))
        views.emplace_back(withoutOrderPrefix(split(file.stem(), '.').front()), openText(file.text).scene);
    for (const char* name :
         {"mandelbrot", "deep-julia", "ship-star", "newton", "barnsley-fern", "menger-sponge", "mountains"})
        views.emplace_back(name, openSource(name).scene);
    return views;
}

/// Times `scene` and returns three cells of the table. If `requested` is empty, the size is chosen automatically.
std::string timeOn(Engine engine, const Scene& scene, Size requested) {
    const auto renderer = makeRenderer(scene, engine);
    Size size = requested.area() == 0 ? Size{80, 45} : requested;
    TimedPicture timed = timePicture(*renderer, scene, size);
    while (size != requested && size != maxSize && timed.seconds < minSeconds)
        timed = timePicture(*renderer, scene, size = {2 * size.width, 2 * size.height});
    const auto& [seconds, status] = timed;
    const auto pixels = static_cast<double>(size.area());
    return fmt::format("{:>9} | {:>8.3f} | {:>9}", fmt::format("{}x{}", size.width, size.height),
                       pixels / seconds / 1e6,
                       status.steps == 0 ? "" : withThousands(std::llround(status.steps / pixels)));
}

/// Checks the GPU, and reports one line for each kind of picture. Kinds that it cannot draw are added to `unusable`.
std::string gpuCheckReport(const gl::Device& device, std::set<std::string_view>& unusable) {
    std::string report = fmt::format("\nCheck of the GPU engine against the CPU engine\nDescant {} on {}\n",
                                     DESCANT_VERSION, device.description());
    for (const CheckedKind& checked : checkedKinds()) {
        const GpuFamily& family = gpuFamilyOf(checked.scenes.front().second);
        const GpuVerdict verdict =
            family.runsOn(device) ? renewVerdict(device, checked) : GpuVerdict{"it needs OpenGL 4.3"};
        std::string result = verdict.fault.empty() ? "passed" : "FAILED: " + verdict.fault;
        if (!verdict.fault.empty()) unusable.insert(checked.kind.name);
        if (verdict.speedInThreads > 0)
            result += fmt::format(", at {:.2f} times the CPU engine's speed", verdict.speedInThreads / threadCount());
        const bool takesGpu = verdict.fault.empty() && !verdict.isSlower() && family.isWorthUsingOn(device);
        report += fmt::format("  {:36} auto takes the {}  {}\n", checked.kind.name, takesGpu ? "GPU" : "CPU", result);
    }
    return report;
}

std::string gpuListing(const std::vector<std::string>& names) {
    std::string listing = "\nGPUs for --gpu\n";
    for (std::size_t at = 0; at < names.size(); ++at) listing += fmt::format("  {} {}\n", at + 1, names[at]);
    return listing;
}

}  // namespace

void bench(const Options& options) {
    const Size size = options.sizeOr({});
    if (std::max(size.width, size.height) > 4096) throw InputError("--size: a benchmark's sides are at most 4096");
    std::unique_ptr<devices::GlContext> context;
    std::vector<std::string> gpus;
    std::string gpu = "not asked for";
    try {
        if (options.engineChoice() != Engine::Cpu) {
            gpus = devices::GlContext::listGpus();
            context = std::make_unique<devices::GlContext>();
            gpu = context->device().name() +
                  (context->device().isSoftware() ? ", which is software: these are no GPU's figures" : "");
        }
    } catch (const RuntimeError& failure) {
        if (options.engineChoice()) throw;
        gpu = fmt::format("none ({})", failure.what());
    }
    print(fmt::format("CPU: {}, {} threads, {}\nGPU: {}\n\n", processorName(), threadCount(), simdTargetName(), gpu));
    std::set<std::string_view> unusable;
    const std::string report = context ? gpuCheckReport(context->device(), unusable) + gpuListing(gpus) : "";
    print(
        "| View           |  CPU size |    Mpx/s |  Steps/px |  GPU size |    Mpx/s |  Steps/px |\n"
        "|----------------|-----------|----------|-----------|-----------|----------|-----------|\n");
    const std::string blank = fmt::format("{0:9} | {0:8} | {0:9}", "");
    for (const auto& [name, scene] : benchViews()) {
        const bool hasShaders =
            context && !unusable.contains(gpuFamilyOf(scene).pictureKind({.scene = scene, .size = maxSize}).name);
        const std::string onCpu = options.engineChoice() == Engine::Gpu ? blank : timeOn(Engine::Cpu, scene, size);
        print(fmt::format("| {:14} | {} | {} |\n", name, onCpu, hasShaders ? timeOn(Engine::Gpu, scene, size) : blank));
    }
    print(report);
}

}  // namespace descant::cli
