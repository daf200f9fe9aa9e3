#pragma once

#include <cstdint>
#include <memory>

#include "music/compose/composer.h"

namespace descant::devices {

using music::MidiMessage;

/// Whether a MIDI port or an audio device can be used. In every state but the first, Descant waits for it.
enum class Connection : std::uint8_t {
    Ready,
    Missing,
    Busy,          ///< The port is listed but refuses, as ALSA's do when another program has them exclusively.
    Unresponsive,  ///< The server or the device has stopped taking data, or has never begun to.
};

/// Where live music goes. Calls come from one thread at a time, and never wait long. `time` is when the call was due,
/// on the clock of `now`.
class Output {
public:
    Output() = default;
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    virtual ~Output() = default;

    virtual void send(MidiMessage message, double time) = 0;
    /// What is played from now on; null on stopping.
    virtual void announce(const std::shared_ptr<const music::Score>& /*material*/, double /*time*/) {}
    /// True once after each return of a device that was away, and so has forgotten its instruments.
    virtual bool hasReturned() { return false; }
    /// Any thread may ask.
    [[nodiscard]] virtual Connection connection() const { return Connection::Ready; }
};

}  // namespace descant::devices
