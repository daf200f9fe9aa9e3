#pragma once

#include <cstdint>

namespace descant {

/// An amount of work for a GPU, in any unit that costs about the same each time: steps of iteration, or pixels.
struct GpuWork {
    double total = 0;   ///< Summed over all invocations. This limits a batch that fills the GPU.
    double serial = 0;  ///< What one invocation does, one unit after another. This limits a batch that leaves it idle.
};

/// Decides how much work to give the GPU at once, so that a batch fits in a frame and stays far from the driver's
/// watchdog. It learns the GPU's speed from the batches that it is told of, and makes no OpenGL calls itself.
class GpuPacer {
public:
    /// Whether the cost of a unit is about the same all over a picture. A pixel of sky costs far less than one of a
    /// solid, so with uneven units a quick batch is trusted only by degrees.
    enum class Units : std::uint8_t { Even, Uneven };

    /// No batch is planned to take more seconds than this, however much time is offered.
    static constexpr double longestBatch = 0.05;

    /// `firstRate` is the work for each second that is assumed at first. It should suit a slow GPU.
    GpuPacer(GpuWork firstRate, Units units) : total_{firstRate.total}, serial_{firstRate.serial}, units_(units) {}

    /// The most that the next batch may hold, if it is to take about `seconds`.
    GpuWork plan(double seconds);
    /// Learns from the batch that was last planned: the work that it really did, and the seconds that it took.
    void record(GpuWork done, double seconds);

    /// The present estimate of GpuWork::total for each second.
    [[nodiscard]] double rate() const { return total_.perSecond; }

private:
    struct Rate {
        double perSecond;
        /// The rate before it was last lowered. It may return there at once, since the cause may have been a stall.
        double earlier = 0;
    };

    void raise(Rate& rate, double measured) const;
    void lower(Rate& rate, double measured) const;

    Rate total_;
    Rate serial_;
    Units units_;
    double plannedSeconds_ = longestBatch;
    double leastSeconds_ = 0;  ///< Batches are planned at least this long, where their fixed cost is high.
    double shortestSeconds_ = longestBatch;
    int overruns_ = 0;  ///< How many batches in a row took longer than planned.
};

}  // namespace descant
