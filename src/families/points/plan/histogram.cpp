#include "families/points/plan/histogram.h"

#include "platform/threads.h"

namespace descant::points {
namespace {

/// Tone maps every pixel by calling `colourOf` with a ToneMapper and the arguments of ToneMapper::pixelColour.
template <class Colouring>
auto toneMapped(const Histogram& histogram, const std::stop_token& stop, const Colouring& colourOf) {
    const Plan& plan = histogram.plan;
    const ToneMapUniforms tone = plan.toneAfter(histogram.plotted);
    ToneMapper shared{tone, plan.palette.data(), plan.exponents.data()};
    std::vector<float> brightnessTable(4096);
    for (std::size_t hits = 1; hits < brightnessTable.size(); ++hits)
        brightnessTable[hits] = shared.brightnessOf(static_cast<float>(hits));

    const auto supersampling = static_cast<std::size_t>(tone.supersampling);
    const auto width = static_cast<std::size_t>(tone.width);
    std::vector colours(plan.grid.cells() / (supersampling * supersampling), colourOf(shared, 0, 0, {0, -1}));
    parallelInOrder(colours.size() / width, stop, [&](std::size_t row) {
        ToneMapper mapper = shared;
        const int y = static_cast<int>(row) + tone.firstRow;
        for (std::size_t x = 0; x < width; ++x) {
            float brightness = 0;
            float weightedIndex = 0;
            for (std::size_t down = 0; down < supersampling && histogram.plotted != 0; ++down) {
                for (const auto& [hits, paletteSum] : histogram.totals.subspan(
                         ((row * supersampling + down) * width + x) * supersampling, supersampling)) {
                    if (hits == 0) continue;
                    const float each = hits < brightnessTable.size() ? brightnessTable[hits]
                                                                     : mapper.brightnessOf(static_cast<float>(hits));
                    brightness += each;
                    weightedIndex +=
                        each * static_cast<float>(paletteSum) / (static_cast<float>(hits) * glsl::paletteSteps);
                }
            }
            if (brightness > 0 || mapper.isInStrip(y))
                colours[row * width + x] = colourOf(mapper, brightness, weightedIndex, {x, y});
        }
    });
    return colours;
}

}  // namespace

void Histogram::toneMapInto(CpuFilm& film, bool keepsLinearRgb, const std::stop_token& stop) const {
    const auto encoded = [](ToneMapper& mapper, float brightness, float weightedIndex, glm::ivec2 pixel) {
        return Pixel(mapper.displayColour(brightness, weightedIndex, pixel), 255);
    };
    const auto linear = [](ToneMapper& mapper, float brightness, float weightedIndex, glm::ivec2 pixel) {
        return mapper.pixelColour(brightness, weightedIndex, pixel);
    };
    if (keepsLinearRgb) {
        const std::vector<glm::vec3> rgb = toneMapped(*this, stop, linear);
        if (!stop.stop_requested()) film.addSamples({0, 0}, plan.toneAfter(plotted).width, rgb, 0, true);
    } else if (std::vector<Pixel> pixels = toneMapped(*this, stop, encoded); !stop.stop_requested()) {
        film.replace(std::move(pixels));
    }
}

}  // namespace descant::points
