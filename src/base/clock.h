#pragma once

#include <chrono>

namespace descant {

/// The current time in seconds on a monotonic clock. Its origin is arbitrary, so use it only to measure intervals.
inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace descant
