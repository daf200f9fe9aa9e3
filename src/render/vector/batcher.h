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

/// Turns what is drawn into the marks that both engines take, a batch at a time, so that memory stays small. Outlines
/// become patches a pixel high, with their exact areas.
class BatchingCanvas final : public Canvas {
public:
    using Taker = std::function<void(std::vector<Primitive>&)>;

    BatchingCanvas(const RenderRequest& request, Taker taker);

    void stroke(const Stroke& stroke) override;
    void patch(const Quad& patch) override;
    void fill(std::span<const glm::dvec2> corners, const LinearGradient& wash) override;
    /// Hands over what is left.
    void flush();

    [[nodiscard]] const Region& band() const { return band_; }

private:
    /// From this pixel rightwards, an outline winds this much more.
    struct Crossing {
        int row = 0;
        int column = 0;
        double winding = 0;
    };

    void add(const Primitive& mark, double pixels);
    void addPatch(const Quad& patch, const glm::vec3& farColour);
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
