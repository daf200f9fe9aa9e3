#pragma once

#include <cstdint>
#include <memory>

#include "music/compose/composer.h"

namespace descant::devices {

using music::MidiMessage;

/// The state of an Output or a MIDI input. In every state but `Ready`, Descant waits for the port or device to recover.
enum class Connection : std::uint8_t {
    Ready,
    Missing,       ///< No port of the wanted name exists, or the device is not open yet.
    Busy,          ///< The port is listed but refuses connections, as in ALSA when another program has it exclusively.
    Unresponsive,  ///< The server or the device has stopped taking data, or has never taken any.
};

/// A destination for live music: a MIDI port or the built-in synth. RealtimePlayer calls it under a lock, so from one
/// thread at a time, and no call may block for long. `time` is when the call was due, in seconds on the clock of `now`.
class Output : public Polymorphic {
public:
    virtual void send(MidiMessage message, double time) = 0;
    /// Tells the output which score plays from `time` on, or null when the music stops.
    virtual void setScore(const std::shared_ptr<const music::Score>& /*score*/, double /*time*/) {}
    /// Returns true once after each reconnection, when the device needs its instruments and levels sent again.
    virtual bool takeReconnected() { return false; }
    /// Unlike the other methods, this may be called from any thread at any time.
    [[nodiscard]] virtual Connection connection() const { return Connection::Ready; }
};

}  // namespace descant::devices
