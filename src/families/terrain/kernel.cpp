#include "families/terrain/plan.h"

namespace descant::terrain {
namespace glsl {
namespace {

/// The terrain shaders, compiled as C++.
struct TerrainShader {
    const Uniforms& uniforms;
    const Heightfield* heightfield;
    const vec4* palette;

    [[nodiscard]] vec4 cornersAt(int layer, ivec2 cell) const {
        const uint side = layer == 0 ? coarseSide : fineSide;
        const float* heights = (layer == 0 ? heightfield->coarse : heightfield->fine).data();
        const auto wrapped = [&](int position) { return static_cast<uint>(position) & (side - 1); };
        const auto at = [&](int x, int y) { return heights[wrapped(y) * side + wrapped(x)]; };
        return {at(cell.x, cell.y + 1), at(cell.x + 1, cell.y + 1), at(cell.x + 1, cell.y), at(cell.x, cell.y)};
    }

    /// This replaces the library's floor, which is a function call without SSE4.
    static vec2 floor(vec2 position) {
        const vec2 cut = ivec2(position);
        return cut - vec2(glm::greaterThan(cut, position));
    }

#include "shaders/common/colour.glsl"

#include "shaders/common/ray.glsl"

#include "shaders/common/sky.glsl"

#include "shaders/terrain/heightfield.glsl"

#include "shaders/terrain/mountains.glsl"

#include "shaders/terrain/clouds.glsl"
};

}  // namespace
}  // namespace glsl

// Flatten, because the compiler would not otherwise inline all of GLM's many small functions.
[[gnu::flatten]] double LocalTerrain::valueAt(glm::dvec2 position, double detail) const {
    glsl::TerrainShader shader{uniforms, heightfield.get(), nullptr};
    return heightfield ? shader.heightAt(position, static_cast<float>(detail)) : shader.thicknessAt(position).x;
}

[[gnu::flatten]] void LocalTerrain::shade(const glsl::Palette& palette, std::span<const glm::ivec2> pixels, int number,
                                          glm::vec3* rgb) const {
    glsl::TerrainShader shader{uniforms, heightfield.get(), palette.data()};
    for (const glm::ivec2 pixel : pixels)
        *rgb++ = heightfield ? shader.mountainsAlong(shader.rayOf(pixel, number)) : shader.cloudsAt(pixel, number);
}

}  // namespace descant::terrain
