#pragma once

#include <stop_token>

#include "families/escape/perturbation/big_stepper.h"

namespace descant::escape {

/// Steps along the chosen point's orbit in big floats, and keeps a bound on its rounding error.
class ExactOrbit {
public:
    /// A chaotic orbit loses digits as it goes, so `run(walk)` is tried with ever more bits until it returns true. It
    /// should return false once the walk `needsMoreBits`. The last try has 16,384 more than the point or `leastBits`,
    /// or for a formula that is no polynomial 1024.
    template <class Run>
    static void withEnoughBits(const Scene& scene, long leastBits, const Run& run) {
        for (long extra = 256;; extra *= 4) {
            ExactOrbit walk(scene, leastBits, extra);
            if (run(walk) || walk.isLastTry_) return;
        }
    }

    void step();
    /// Divides a point that has escaped far by a power of two, which keeps its direction and returns the divisor.
    FloatExp pullIn();

    [[nodiscard]] long long count() const { return count_; }
    [[nodiscard]] const BigComplex& exact() const { return z_; }
    [[nodiscard]] const ComplexExp& point() const { return point_; }
    [[nodiscard]] FloatExp size() const { return size_; }
    /// Of the next step.
    [[nodiscard]] const Jacobians& slopes() const { return slopes_; }
    /// How much the first z moves with the chosen point.
    [[nodiscard]] FloatExp startGain() const { return startGain_; }
    /// Whether the scene's rule stops the orbit here.
    [[nodiscard]] bool hasStopped() const { return hasStopped_; }
    [[nodiscard]] FloatExp error() const { return error_; }
    [[nodiscard]] bool isExact() const { return error_ <= std::max<FloatExp>(size_, 1) * 0x1p-64; }
    [[nodiscard]] bool wasRounded() const { return wasRounded_; }
    [[nodiscard]] bool needsMoreBits() const { return !isLastTry_ && !isExact(); }

    [[nodiscard]] const Formula& formula() const { return formula_; }
    /// No orbit returns from beyond this radius.
    [[nodiscard]] double escapeRadius() const { return escapeRadius_; }

private:
    ExactOrbit(const Scene& scene, long leastBits, long extraBits);
    void look();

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
    Jacobians slopes_;
    FloatExp error_;
};

}  // namespace descant::escape
