#pragma once

#include "gpu/common/gpu_film.h"

namespace descant {

/// The interface of a family that renders with fragment shaders, each pixel independently. See `makeFragmentRenderer`.
class FragmentPasses : public Polymorphic {
public:
    struct Loaded {
        RenderStatus status;        ///< The picture's note and warning.
        bool hasNewShader = false;  ///< True if a shader was just compiled, so that its speed is not known.
        bool usesDoubles = false;
        bool canRecolour = false;  ///< True if the first sample's ray hits are kept, so colours can change cheaply.
    };

    /// Compiles the shaders for a request, and uploads their data.
    virtual Loaded load(const RenderRequest& request) = 0;
    /// Adds sample number `sample`, from 0, within the scissor rectangle. Unless `marches`, it recolours stored hits.
    virtual void draw(const GpuFilm& film, int sample, bool marches) = 0;
    [[nodiscard]] virtual RawValues raw() const = 0;
};

/// Makes a GPU renderer that runs the passes over rectangles sized to fit the time offered. It needs only OpenGL 4.1.
std::unique_ptr<Renderer> makeFragmentRenderer(std::unique_ptr<FragmentPasses> passes);

}  // namespace descant
