#include "scene/view.h"

#include <glm/common.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include "base/decimal.h"
#include "scene/camera.h"
#include "scene/common_keys.h"

namespace descant {

glm::dmat2 rotation(double degrees) {
    // Quarter turns are exact, so that a row of pixels can lie on an axis.
    const double angle = glm::radians(std::fmod(degrees, 360));
    const bool quarter = std::fmod(degrees, 90) == 0;
    const double cosine = quarter ? std::round(std::cos(angle)) : std::cos(angle);
    const double sine = quarter ? std::round(std::sin(angle)) : std::sin(angle);
    return {cosine, sine, -sine, cosine};
}

std::string coordinateText(const BigFloat& value, Wide resolution, int spare) {
    const Wide size = abs(value.toWide());
    if (size > keys::farthest) return toText(value.toWide() < 0 ? -keys::farthest : keys::farthest, 15);
    return value.toText(static_cast<long>(std::floor(size.log10()) - std::floor(resolution.log10())) + spare);
}

Wide clampedLength(Wide length) {
    static const Wide smallest = wideFromText("1e" + std::to_string(deepestPowerOfTen));
    return std::clamp<Wide>(length, smallest, keys::farthest);
}

glm::dvec2 pixelAt(Spot spot, Size size) {
    return glm::dvec2(size.width + spot.x * size.height, size.height - spot.y * size.height) / 2.0;
}

View View::of(const Scene& scene) {
    View view{.radius = 1};
    if (!scene.has(keys::viewRadius)) return view;
    view.radius = wideFromText(scene[keys::viewRadius].text());
    view.shape = rotation(scene[keys::viewRotation].real());
    if (const double stretch = scene[keys::viewStretch].real(); stretch != 1) {
        const glm::dmat2 axis = rotation(scene[keys::viewStretchAngle].real());
        view.shape = view.shape * axis * glm::dmat2(stretch, 0, 0, 1 / stretch) * glm::transpose(axis);
        view.stretch = std::max(stretch, 1 / stretch);
    }
    if (scene[keys::viewMirror].flag()) view.shape[1] = -view.shape[1];
    view.centre = pointOf(Value::List{scene[keys::viewX], scene[keys::viewY]}, view.bits());
    return view;
}

void View::writeTo(Scene& scene) const {
    const Value point = pointValue(centre);
    scene.set(keys::viewX, point.list()[0]);
    scene.set(keys::viewY, point.list()[1]);
    scene.set(keys::viewRadius, toText(radius, 15));
}

WideComplex View::offsetAt(Spot spot) const {
    const glm::dvec2 turned = shape * spot;
    return WideComplex::normalised(turned.x, turned.y) * radius;
}

BigComplex View::pointAt(Spot spot) const {
    BigComplex point = centre;
    return point += offsetAt(spot);
}

Spot View::spotOf(const BigComplex& point) const {
    const WideComplex offset = difference(point, centre) * (1 / radius);
    const double scale = powerOfTwo(std::min<std::int64_t>(offset.exponent, 100));
    return glm::inverse(shape) * glm::dvec2(offset.re, offset.im) * scale;
}

Value View::pointValue(const BigComplex& point, int spare) const {
    return Value::List{coordinateText(point.re, radius / stretch, spare),
                       coordinateText(point.im, radius / stretch, spare)};
}

void View::zoom(Wide factor, Spot fixed) {
    const BigComplex point = pointAt(fixed);
    radius = clampedLength(radius * factor);
    place(point, fixed);
}

void View::place(const BigComplex& point, Spot spot) {
    centre = point;
    centre.setBits(std::max(bits(), point.re.bits()));
    centre += -offsetAt(spot);
}

long View::bits() const {
    return std::max(0L, -static_cast<long>((radius / stretch).exponent())) + 128;
}

BigComplex pointOf(const Value& value, long bits) {
    const std::string& x = value.list()[0].text();
    const std::string& y = value.list()[1].text();
    bits = std::max({bits, bitsToHold(x), bitsToHold(y)});
    return {BigFloat(x, bits), BigFloat(y, bits)};
}

glm::dvec4 warpOf(const Scene& scene) {
    glm::dvec4 warp(0);
    for (int part = 0; part < 4 && scene.has(keys::viewWarp); ++part)
        warp[part] = parseReal(scene[keys::viewWarp].list()[static_cast<std::size_t>(part)].text());
    return warp;
}

Value chosenPoint(const Scene& scene) {
    const Value& point = scene[keys::musicPoint];
    if (!point.list().empty()) return point;
    if (scene.has(keys::viewX)) return Value::List{scene[keys::viewX], scene[keys::viewY]};
    const Value::List& target = scene[keys::cameraTarget].list();
    return Value::List{target[0], target[1]};
}

}  // namespace descant
