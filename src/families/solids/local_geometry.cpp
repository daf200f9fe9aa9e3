#include "families/solids/local_geometry.h"

#include <glm/gtc/matrix_transform.hpp>
#include <numbers>

#include "families/solids/parameters.h"
#include "families/solids/ray_marcher.h"
#include "families/solids/subdivision.h"

namespace descant::solids {
namespace {

/// The smallest details that doubles and floats resolve, relative to the bounding radius, with a margin for rounding.
constexpr double doubleGrain = 2e-15;
constexpr double floatGrainOfFormula = 6e-7;

glm::dvec4 partsOf(const Value& point) {
    glm::dvec4 parts(0);
    for (int at = 0; const Value& part : point.asList()) parts[at++] = floatExpFromText(part.asString()).toDouble();
    return parts;
}

void setExact(Uniforms& setting, int place, glm::dvec4 value) {
    for (int part = 0; part < 3; ++part) {
        setting.exact[3 * place + part] = value;
        value -= glm::dvec4(setting.exact[3 * place + part]);
    }
}

glm::dmat4 turnAbout(const glm::dvec3& axis, const Value& degrees) {
    return glm::rotate(glm::dmat4(1), glm::radians(std::fmod(degrees.asReal(), 360)), axis);
}

double factorOf(const Scene& scene) {
    switch (shapeOf(scene)) {
        case glsl::shapeFolded: return scene[params::solidsRatio].asReal();
        case glsl::shapeBulb: return scene[params::solidsPower].asReal();
        case glsl::shapeBox: return scene[params::solidsScale].asReal();
        default: return 2;
    }
}

/// Returns enough iterations for the deepest view. Only points inside, or on the edge of a cycle's basin, use them all.
double mostStepsOf(int shape) {
    return shape == glsl::shapeBulb ? 48 : 110;
}

void describeFormula(LocalGeometry& site, const Scene& scene) {
    Uniforms& setting = site.setting;
    const bool isJulia = site.shape == glsl::shapeQuaternion;
    setExact(setting, glsl::exactEye,
             {toDoubles(site.camera.eye()), isJulia ? scene[params::solidsSlice].asReal() : 0});
    setExact(setting, glsl::exactConstant, partsOf(scene[isJulia ? params::solidsConstant : params::solidsCorner]));
    const double factor = factorOf(scene);
    setExact(setting, glsl::exactFactor, glm::dvec4(factor));
    const glm::dmat4 before =
        turnAbout({1, 0, 0}, scene[params::solidsTilt]) * turnAbout({0, 1, 0}, scene[params::solidsTwist]);
    const glm::dmat4 after = turnAbout({0, 0, 1}, scene[params::solidsSpin]);
    for (int column = 0; column < 3; ++column) {
        setExact(setting, glsl::exactTurnBefore + column, before[column]);
        setExact(setting, glsl::exactTurnAfter + column, after[column]);
    }
    if (site.shape == glsl::shapeFolded) setting.variant = scene.choiceIndex(params::solidsFolds);
    if (site.shape == glsl::shapeBulb && factor == std::floor(factor)) setting.variant = static_cast<int>(factor);
    setting.level = static_cast<float>(std::min(levelOf(scene), mostStepsOf(site.shape)));

    const bool needsTrigonometry = site.shape == glsl::shapeBulb && setting.variant == 0;
    double finest = needsTrigonometry ? finestInFloats(site) : doubleGrain * setting.bound;
    setting.unit = 1;
    const auto kernel = RayMarcher::of(site.shape, setting);
    // At a fixed level the surface is where the last z has a certain size, and that comparison is made in floats.
    if (std::isfinite(levelOf(scene))) finest = std::max(finest, finestInFloats(site) / kernel->stretchAtEye());
    const double apart = kernel->distance({}, static_cast<float>(finest));
    site.unit = std::max<FloatExp>(site.camera.distance, std::max(apart, 16 * finest));
    setting.unit = static_cast<float>(site.unit.toDouble());
    setting.finest = static_cast<float>(finest) / setting.unit;
}

}  // namespace

LocalGeometry::LocalGeometry(const Scene& scene) : shape(shapeOf(scene)), camera(Camera::of(scene)) {
    setting.bound = static_cast<float>(boundOf(scene));
    if (const SelfSimilarSolid* lattice = SelfSimilarSolid::of(shape)) {
        unit = descend(setting, *lattice, camera, levelOf(scene));
    } else {
        describeFormula(*this, scene);
    }
    if (unit > 1e-3 * setting.bound) {
        setting.ball = glm::dvec4(-toDoubles(camera.eye()), 1.01 * setting.bound) / unit.toDouble();
    }
    // Halve the distance, because the solid is slightly larger at a picture's coarser level of detail.
    const float apart = RayMarcher::of(shape, setting)->distance({}, std::max(setting.finest, 1e-4F));
    setting.clearance = std::max(0.5F * apart, 0.0F);
    isInside = apart <= 0;
}

double boundOf(const Scene& scene) {
    const double factor = factorOf(scene);
    switch (shapeOf(scene)) {
        case glsl::shapeFolded: return std::max(glm::length(partsOf(scene[params::solidsCorner])), 0.01);
        case glsl::shapeBulb: return 1.04 * std::pow(2, 1 / (factor - 1));
        case glsl::shapeBox: return std::numbers::sqrt3 * (factor < -1 ? 2 : 2 * (1 + 2 / (std::max(factor, 1.2) - 1)));
        case glsl::shapeQuaternion: return 0.55 + std::sqrt(0.25 + glm::length(partsOf(scene[params::solidsConstant])));
        default: return SelfSimilarSolid::of(shapeOf(scene))->radius();
    }
}

double finestInFloats(const LocalGeometry& site) {
    return floatGrainOfFormula * site.setting.bound;
}

}  // namespace descant::solids
