#pragma once

#include <functional>

#include "render/colour/glsl_as_cpp.h"
#include "render/vector/canvas.h"

/// Turns drawn shapes into batches of primitives, which are declared in a shader that is compiled here as C++.
namespace descant::drawing {
namespace glsl {

using namespace descant::glsl;

#define INLINE [[gnu::always_inline]] inline
#include "shaders/drawing/primitive.glsl"
#undef INLINE

}  // namespace glsl

using glsl::Primitive;

/// A Canvas that converts shapes to Primitives, the strokes and quads that CPU and GPU rasterise, and passes them to a
/// sink in batches, to save memory. Polygons are scan-converted to quads one pixel high, with exact area coverage.
class BatchingCanvas final : public Canvas {
public:
    using BatchSink = std::function<void(std::vector<Primitive>&)>;

    BatchingCanvas(const RenderRequest& request, BatchSink sink);

    void stroke(const Stroke& stroke) override;
    void quad(const Quad& quad) override;
    void fill(std::span<const glm::dvec2> corners, const LinearGradient& gradient) override;
    /// Passes the remaining primitives to the sink. Call it after the last shape.
    void flush();

    [[nodiscard]] const Region& band() const { return band_; }  ///< The part being drawn, in the picture's pixels.

private:
    /// A change in a polygon's fractional winding number, which applies from this pixel rightwards.
    struct Crossing {
        int row = 0;
        int column = 0;
        double winding = 0;
    };

    /// Queues a primitive that shades about `pixels` pixels, and flushes the batch if it is full.
    void add(const Primitive& primitive, double pixels);
    void addQuad(const Quad& quad, const glm::vec3& farColour);
    /// Records the crossings of one edge of a polygon.
    void addEdge(glm::dvec2 from, glm::dvec2 to);
    void scanConvert(std::span<const glm::dvec2> corners, const LinearGradient& gradient, float opacity);

    Size size_;
    Region band_;
    BatchSink sink_;
    std::vector<Primitive> primitives_;
    double pixels_ = 0;
    std::vector<Crossing> crossings_;
};

}  // namespace descant::drawing
