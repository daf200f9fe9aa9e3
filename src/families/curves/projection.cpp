#include "families/curves/projection.h"

#include "families/curves/parameters.h"
#include "render/vector/view_transform.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

double radiusOf(const Scene& scene) {
    return std::max<FloatExp>(usesCamera(scene) ? Camera::of(scene).radius() : View::of(scene).radius, minViewRadius)
        .toDouble();
}

}  // namespace

Projector::Projector(BigPose start) : pose(std::move(start)), scale(glm::length(pose.rounded().axes[2])) {}

long Projector::depthBitsOf(const Scene& scene, const InstanceGraph& graph, Size size) {
    const Sphere& bounds = graph.root().bounds;
    const double extent =
        (glm::length(bounds.centre) + std::abs(bounds.radius)) * Projector(graph.toScene(scene)).scale;
    return std::lround(std::log2(1 + extent / radiusOf(scene) * size.height * View::of(scene).stretch));
}

Projector Projector::of(const Scene& scene, const InstanceGraph& graph, Size size) {
    const glm::dvec2 halfSize = glm::dvec2(size.width, size.height) / 2.0;
    const double pixelsPerUnit = halfSize.y / radiusOf(scene);
    BigPose shift({}, graph.bits);
    Pose toEye;
    double stretch = 1;
    if (usesCamera(scene)) {
        const Camera camera = Camera::of(scene);
        for (std::size_t axis = 0; axis < 3; ++axis) mpfr_neg(shift.position[axis], camera.target[axis], MPFR_RNDN);
        toEye = {{0, 0, -camera.focal * halfSize.y}, glm::transpose(camera.axes) * pixelsPerUnit};
    } else {
        const View view = View::of(scene);
        mpfr_neg(shift.position[0], view.centre.re, MPFR_RNDN);
        mpfr_neg(shift.position[1], view.centre.im, MPFR_RNDN);
        toEye.axes = glm::dmat3(glm::inverse(view.shape)) * pixelsPerUnit;
        stretch = view.stretch;
    }
    Projector projector(BigPose(toEye, graph.bits) * (shift * graph.toScene(scene)));
    projector.scale *= stretch;
    projector.focal = -toEye.position.z;
    projector.low = -halfSize;
    projector.high = halfSize;
    projector.penRadius = drawing::strokeRadius(scene[params::curvesWidth], size);
    projector.thickness = scene[params::curvesThickness] / 2;
    projector.lodRadius = std::clamp(0.7 * projector.penRadius, 0.6, 1.5);
    if (const double drawn = scene[params::curvesDrawn]; drawn < 1) projector.linesDrawn = drawn * graph.root().lines;
    return projector;
}

}  // namespace descant::curves
