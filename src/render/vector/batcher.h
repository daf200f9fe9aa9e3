#pragma once

#include <functional>

#include "render/colour/glsl_as_cpp.h"
#include "render/vector/canvas.h"

namespace descant::drawing {
namespace glsl {

using namespace descant::glsl;

#define INLINE [[gnu::always_inline]] inline
#include "shaders/drawing/mark.glsl"
#undef INLINE

}  // namespace glsl

using glsl::Primitive;

/// A Canvas that converts shapes to the primitives that both engines rasterise, and passes them to a sink in batches,
/// so that memory use stays small. Polygons are scan-converted to quads one pixel high, with exact area coverage.
class BatchingCanvas final : public Canvas {
public:
    using Taker = std::function<void(std::vector<Primitive>&)>;

    BatchingCanvas(const RenderRequest& request, Taker taker);

    void stroke(const Stroke& stroke) override;
    void patch(const Quad& patch) override;
    void fill(std::span<const glm::dvec2> corners, const LinearGradient& wash) override;
    /// Passes the remaining primitives to the sink. Call it after the last shape.
    void flush();

    [[nodiscard]] const Region& band() const { return band_; }

private:
    /// A change in a polygon's fractional winding number, which applies from this pixel rightwards.
    struct Crossing {
        int row = 0;
        int column = 0;
        double winding = 0;
    };

    /// Queues a primitive that shades about `pixels` pixels, and flushes the batch if it is full.
    void add(const Primitive& mark, double pixels);
    void addPatch(const Quad& patch, const glm::vec3& farColour);
    /// Records the crossings of one edge of a polygon.
    void cross(glm::dvec2 from, glm::dvec2 to);
    void scan(std::span<const glm::dvec2> corners, const LinearGradient& wash, float opacity);

    Size size_;
    Region band_;
    Taker taker_;
    std::vector<Primitive> marks_;
    double pixels_ = 0;
    std::vector<Crossing> crossings_;
};

}  // namespace descant::drawing
