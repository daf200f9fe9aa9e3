#pragma once

#include <memory>

#include "gpu/gl/objects.h"
#include "math/box.h"
#include "platform/files.h"
#include "ui/viewport/overlay_canvas.h"

namespace descant::ui {

/// ReferenceImage is a picture placed on the plane for designing an IFS by the collage method, in which the user covers
/// it with small copies of itself. It is an editing aid, and not part of the scene.
class ReferenceImage {
public:
    /// Loads a PNG, JPEG, GIF or BMP file, and centres it in the view. Throws InputError.
    ReferenceImage(const Path& path, const View& view);

    [[nodiscard]] const Box& box() const { return box_; }
    /// Draws the picture under the affine map `linear` * p + `shift`, at `opacity` times `opacityScale`.
    void draw(const OverlayCanvas& canvas, const glm::dmat3& linear, const glm::dvec3& shift, float opacityScale) const;

    float opacity = 0.4F;

private:
    std::unique_ptr<gl::Texture> texture_;
    Box box_;
};

}  // namespace descant::ui
