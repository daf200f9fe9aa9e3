#pragma once

#include "families/points/plan/plan.h"
#include "gpu/common/pacer.h"
#include "gpu/gl/objects.h"
#include "gpu/gl/program.h"

namespace descant::points {

/// For orbits.comp.glsl.
std::string orbitDefines(const Stepper& stepper, bool doubles);

/// Runs a plan's players or orbits on the GPU. They go in waves, and a wave in passes of a few steps.
class Kernel {
public:
    /// The most points that `run` can add at once. Tints of so many fit in 32 bits.
    static constexpr long long mostPerPass = 1 << 24;

    explicit Kernel(std::shared_ptr<const Plan> plan);

    /// The same points in other colours.
    void adopt(std::shared_ptr<const Plan> plan) { plan_ = std::move(plan); }

    [[nodiscard]] bool hasSameProgram(const Kernel& other) const { return program_ == other.program_; }
    [[nodiscard]] long long plotted() const;
    /// Whether its points stand for the whole cloud: half an orbit may not.
    [[nodiscard]] bool isBetweenWaves() const { return plan_->cloud->game || step_ == endStep_; }

    /// One pass of about the `allowed` steps, which adds at most `room` points to the tallies bound at 1. Returns the
    /// steps that it took.
    GpuWork run(GpuWork allowed, long long room);

private:
    void loadGame(const PreparedIfs& game);
    void loadStepper(const Stepper& stepper);
    template <class Real>
    void loadConstants(const Stepper& stepper);
    template <class Real>
    void loadOrbits(std::uint64_t first);
    void beginWave();

    std::shared_ptr<const Plan> plan_;
    std::shared_ptr<const gl::Program> program_;
    gl::Buffer constants_;
    gl::Buffer runners_;
    int longestPass_ = 1;

    long long before_ = 0;  ///< The points of earlier waves.
    long long runnerCount_ = 0;
    long long step_ = 0;
    long long endStep_ = 0;
    long long stepsOfAll_ = 0;
    long long longRunners_ = 0;
};

}  // namespace descant::points
