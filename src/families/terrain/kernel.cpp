#include "families/terrain/plan.h"

namespace descant::terrain {
namespace glsl {
namespace {

/// The terrain shaders, compiled as C++.
struct Scenery {
    const Uniforms& setting;
    const Heightfield* land;
    const vec4* palette;

    [[nodiscard]] vec4 cornersAt(int layer, ivec2 cell) const {
        const uint side = layer == 0 ? coarseSide : fineSide;
        const float* heights = (layer == 0 ? land->coarse : land->fine).data();
        const auto wrapped = [&](int place) { return static_cast<uint>(place) & (side - 1); };
        const auto at = [&](int x, int y) { return heights[wrapped(y) * side + wrapped(x)]; };
        return {at(cell.x, cell.y + 1), at(cell.x + 1, cell.y + 1), at(cell.x + 1, cell.y), at(cell.x, cell.y)};
    }

    /// This replaces the library's floor, which is a function call without SSE4.
    static vec2 floor(vec2 place) {
        const vec2 cut = ivec2(place);
        return cut - vec2(glm::greaterThan(cut, place));
    }

#include "shaders/common/colour.glsl"

#include "shaders/common/ray.glsl"

#include "shaders/common/sky.glsl"

#include "shaders/terrain/land.glsl"

#include "shaders/terrain/mountains.glsl"

#include "shaders/terrain/clouds.glsl"
};

}  // namespace
}  // namespace glsl

// Flatten, because the compiler would not otherwise inline all of GLM's many small functions.
[[gnu::flatten]] double Site::valueAt(glm::dvec2 place, double detail) const {
    glsl::Scenery scenery{setting, land.get(), nullptr};
    return land ? scenery.heightAt(place, static_cast<float>(detail)) : scenery.thicknessAt(place).x;
}

[[gnu::flatten]] void Site::paint(const glsl::Palette& palette, std::span<const glm::ivec2> pixels, int number,
                                  glm::vec3* light) const {
    glsl::Scenery scenery{setting, land.get(), palette.data()};
    for (const glm::ivec2 pixel : pixels)
        *light++ = land ? scenery.mountainsAlong(scenery.rayOf(pixel, number)) : scenery.cloudsAt(pixel, number);
}

}  // namespace descant::terrain
