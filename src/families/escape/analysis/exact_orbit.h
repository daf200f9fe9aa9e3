#pragma once

#include <stop_token>

#include "families/escape/perturbation/big_stepper.h"

namespace descant::escape {

/// The orbit of the scene's `chosenPoint`, stepped in arbitrary precision with a running bound on its rounding error.
class ExactOrbit {
public:
    /// Calls `run(orbit)` with ever more bits until it returns true, since a chaotic orbit loses digits as it goes.
    /// `run` should return false once the orbit `needsMoreBits`. The last try has 16,384 more bits than the point or
    /// `minBits`, or 1024 more for a formula that is not a polynomial.
    template <class Run>
    static void withEnoughBits(const Scene& scene, long minBits, const Run& run) {
        for (long extra = 256;; extra *= 4) {
            ExactOrbit orbit(scene, minBits, extra);
            if (run(orbit) || orbit.isLastTry_) return;
        }
    }

    void step();
    /// Divides a point that has escaped far by a power of two, which keeps its direction. Returns the divisor.
    FloatExp scaleDown();

    [[nodiscard]] long long count() const { return count_; }  ///< The steps taken so far.
    [[nodiscard]] const BigComplex& exact() const { return z_; }
    [[nodiscard]] const ComplexExp& point() const { return point_; }
    [[nodiscard]] FloatExp size() const { return size_; }  ///< |z|.
    /// The derivatives of the next step.
    [[nodiscard]] const Jacobians& jacobians() const { return jacobians_; }
    /// The norm of the derivative of the first z with respect to the chosen point.
    [[nodiscard]] FloatExp startGain() const { return startGain_; }
    /// True if the scene's stop rule ends the orbit here.
    [[nodiscard]] bool hasStopped() const { return hasStopped_; }
    [[nodiscard]] FloatExp error() const { return error_; }  ///< The bound on the absolute error of z.
    [[nodiscard]] bool isExact() const { return error_ <= std::max<FloatExp>(size_, 1) * 0x1p-64; }
    [[nodiscard]] bool wasRounded() const { return wasRounded_; }
    [[nodiscard]] bool needsMoreBits() const { return !isLastTry_ && !isExact(); }

    [[nodiscard]] const Formula& formula() const { return formula_; }
    /// No orbit returns from beyond this radius.
    [[nodiscard]] double escapeRadius() const { return escapeRadius_; }

private:
    ExactOrbit(const Scene& scene, long minBits, long extraBits);
    void refresh();

    Formula formula_;
    long bits_;
    bool isLastTry_;
    BigComplex c_;
    BigComplex z_;
    BigStepper stepper_;
    double bailout_;
    double escapeRadius_;
    FloatExp startGain_ = 1;
    bool hasStopped_ = false;
    long long count_ = 0;
    bool wasRounded_ = false;
    ComplexExp point_;
    FloatExp size_;
    Jacobians jacobians_;
    FloatExp error_;
};

}  // namespace descant::escape
