#include "families/common/density_stages.h"

#include <cstring>

#include "families/family.h"

namespace descant {
namespace {

template <class Number>
DensityImage numbersIn(const std::string& bytes) {
    std::vector<Number> numbers(bytes.size() / sizeof(Number));
    std::memcpy(numbers.data(), bytes.data(), bytes.size());
    return {numbers.begin(), numbers.end()};
}

DensityImage rawDensityOf(const Scene& scene, Size size, const std::stop_token& stop) {
    if (familyOf(scene).heights) {
        const std::vector<float> heights = familyOf(scene).heights(scene, size, stop).values;
        return {heights.begin(), heights.end()};
    }
    const auto renderer = familyOf(scene).makeRenderer(Engine::Cpu);
    renderer->start({.scene = scene, .size = size, .output = RenderRequest::Output::Raw});
    while (!renderer->advance(0.02, Renderer::Blocking::MayWait).finished) {
        if (stop.stop_requested()) return {};
    }
    const RawValues raw = renderer->raw();
    return raw.type.ends_with("f4") ? numbersIn<float>(raw.bytes) : numbersIn<std::int64_t>(raw.bytes);
}

}  // namespace

DensityStages makeDensityStages(std::function<void(Scene&, double)> reduceDetail, std::function<double(double)> weigh) {
    return [reduceDetail = std::move(reduceDetail), weigh = std::move(weigh)](const Scene& scene, Size size, int stages,
                                                                              const std::stop_token& stop) {
        std::vector<DensityImage> all;
        for (int stage = 1; stage <= stages && !stop.stop_requested(); ++stage) {
            Scene reduced = scene;
            reduceDetail(reduced, 1.0 * stage / stages);
            for (double& weight : all.emplace_back(rawDensityOf(reduced, size, stop))) weight = weigh(weight);
        }
        return all;
    };
}

}  // namespace descant
