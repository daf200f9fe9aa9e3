#include "render/cpu/tiles.h"

#include <algorithm>

namespace descant {

std::vector<glm::ivec2> tilesFromFocus(const RenderRequest& request) {
    const Size band = request.bandSize();
    std::vector<glm::ivec2> tiles;
    for (int y = 0; y < band.height; y += tileSide) {
        for (int x = 0; x < band.width; x += tileSide) tiles.emplace_back(x, y);
    }
    const glm::dvec2 focus = pixelAt(request.focus, request.size) - glm::dvec2(request.corner()) - tileSide / 2.0;
    std::ranges::stable_sort(tiles, {}, [&](glm::ivec2 tile) {
        const glm::dvec2 away = glm::dvec2(tile) - focus;
        return glm::dot(away, away);
    });
    return tiles;
}

}  // namespace descant
