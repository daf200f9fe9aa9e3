#include <fstream>

#include "base/assets.h"
#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "base/threads.h"
#include "base/vector_units.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "families/family.h"
#include "gl/context.h"
#include "scene/common_keys.h"

namespace descant::cli {
namespace {

/// A picture is tried at twice the size while it takes less than this.
constexpr double longEnough = 0.2;

std::vector<std::pair<std::string, Scene>> benchViews() {
    std::vector<std::pair<std::string, Scene>> views;
    for (const Asset& file : assetsIn("bench/locations/"))
        views.emplace_back(withoutNumber(split(file.stem(), '.').front()), openText(file.text).scene);
    for (const char* name :
         {"mandelbrot", "deep-julia", "ship-star", "newton", "barnsley-fern", "menger-sponge", "mountains"})
        views.emplace_back(name, openSource(name).scene);
    return views;
}

std::string processorName() {
    std::ifstream facts("/proc/cpuinfo");
    for (std::string line; std::getline(facts, line);) {
        if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
    }
    return "unknown";
}

/// Three cells of the table. A size of nothing is left to it.
std::string timeOn(Engine engine, Scene scene, Size asked) {
    constexpr Size largest{1280, 720};
    const auto renderer = familyOf(scene).makeRenderer(engine);
    RenderStatus status;
    const auto once = [&](Size size) {
        scene.set(keys::seed, scene[keys::seed].whole() + 1);  // So that nothing of the last is kept.
        const double began = now();
        renderer->start({.scene = scene, .size = size});
        for (status = {}; !status.finished;) status = renderer->advance(0.1, Renderer::Patience::MayWait);
        std::ignore = renderer->pixels();  // Only that shows that the GPU is done.
        return now() - began;
    };
    // The first may make a reference orbit or compile a shader.
    const auto secondsFor = [&](Size size) { return std::min(once(size), once(size)); };
    Size size = asked.area() == 0 ? Size{80, 45} : asked;
    double seconds = secondsFor(size);
    while (size != asked && size != largest && seconds < longEnough)
        seconds = secondsFor(size = {2 * size.width, 2 * size.height});
    const auto pixels = static_cast<double>(size.area());
    return fmt::format("{:>9} | {:>8.3f} | {:>9}", fmt::format("{}x{}", size.width, size.height),
                       pixels / seconds / 1e6, status.steps == 0 ? "" : grouped(std::llround(status.steps / pixels)));
}

}  // namespace

void bench(const Options& options) {
    const Size size = options.sizeOr({});
    if (std::max(size.width, size.height) > 4096) throw InputError("--size: a benchmark's sides are at most 4096");
    std::unique_ptr<gl::Context> context;
    std::string gpu = "not asked for";
    try {
        if (options.engineChoice() != Engine::Cpu) {
            context = std::make_unique<gl::Context>();
            gpu = context->device() + (gl::isSoftware() ? ", which is software: these are no GPU's figures" : "");
        }
    } catch (const Failure& failure) {
        if (options.engineChoice()) throw;
        gpu = fmt::format("none ({})", failure.what());
    }
    print(fmt::format("CPU: {}, {} threads, {}\nGPU: {}\n\n", processorName(), threadCount(), vectorsInUse(), gpu));
    print(
        "| View           |  CPU size |    Mpx/s |  Steps/px |  GPU size |    Mpx/s |  Steps/px |\n"
        "|----------------|-----------|----------|-----------|-----------|----------|-----------|\n");
    const std::string blank = fmt::format("{0:9} | {0:8} | {0:9}", "");
    for (const auto& [name, scene] : benchViews()) {
        const bool hasShaders = context && (context->hasCompute() || familyOf(scene).shaders != Shaders::Compute);
        const std::string onCpu = options.engineChoice() == Engine::Gpu ? blank : timeOn(Engine::Cpu, scene, size);
        print(fmt::format("| {:14} | {} | {} |\n", name, onCpu, hasShaders ? timeOn(Engine::Gpu, scene, size) : blank));
    }
}

}  // namespace descant::cli
