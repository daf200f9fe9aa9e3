#include "families/curves/pose.h"

#include "scene/view/camera.h"

namespace descant::curves {
namespace {

BigPose::Vector bigVector(const glm::dvec3& vector, long bits) {
    return {BigFloat(vector.x, bits), BigFloat(vector.y, bits), BigFloat(vector.z, bits)};
}

/// Adds `transform.axes * vector` to `sum`. Zeros are skipped, since most entries are 0 for a 2D turtle.
void addTransformed(BigPose::Vector& sum, const BigPose& transform, const BigPose::Vector& vector) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        for (std::size_t component = 0; component < 3 && !vector[axis].isZero(); ++component) {
            if (!transform.axes[axis][component].isZero())
                mpfr_fma(sum[component], transform.axes[axis][component], vector[axis], sum[component], MPFR_RNDN);
        }
    }
}

}  // namespace

BigPose::BigPose(const Pose& pose, long bits)
    : position(bigVector(pose.position, bits)),
      axes{bigVector(pose.axes[0], bits), bigVector(pose.axes[1], bits), bigVector(pose.axes[2], bits)} {}

BigPose BigPose::rotation(std::size_t from, std::size_t to, const BigFloat& degrees, long bits) {
    BigPose pose({}, bits);
    mpfr_cosu(pose.axes[from][from], degrees, 360, MPFR_RNDN);
    mpfr_sinu(pose.axes[from][to], degrees, 360, MPFR_RNDN);
    mpfr_neg(pose.axes[to][from], pose.axes[from][to], MPFR_RNDN);
    pose.axes[to][to] = pose.axes[from][from];
    return pose;
}

BigPose BigPose::scaling(const BigFloat& factor, long bits) {
    BigPose pose({}, bits);
    for (std::size_t axis = 0; axis < 3; ++axis)
        mpfr_set(pose.axes[axis][axis], static_cast<mpfr_srcptr>(factor), MPFR_RNDN);
    return pose;
}

Pose BigPose::rounded() const {
    return {toDoubles(position), {toDoubles(axes[0]), toDoubles(axes[1]), toDoubles(axes[2])}};
}

BigPose BigPose::withAxesOf(const BigPose& other) const {
    BigPose pose = other;
    pose.position = position;
    return pose;
}

BigPose operator*(const BigPose& outer, const BigPose& inner) {
    BigPose product({.axes = glm::dmat3(0)}, outer.bits());
    for (std::size_t component = 0; component < 3; ++component)
        mpfr_set(product.position[component], static_cast<mpfr_srcptr>(outer.position[component]), MPFR_RNDN);
    addTransformed(product.position, outer, inner.position);
    for (std::size_t axis = 0; axis < 3; ++axis) addTransformed(product.axes[axis], outer, inner.axes[axis]);
    return product;
}

}  // namespace descant::curves
