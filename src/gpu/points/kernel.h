#pragma once

#include "families/points/plan/plan.h"
#include "gpu/common/pacer.h"
#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"

namespace descant::points {

/// The GPU's point cloud generator. These #define lines specialise orbits.comp.glsl for a stepper's formula.
std::string orbitDefines(const Stepper& stepper, bool doubles);

/// Generates a plan's points with compute shaders. A particle is one chaos game point or one orbit. Particles run in
/// waves, which are groups that start together, and each wave is dispatched as passes of a few steps.
class Kernel {
public:
    /// The most points that `run` may add at once. The sum of their palette indices then fits in 32 bits.
    static constexpr long long maxPerPass = 1 << 24;

    explicit Kernel(std::shared_ptr<const Plan> plan);

    /// Switches to a plan that has the same points in other colours.
    void adopt(std::shared_ptr<const Plan> plan) { plan_ = std::move(plan); }

    [[nodiscard]] bool hasSameProgram(const Kernel& other) const { return program_ == other.program_; }
    [[nodiscard]] long long plotted() const;
    /// True if the points so far represent the whole cloud, which half-finished orbits may not.
    [[nodiscard]] bool isBetweenWaves() const { return plan_->cloud->preparedIfs || step_ == endStep_; }

    /// Dispatches one pass of about the `allowed` work, which adds at most `room` points, but at least one step of each
    /// particle, to the per-pixel counters at storage binding 1. Returns the work dispatched, in steps.
    GpuWork run(GpuWork allowed, long long room);

private:
    void loadGame(const PreparedIfs& prepared);
    void loadStepper(const Stepper& stepper);
    template <class Real>
    void loadConstants(const Stepper& stepper);
    template <class Real>
    void loadOrbits(std::uint64_t first);
    void beginWave();

    std::shared_ptr<const Plan> plan_;
    std::shared_ptr<const gl::Program> program_;
    gl::Buffer constants_;
    gl::Buffer particles_;
    int maxPassSteps_ = 1;

    long long earlierPoints_ = 0;  ///< Points plotted by earlier waves.
    long long particleCount_ = 0;
    long long step_ = 0;
    long long endStep_ = 0;
    long long commonSteps_ = 0;    ///< Steps that every particle of the wave plots.
    long long longParticles_ = 0;  ///< Number of particles that go on to `endStep_`.
};

}  // namespace descant::points
