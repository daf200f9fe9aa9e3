#include "ui/viewport/pass_layer.h"

#include <algorithm>
#include <glm/glm.hpp>
#include <numeric>

namespace descant::ui {

SampleSpacing spacingOf(std::span<const PassLayer> layers, const View& view, Size size) {
    constexpr Size points{33, 19};
    const double unsampled = size.height;
    std::vector<double> spacings(points.area(), unsampled);
    for (const PassLayer& layer : layers) {
        if (!layer.isComplete) continue;
        const Crop toRegion = layer.pass.samples->toRegionFrom(view) * pixelCentres(size);
        const double spacing = layer.pass.samples->spacingIn(view, size);
        for (int index = 0; double& shown : spacings) {
            const glm::dvec2 place(glm::ivec2(index % points.width, index / points.width));
            const glm::dvec2 pixel =
                place * glm::dvec2(size.width - 1, size.height - 1) / glm::dvec2(points.width - 1, points.height - 1);
            const glm::dvec2 inRegion = glm::abs(toRegion(pixel));
            const bool isInside = std::max(inRegion.x, inRegion.y) <= 1;
            if (isInside || layer.edges == PassLayer::Edges::Extended)
                shown = glm::mix(shown, isInside ? spacing : unsampled, layer.opacity);
            ++index;
        }
    }
    return {std::reduce(spacings.begin(), spacings.end()) / static_cast<double>(points.area()),
            std::ranges::max(spacings)};
}

}  // namespace descant::ui
