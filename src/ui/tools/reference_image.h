#pragma once

#include <memory>

#include "families/family.h"
#include "gpu/gl/objects.h"
#include "platform/files.h"
#include "ui/viewport/overlay_canvas.h"

namespace descant::ui {

/// A picture laid on the plane, to be covered with copies of itself. It is an aid, and no part of the scene.
class ReferenceImage {
public:
    /// A PNG, JPEG, GIF or BMP. It is placed in the middle of the view. Throws InputError.
    ReferenceImage(const Path& path, const View& view);

    [[nodiscard]] const Box& box() const { return box_; }
    /// Its image under `map`.
    void draw(const OverlayCanvas& stage, const glm::dmat3& linear, const glm::dvec3& shift, float share) const;

    float opacity = 0.4F;

private:
    std::unique_ptr<gl::Texture> texture_;
    Box box_;
};

}  // namespace descant::ui
