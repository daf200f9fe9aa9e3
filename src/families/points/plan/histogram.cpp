#include "families/points/plan/histogram.h"

#include "platform/threads.h"

namespace descant::points {
namespace {

/// Tone maps every pixel by calling `colourOf` with a ToneMapper and the arguments of ToneMapper::pixelColour.
template <class Colouring>
auto painted(const Histogram& exposure, const std::stop_token& stop, const Colouring& colourOf) {
    const Plan& plan = exposure.plan;
    const ToneMapUniforms tone = plan.toneAfter(exposure.plotted);
    Painter shared{tone, plan.palette.data(), plan.exponents.data()};
    std::vector<float> lights(4096);
    for (std::size_t hits = 1; hits < lights.size(); ++hits) lights[hits] = shared.lightOf(static_cast<float>(hits));

    const auto fineness = static_cast<std::size_t>(tone.fineness);
    const auto width = static_cast<std::size_t>(tone.width);
    std::vector colours(plan.grid.cells() / (fineness * fineness), colourOf(shared, 0, 0, {0, -1}));
    parallelInOrder(colours.size() / width, stop, [&](std::size_t row) {
        Painter painter = shared;
        const int y = static_cast<int>(row) + tone.firstRow;
        for (std::size_t x = 0; x < width; ++x) {
            float light = 0;
            float tinted = 0;
            for (std::size_t down = 0; down < fineness && exposure.plotted != 0; ++down) {
                for (const auto& [hits, tints] :
                     exposure.totals.subspan(((row * fineness + down) * width + x) * fineness, fineness)) {
                    if (hits == 0) continue;
                    const float each = hits < lights.size() ? lights[hits] : painter.lightOf(static_cast<float>(hits));
                    light += each;
                    tinted += each * static_cast<float>(tints) / (static_cast<float>(hits) * glsl::tintSteps);
                }
            }
            if (light > 0 || painter.isInStrip(y)) colours[row * width + x] = colourOf(painter, light, tinted, {x, y});
        }
    });
    return colours;
}

}  // namespace

std::vector<Pixel> Histogram::pixels(const std::stop_token& stop) const {
    return painted(*this, stop, [](Painter& painter, float light, float tinted, glm::ivec2 pixel) {
        return Pixel(painter.displayColour(light, tinted, pixel), 255);
    });
}

std::vector<glm::vec3> Histogram::light() const {
    return painted(*this, {}, [](Painter& painter, float light, float tinted, glm::ivec2 pixel) {
        return painter.pixelColour(light, tinted, pixel);
    });
}

}  // namespace descant::points
