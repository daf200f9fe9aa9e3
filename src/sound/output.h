#pragma once

#include <memory>

#include "music/composer.h"

namespace descant::sound {

using music::MidiMessage;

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
    virtual void announce(const std::shared_ptr<const music::Material>& /*material*/, double /*time*/) {}
    /// True once after each return of a device that was away, and so has forgotten its instruments.
    virtual bool hasReturned() { return false; }
};

}  // namespace descant::sound
