#pragma once

#include <memory>

#include "families/escape/model/formula.h"
#include "families/escape/perturbation/precise_orbit.h"

namespace descant::escape {

/// The orbit of the parameter plane's start value for one c, in arbitrary precision, with what the search for minibrots
/// needs to know of it. At a minibrot's nucleus it returns to its start.
class CriticalOrbit {
public:
    /// Rounding displaces the orbit's c by far less than `accuracy`.
    CriticalOrbit(const Formula& formula, const BigComplex& c, FloatExp accuracy);

    /// Takes at least one step, and goes on until a nucleus of that period seems to lie within `radius` of c. Returns
    /// false if it first escapes, is caught by a cycle, has `limit` steps or is stopped. `steps` shows its progress.
    bool advanceToNucleus(FloatExp radius, long long limit, const std::stop_token& stop, std::atomic<long long>& steps);

    [[nodiscard]] long long length() const;
    [[nodiscard]] bool hasEscaped() const;
    [[nodiscard]] BigComplex residual() const;  ///< The latest point less the first.
    [[nodiscard]] Jacobian byC() const;         ///< The derivative of the residual with respect to c.
    [[nodiscard]] FloatExp size() const;        ///< At a nucleus, the size of its minibrot.

private:
    /// The state for a custom formula, which PreciseOrbit takes only if it is a polynomial.
    struct Custom {
        BigStepper stepper;
        BigComplex z;
        BigComplex start;
        Jacobian startJacobian;
        Jacobian jacobian;
        FloatExp growth = 1;  ///< The product of the norms of dz'/dz over all steps after the first.
        long long length = 0;
    };

    bool advanceCustom(Custom& custom, FloatExp radius, long long limit, const std::stop_token& stop,
                       std::atomic<long long>& steps);

    Formula formula_;
    BigComplex c_;
    FloatExp accuracy_;
    std::unique_ptr<PreciseOrbit> builtIn_;  ///< Exactly one of these two is set.
    std::unique_ptr<Custom> custom_;
    bool hasStarted_ = false;
};

/// The leading Taylor term of the formula's first step at its start value.
LeadingTerm leadingTermOf(const Formula& formula, const BigComplex& c);

}  // namespace descant::escape
