#include "families/escape/tiles.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace descant::escape {

std::vector<glm::ivec2> tilesFromFocus(const RenderRequest& request) {
    const Size band = request.bandSize();
    std::vector<glm::ivec2> tiles;
    for (int y = 0; y < band.height; y += tileSide) {
        for (int x = 0; x < band.width; x += tileSide) tiles.emplace_back(x, y);
    }
    const glm::dvec2 focus = pixelAt(request.focus, request.size) - glm::dvec2(0, request.firstRow) - tileSide / 2.0;
    std::ranges::stable_sort(tiles, {}, [&](glm::ivec2 tile) {
        const glm::dvec2 away = glm::dvec2(tile) - focus;
        return glm::dot(away, away);
    });
    return tiles;
}

RawValues rawCounts(std::span<const Sample> field) {
    RawValues values{std::endian::native == std::endian::little ? "<i8" : ">i8", std::string(8 * field.size(), '\0')};
    char* out = values.bytes.data();
    for (const Sample& sample : field) {
        const std::int64_t count = sample.count < glsl::undecided ? std::int64_t{sample.count} : -1;
        std::memcpy(out, &count, sizeof count);
        out += sizeof count;
    }
    return values;
}

}  // namespace descant::escape
