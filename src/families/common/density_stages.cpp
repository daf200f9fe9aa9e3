#include "families/common/density_stages.h"

#include <cstring>

#include "families/common/family.h"

namespace descant {
namespace {

template <class Number>
DensityImage numbersIn(const std::string& bytes) {
    std::vector<Number> numbers(bytes.size() / sizeof(Number));
    std::memcpy(numbers.data(), bytes.data(), bytes.size());
    return {numbers.begin(), numbers.end()};
}

}  // namespace

DensityImage rawDensityOf(const Scene& scene, Size size, const std::stop_token& stop) {
    const auto renderer = familyOf(scene).makeCpuRenderer();
    renderer->start({.scene = scene, .size = size, .output = RenderRequest::Output::Raw});
    while (!renderer->advance(0.02, Renderer::Blocking::MayWait).finished) {
        if (stop.stop_requested()) return {};
    }
    const RawValues raw = renderer->raw();
    return raw.type.ends_with("f4") ? numbersIn<float>(raw.bytes) : numbersIn<std::int64_t>(raw.bytes);
}

}  // namespace descant
