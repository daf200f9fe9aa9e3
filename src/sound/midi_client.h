#pragma once

#include <RtMidi.h>

#include "sound/midi_ports.h"

/// Joining and leaving MIDI systems. Only one thread at a time may do either.
namespace descant::sound {

/// Our presence in one MIDI system.
struct Client {
    RtMidi::Api api;
    std::shared_ptr<RtMidi> midi;  ///< Shared, because RtMidi's base class cannot be deleted.

    [[nodiscard]] std::vector<std::string> portNames() const;
};

/// Adds a client of each system that works and has none yet.
void joinSystems(Direction direction, std::vector<Client>& clients);
void leaveSystems(std::vector<Client>& clients);

}  // namespace descant::sound
