#include "families/solids/local_geometry.h"

#include <glm/gtc/matrix_transform.hpp>
#include <numbers>

#include "families/solids/parameters.h"
#include "families/solids/ray_marcher.h"
#include "families/solids/subdivision.h"

namespace descant::solids {
namespace {

/// The smallest details that doubles and floats resolve, relative to the bounding radius, with a margin for rounding.
constexpr double formulaDoubleResolution = 2e-15;
constexpr double formulaFloatResolution = 6e-7;

glm::dvec4 componentsOf(const Value& point) {
    glm::dvec4 parts(0);
    for (int at = 0; const Value& part : point.asList()) parts[at++] = floatExpFromText(part.asString()).toDouble();
    return parts;
}

void setSlot(Uniforms& uniforms, int slot, glm::dvec4 value) {
    for (int part = 0; part < 3; ++part) {
        uniforms.packedDoubles[3 * slot + part] = value;
        value -= glm::dvec4(uniforms.packedDoubles[3 * slot + part]);
    }
}

glm::dmat4 rotationAbout(const glm::dvec3& axis, const Value& degrees) {
    return glm::rotate(glm::dmat4(1), glm::radians(std::fmod(degrees.asReal(), 360)), axis);
}

double factorOf(const Scene& scene) {
    switch (shapeOf(scene)) {
        case glsl::shapeFolded: return scene[params::solidsRatio];
        case glsl::shapeBulb: return scene[params::solidsPower];
        case glsl::shapeBox: return scene[params::solidsScale];
        default: return 2;
    }
}

/// Returns enough iterations for the deepest view. Only points inside, or on the edge of a cycle's basin, use them all.
double maxIterationsOf(int shape) {
    return shape == glsl::shapeBulb ? 48 : 110;
}

void describeFormula(LocalGeometry& geometry, const Scene& scene) {
    Uniforms& uniforms = geometry.uniforms;
    const bool isJulia = geometry.shape == glsl::shapeQuaternion;
    setSlot(uniforms, glsl::eyeSlot, {toDoubles(geometry.camera.eye()), isJulia ? scene[params::solidsSlice] : 0});
    setSlot(uniforms, glsl::constantSlot, componentsOf(scene[isJulia ? params::solidsConstant : params::solidsCorner]));
    const double factor = factorOf(scene);
    setSlot(uniforms, glsl::factorSlot, glm::dvec4(factor));
    const glm::dmat4 before =
        rotationAbout({1, 0, 0}, scene[params::solidsTilt]) * rotationAbout({0, 1, 0}, scene[params::solidsTwist]);
    const glm::dmat4 after = rotationAbout({0, 0, 1}, scene[params::solidsSpin]);
    for (int column = 0; column < 3; ++column) {
        setSlot(uniforms, glsl::preRotationSlot + column, before[column]);
        setSlot(uniforms, glsl::postRotationSlot + column, after[column]);
    }
    if (geometry.shape == glsl::shapeFolded) uniforms.variant = scene[params::solidsFolds];
    if (geometry.shape == glsl::shapeBulb && factor == std::floor(factor)) uniforms.variant = static_cast<int>(factor);
    uniforms.level = static_cast<float>(std::min(levelOf(scene), maxIterationsOf(geometry.shape)));

    const bool needsTrigonometry = geometry.shape == glsl::shapeBulb && uniforms.variant == 0;
    double minDetail =
        needsTrigonometry ? minDetailInFloats(geometry) : formulaDoubleResolution * uniforms.boundingRadius;
    uniforms.unit = 1;
    const auto marcher = RayMarcher::of(geometry.shape, uniforms);
    // At a fixed level the surface is where the last z has a certain size, and that comparison is made in floats.
    if (std::isfinite(levelOf(scene)))
        minDetail = std::max(minDetail, minDetailInFloats(geometry) / marcher->derivativeAtEye());
    const double distance = marcher->distance({}, static_cast<float>(minDetail));
    geometry.unit = std::max<FloatExp>(geometry.camera.distance, std::max(distance, 16 * minDetail));
    uniforms.unit = static_cast<float>(geometry.unit.toDouble());
    uniforms.minDetail = static_cast<float>(minDetail) / uniforms.unit;
}

}  // namespace

LocalGeometry::LocalGeometry(const Scene& scene) : shape(shapeOf(scene)), camera(Camera::of(scene)) {
    uniforms.boundingRadius = static_cast<float>(boundingRadiusOf(scene));
    if (const SelfSimilarSolid* solid = SelfSimilarSolid::of(shape)) {
        unit = subdivide(uniforms, *solid, camera, levelOf(scene));
    } else {
        describeFormula(*this, scene);
    }
    if (unit > 1e-3 * uniforms.boundingRadius) {
        uniforms.boundingSphere =
            glm::dvec4(-toDoubles(camera.eye()), 1.01 * uniforms.boundingRadius) / unit.toDouble();
    }
    // Halve the distance, because the solid is slightly larger at a picture's coarser level of detail.
    const float distance = RayMarcher::of(shape, uniforms)->distance({}, std::max(uniforms.minDetail, 1e-4F));
    uniforms.clearance = std::max(0.5F * distance, 0.0F);
    isInside = distance <= 0;
}

double boundingRadiusOf(const Scene& scene) {
    const double factor = factorOf(scene);
    switch (shapeOf(scene)) {
        case glsl::shapeFolded: return std::max(glm::length(componentsOf(scene[params::solidsCorner])), 0.01);
        case glsl::shapeBulb: return 1.04 * std::pow(2, 1 / (factor - 1));
        case glsl::shapeBox: return std::numbers::sqrt3 * (factor < -1 ? 2 : 2 * (1 + 2 / (std::max(factor, 1.2) - 1)));
        case glsl::shapeQuaternion:
            return 0.55 + std::sqrt(0.25 + glm::length(componentsOf(scene[params::solidsConstant])));
        default: return SelfSimilarSolid::of(shapeOf(scene))->radius();
    }
}

double minDetailInFloats(const LocalGeometry& geometry) {
    return formulaFloatResolution * geometry.uniforms.boundingRadius;
}

}  // namespace descant::solids
