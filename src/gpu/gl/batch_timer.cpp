#include "gpu/gl/batch_timer.h"

#include <algorithm>

#include "base/clock.h"
#include "gpu/gl/errors.h"

namespace descant::gl {

void BatchTimer::begin() {
    beganAt_ = now();
    pendingSeconds_ = 0;
    glBeginQuery(GL_TIME_ELAPSED, query_.id());
}

void BatchTimer::end() {
    glEndQuery(GL_TIME_ELAPSED);
    // A software driver's timer misses some of its work, so wait for it here. It keeps the cores busy meanwhile.
    if (isSoftware_) glFinish();
    fence_.emplace();
    glFlush();
    submitSeconds_ = now() - beganAt_;
}

std::optional<double> BatchTimer::collect(double seconds, const char* activity) {
    // A delay of up to this many seconds may only mean that the batch is queued behind the window's frames.
    constexpr double longestQueueing = 0.1;
    if (!fence_) return std::nullopt;
    if (!fence_->passed(seconds)) {
        pendingSeconds_ = now() - beganAt_;
        return std::nullopt;
    }
    fence_.reset();
    checkErrors(activity);
    if (isSoftware_) return submitSeconds_;
    GLuint64 nanoseconds = 0;
    glGetQueryObjectui64v(query_.id(), GL_QUERY_RESULT, &nanoseconds);
    // Some drivers' timers read 0, or far too little. The wall clock bounds the time from both sides.
    const double elapsed = now() - beganAt_;
    const double timed = nanoseconds == 0 ? elapsed : std::min(static_cast<double>(nanoseconds) * 1e-9, elapsed);
    return std::max({timed, submitSeconds_, pendingSeconds_ > longestQueueing ? pendingSeconds_ : 0});
}

}  // namespace descant::gl
