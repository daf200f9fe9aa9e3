#pragma once

#include "gpu/common/film.h"

namespace descant {

/// The fragment shaders of a family whose pixels do not depend on each other.
class FragmentPasses {
public:
    struct Loaded {
        RenderStatus facts;       ///< Its note and its warning.
        bool isCompiled = false;  ///< A shader is new, so its speed is not known.
        bool isHeavy = false;     ///< It works in doubles.
        bool recolours = false;   ///< It keeps the first sample's field while only colours change.
    };

    FragmentPasses() = default;
    FragmentPasses(const FragmentPasses&) = delete;
    FragmentPasses& operator=(const FragmentPasses&) = delete;
    virtual ~FragmentPasses() = default;

    virtual Loaded load(const RenderRequest& request) = 0;
    /// Adds one sample to the picture, within OpenGL's scissors. Unless it `marches`, it colours the field that it has.
    virtual void draw(const GpuFilm& picture, int sample, bool marches) = 0;
    [[nodiscard]] virtual RawValues raw() const = 0;
};

/// Their GPU engine. It draws rectangles of a size that its timer finds right, and needs only OpenGL 4.1.
std::unique_ptr<Renderer> makeShaderRenderer(std::unique_ptr<FragmentPasses> shading);

}  // namespace descant
