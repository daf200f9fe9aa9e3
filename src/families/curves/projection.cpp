#include "families/curves/projection.h"

#include "families/curves/parameters.h"
#include "render/vector/view_transform.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

double radiusOf(const Scene& scene) {
    return std::max<FloatExp>(usesCamera(scene) ? Camera::of(scene).radius() : View::of(scene).radius, leastRadius)
        .toDouble();
}

}  // namespace

Projector::Projector(BigPose given) : pose(std::move(given)), scale(glm::length(pose.rounded().axes[2])) {}

long Projector::depthOf(const Scene& scene, const InstanceGraph& figure, Size size) {
    const Ball& ball = figure.root().ball;
    const double reach = (glm::length(ball.centre) + std::abs(ball.radius)) * Projector(figure.placing(scene)).scale;
    return std::lround(std::log2(1 + reach / radiusOf(scene) * size.height * View::of(scene).stretch));
}

Projector Projector::of(const Scene& scene, const InstanceGraph& figure, Size size) {
    const glm::dvec2 halves = glm::dvec2(size.width, size.height) / 2.0;
    const double pixels = halves.y / radiusOf(scene);
    BigPose shift({}, figure.bits);
    Pose toEye;
    double stretch = 1;
    if (usesCamera(scene)) {
        const Camera camera = Camera::of(scene);
        for (std::size_t axis = 0; axis < 3; ++axis) mpfr_neg(shift.place[axis], camera.target[axis], MPFR_RNDN);
        toEye = {{0, 0, -camera.focal * halves.y}, glm::transpose(camera.axes) * pixels};
    } else {
        const View view = View::of(scene);
        mpfr_neg(shift.place[0], view.centre.re, MPFR_RNDN);
        mpfr_neg(shift.place[1], view.centre.im, MPFR_RNDN);
        toEye.axes = glm::dmat3(glm::inverse(view.shape)) * pixels;
        stretch = view.stretch;
    }
    Projector lens(BigPose(toEye, figure.bits) * (shift * figure.placing(scene)));
    lens.scale *= stretch;
    lens.focal = -toEye.place.z;
    lens.low = -halves;
    lens.high = halves;
    lens.pen = drawing::penRadius(scene[params::curvesWidth].asReal(), size);
    lens.thickness = scene[params::curvesThickness].asReal() / 2;
    lens.finest = std::clamp(0.7 * lens.pen, 0.6, 1.5);
    if (const double drawn = scene[params::curvesDrawn].asReal(); drawn < 1)
        lens.linesDrawn = drawn * figure.root().lines;
    return lens;
}

}  // namespace descant::curves
