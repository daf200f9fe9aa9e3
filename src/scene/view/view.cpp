#include "scene/view/view.h"

#include <glm/common.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include "math/decimal.h"
#include "scene/view/camera.h"
#include "scene/view/common_parameters.h"

namespace descant {

glm::dmat2 rotation(double degrees) {
    // Quarter turns are exact, so that a row of pixels can lie on an axis.
    const double angle = glm::radians(std::fmod(degrees, 360));
    const bool quarter = std::fmod(degrees, 90) == 0;
    const double cosine = quarter ? std::round(std::cos(angle)) : std::cos(angle);
    const double sine = quarter ? std::round(std::sin(angle)) : std::sin(angle);
    return {cosine, sine, -sine, cosine};
}

std::string coordinateText(const BigFloat& value, FloatExp resolution, int spare) {
    const FloatExp size = abs(value.toFloatExp());
    if (size > params::maxCoordinate)
        return toText(value.toFloatExp() < 0 ? -params::maxCoordinate : params::maxCoordinate, 15);
    return value.toText(static_cast<long>(std::floor(size.log10()) - std::floor(resolution.log10())) + spare);
}

FloatExp clampedLength(FloatExp length) {
    static const FloatExp smallest = floatExpFromText("1e" + std::to_string(minLengthExponent));
    return std::clamp<FloatExp>(length, smallest, params::maxCoordinate);
}

glm::dvec2 pixelAt(ScreenPoint screenPoint, Size size) {
    return glm::dvec2(size.width + screenPoint.x * size.height, size.height - screenPoint.y * size.height) / 2.0;
}

View View::of(const Scene& scene) {
    View view{.radius = 1};
    if (!scene.has(params::viewRadius)) return view;
    view.radius = floatExpFromText(scene[params::viewRadius]);
    view.shape = rotation(scene[params::viewRotation]);
    if (const double stretch = scene[params::viewStretch]; stretch != 1) {
        const glm::dmat2 axis = rotation(scene[params::viewStretchAngle]);
        view.shape = view.shape * axis * glm::dmat2(stretch, 0, 0, 1 / stretch) * glm::transpose(axis);
        view.stretch = std::max(stretch, 1 / stretch);
    }
    if (scene[params::viewMirror]) view.shape[1] = -view.shape[1];
    view.centre = pointOf(Value::List{scene[params::viewX], scene[params::viewY]}, view.bits());
    return view;
}

void View::writeTo(Scene& scene) const {
    const Value point = pointValue(centre);
    scene.set(params::viewX, point.asList()[0]);
    scene.set(params::viewY, point.asList()[1]);
    scene.set(params::viewRadius, toText(radius, 15));
}

ComplexExp View::offsetAt(ScreenPoint screenPoint) const {
    const glm::dvec2 transformed = shape * screenPoint;
    return ComplexExp::normalised(transformed.x, transformed.y) * radius;
}

BigComplex View::pointAt(ScreenPoint screenPoint) const {
    BigComplex point = centre;
    return point += offsetAt(screenPoint);
}

ScreenPoint View::screenPointOf(const BigComplex& point) const {
    const ComplexExp offset = difference(point, centre) * (1 / radius);
    const double scale = powerOfTwo(std::min<std::int64_t>(offset.exponent, 100));
    return glm::inverse(shape) * glm::dvec2(offset.re, offset.im) * scale;
}

Value View::pointValue(const BigComplex& point, int spare) const {
    return Value::List{coordinateText(point.re, radius / stretch, spare),
                       coordinateText(point.im, radius / stretch, spare)};
}

void View::zoom(FloatExp factor, ScreenPoint fixed) {
    const BigComplex point = pointAt(fixed);
    radius = clampedLength(radius * factor);
    place(point, fixed);
}

void View::place(const BigComplex& point, ScreenPoint screenPoint) {
    centre = point;
    centre.setBits(std::max(bits(), point.re.bits()));
    centre += -offsetAt(screenPoint);
}

long View::bits() const {
    return std::max(0L, -static_cast<long>((radius / stretch).exponent())) + 128;
}

BigComplex pointOf(const Value& value, long bits) {
    const std::string& x = value.asList()[0].asString();
    const std::string& y = value.asList()[1].asString();
    bits = std::max({bits, bitsForDecimal(x), bitsForDecimal(y)});
    return {BigFloat(x, bits), BigFloat(y, bits)};
}

glm::dvec4 warpOf(const Scene& scene) {
    glm::dvec4 warp(0);
    for (int part = 0; part < 4 && scene.has(params::viewWarp); ++part)
        warp[part] = parseReal(scene[params::viewWarp].asList()[static_cast<std::size_t>(part)].asString());
    return warp;
}

bool hasMusicPoint(const Scene& scene) {
    return !scene[params::musicPoint].asList().empty();
}

Value chosenPoint(const Scene& scene) {
    if (hasMusicPoint(scene)) return scene[params::musicPoint];
    if (scene.has(params::viewX)) return Value::List{scene[params::viewX], scene[params::viewY]};
    const Value::List& target = scene[params::cameraTarget].asList();
    return Value::List{target[0], target[1]};
}

}  // namespace descant
