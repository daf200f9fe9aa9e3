#pragma once

#include "families/terrain/heightfield.h"
#include "families/terrain/uniforms.h"
#include "render/renderer.h"

namespace descant::terrain {

/// Mountains or clouds as the shaders take them. Those have y upwards, whatever `camera.up` is.
struct Site {
    /// Mountains are seen from `eye`, and clouds through the scene's view. Detail suits a picture of this size.
    Site(const Scene& scene, const glm::dvec3& eye, Size size);

    /// The land's height, or the clouds' thickness. Places are from the eye, or in radii from the view's centre.
    [[nodiscard]] double valueAt(glm::dvec2 place, double detail = 0) const;
    /// One sample's light.
    void paint(const glsl::Palette& palette, std::span<const glm::ivec2> pixels, int number, glm::vec3* light) const;

    Uniforms setting{};
    std::shared_ptr<const Heightfield> land;  ///< Null for clouds.
};

/// The camera's eye, with y upwards.
glm::dvec3 eyeOf(const Scene& scene);

/// All that an engine needs for one picture.
struct Plan {
    explicit Plan(const RenderRequest& request);

    Site site;
    glsl::Palette palette;
    RenderStatus facts;
    bool raw = false;  ///< Raw values are the family's heights, and no renderer's.
};

}  // namespace descant::terrain
