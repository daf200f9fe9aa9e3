#pragma once

namespace descant {

/// PassCost predicts how long a grid pass takes, and learns from those that have run.
class PassCost {
public:
    struct Work {
        double pixels = 0;      ///< Those in the region, which must all be coloured.
        double newSamples = 0;  ///< Those of them that must be computed too.
    };

    /// The seconds that the renderer spends on the pixels.
    [[nodiscard]] double drawingSeconds(Work work) const {
        return perPixel_ * work.pixels + perSample_ * work.newSamples;
    }
    /// The seconds from starting a pass until it is known to be complete.
    [[nodiscard]] double totalSeconds(Work work) const { return latency_ + drawingSeconds(work); }

    /// Learns from a grid pass, which took `drawing` seconds over `work`.
    void recordDrawing(Work work, double drawing);
    /// Learns from the rest of a grid pass's time: its preparation, and the wait for the next frame.
    void recordLatency(double seconds);
    /// Learns from a picture whose pixels were all computed.
    void recordPicture(double secondsPerPixel);

    /// The seconds for a pixel that is computed and coloured.
    [[nodiscard]] double secondsPerPixel() const { return perPixel_ + perSample_; }

private:
    double latency_ = 0.02;
    double perPixel_ = 1e-8;
    double perSample_ = 2e-6;
};

}  // namespace descant
