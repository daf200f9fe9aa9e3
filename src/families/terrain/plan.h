#pragma once

#include "families/terrain/heightfield.h"
#include "families/terrain/uniforms.h"
#include "render/renderer.h"

namespace descant::terrain {

/// Mountains or clouds relative to the viewer, in the form that the shaders use. Here y is up, whatever `camera.up` is.
struct LocalTerrain {
    /// Mountains are seen from `eye` (see eyeOf), and clouds through the view. `size`, in pixels, sets the detail.
    LocalTerrain(const Scene& scene, const glm::dvec3& eye, Size size);

    /// Returns the ground's height at an (x, z) offset from the eye, without features smaller than `detail`, all in
    /// scene units. For clouds, returns their thickness at a position in view radii from the view's centre.
    [[nodiscard]] double valueAt(glm::dvec2 position, double detail = 0) const;
    /// Shades sample `number` of each pixel on the CPU, and writes one linear colour per pixel to `rgb`.
    void shade(const glsl::Palette& palette, std::span<const glm::ivec2> pixels, int number, glm::vec3* rgb) const;

    Uniforms uniforms{};
    std::shared_ptr<const Heightfield> heightfield;  ///< Null for clouds.
};

/// Returns the camera's position, in scene units, in axes that have y up.
glm::dvec3 eyeOf(const Scene& scene);

/// Everything that the CPU or the GPU needs to render one picture of mountains or clouds.
struct Plan {
    explicit Plan(const RenderRequest& request);

    LocalTerrain local;
    glsl::Palette palette;
    RenderStatus status;
    bool raw = false;  ///< Always false, because raw output comes from `heightsOf` and not from a renderer.
};

}  // namespace descant::terrain
