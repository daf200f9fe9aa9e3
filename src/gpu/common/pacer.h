#pragma once

#include <cstdint>

namespace descant {

/// An amount of work for a GPU, in any unit that costs about the same each time: steps of iteration, or pixels.
struct GpuWork {
    double total = 0;   ///< Summed over all invocations. This limits a batch that fills the GPU.
    double serial = 0;  ///< What one invocation does in sequence. This limits a batch too small to fill the GPU.
};

/// Sizes batches of GPU work, so that each fits in a frame and never trips the driver's watchdog. Call `plan` before
/// each batch and `record` after it, from which it learns the speed. It makes no OpenGL calls.
class GpuPacer {
public:
    /// Whether a unit of work costs about the same all over a picture. A pixel of sky costs far less than one of a
    /// solid, so with uneven units a fast batch raises the estimate only gradually.
    enum class Units : std::uint8_t { Even, Uneven };

    /// No batch is planned to take more seconds than this, however much time is offered.
    static constexpr double maxBatchSeconds = 0.05;

    /// `firstRate` is the initial estimate of the work per second. It should suit a slow GPU.
    GpuPacer(GpuWork firstRate, Units units) : total_{firstRate.total}, serial_{firstRate.serial}, units_(units) {}

    /// The most work for a next batch of about `seconds`, which is raised to 1 ms, or more if fixed costs are high.
    GpuWork plan(double seconds);
    /// Learns from the batch that was last planned: the work that it really did, and the seconds that it took.
    void record(GpuWork done, double seconds);

    /// The current estimate of GpuWork::total per second.
    [[nodiscard]] double rate() const { return total_.perSecond; }

private:
    struct Rate {
        double perSecond;
        /// The rate before it was last lowered. The estimate may jump back to it, in case the cause was a stall.
        double earlier = 0;
    };

    void raise(Rate& rate, double measured) const;
    void lower(Rate& rate, double measured) const;

    Rate total_;
    Rate serial_;
    Units units_;
    double plannedSeconds_ = maxBatchSeconds;
    double leastSeconds_ = 0;  ///< Batches are planned at least this long, where their fixed cost is high.
    double shortestSeconds_ = maxBatchSeconds;
    int overruns_ = 0;  ///< How many batches in a row took longer than planned.
};

}  // namespace descant
