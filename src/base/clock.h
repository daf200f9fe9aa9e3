#pragma once

#include <chrono>

namespace descant {

/// Seconds on a steady clock; only differences mean anything.
inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace descant
