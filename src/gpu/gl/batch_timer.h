#pragma once

#include <optional>

#include "gpu/gl/device.h"
#include "gpu/gl/objects.h"

namespace descant::gl {

/// Measures how long the GPU takes for one batch of commands at a time, without making the caller wait for it.
class BatchTimer {
public:
    /// Call `begin` and `end` around the commands, after collecting the last batch. On a software driver `end` waits.
    void begin();
    void end();

    [[nodiscard]] bool hasBatch() const { return fence_.has_value(); }
    /// Waits up to `seconds` for the batch, then returns its duration in seconds and clears it; nothing if unfinished
    /// or absent. Throws RuntimeError if OpenGL has recorded an error; the message ends "while `activity`".
    std::optional<double> collect(double seconds, const char* activity);

private:
    Query query_;
    std::optional<Fence> fence_;
    bool isSoftware_ = Device::current().isSoftware();
    double beganAt_ = 0;
    double submitSeconds_ = 0;
    double pendingSeconds_ = 0;  ///< How long after its start the batch was last seen unfinished.
};

}  // namespace descant::gl
