#include "families/curves/lens.h"

#include "families/curves/keys.h"
#include "families/drawing/plane.h"
#include "scene/camera.h"
#include "scene/framing.h"

namespace descant::curves {
namespace {

double radiusOf(const Scene& scene) {
    return std::max<Wide>(usesCamera(scene) ? Camera::of(scene).radius() : View::of(scene).radius, leastRadius)
        .toDouble();
}

}  // namespace

Lens::Lens(BigPose given) : pose(std::move(given)), scale(glm::length(pose.rounded().axes[2])) {}

long Lens::depthOf(const Scene& scene, const Figure& figure, Size size) {
    const Ball& ball = figure.root().ball;
    const double reach = (glm::length(ball.centre) + std::abs(ball.radius)) * Lens(figure.placing(scene)).scale;
    return std::lround(std::log2(1 + reach / radiusOf(scene) * size.height * View::of(scene).stretch));
}

Lens Lens::of(const Scene& scene, const Figure& figure, Size size) {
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
    Lens lens(BigPose(toEye, figure.bits) * (shift * figure.placing(scene)));
    lens.scale *= stretch;
    lens.focal = -toEye.place.z;
    lens.low = -halves;
    lens.high = halves;
    lens.pen = drawing::penRadius(scene[keys::curvesWidth].real(), size);
    lens.thickness = scene[keys::curvesThickness].real() / 2;
    lens.finest = std::clamp(0.7 * lens.pen, 0.6, 1.5);
    if (const double drawn = scene[keys::curvesDrawn].real(); drawn < 1) lens.linesDrawn = drawn * figure.root().lines;
    return lens;
}

}  // namespace descant::curves
