#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "base/non_copyable.h"

namespace descant::devices {

/// A JACK client with no ports, which detects whether the server is alive. RtMidi does not report that, and callbacks
/// cannot be added to its own client once that is active. It works with JACK 1, JACK 2 and PipeWire's JACK library.
class JackWatch : NonCopyable {
public:
    /// Returns null without a JACK library or server. This and the destructor block while the server does not answer.
    static std::unique_ptr<JackWatch> open();

    ~JackWatch();

    /// True once the server has shut down or dropped this client. Any thread may call this.
    [[nodiscard]] bool isLost() const { return lost_; }
    /// The number of audio blocks that JACK's thread has processed; it stalls if the server hangs. Any thread may call.
    [[nodiscard]] std::uint64_t cycles() const { return cycles_; }

private:
    JackWatch() = default;

    void* client_ = nullptr;
    std::atomic<bool> lost_ = false;
    std::atomic<std::uint64_t> cycles_ = 0;
};

}  // namespace descant::devices
