#pragma once

#include <RtMidi.h>

#include <mutex>

#include "devices/jack_watch.h"
#include "devices/midi_ports.h"

/// Opens and closes RtMidi clients, one for each MIDI system (such as ALSA or JACK). Only one thread at a time may do
/// either; midi_ports.cpp holds a lock for that. Neither waits more than a few seconds for a hung server.
namespace descant::devices {

/// Descant's client in one MIDI system, for either input or output.
struct MidiClient {
    /// The callback for RtMidi's input thread. Closing clears the receiver, since that thread may outlive its owner.
    struct Inbox {
        std::mutex mutex;
        PortLink::Receiver receiver;
    };

    RtMidi::Api api;
    std::shared_ptr<Inbox> inbox;     ///< Null for an output.
    std::shared_ptr<JackWatch> jack;  ///< Null unless the system is JACK.
    std::shared_ptr<RtMidi> midi;     ///< A shared_ptr, because RtMidi's base class cannot be deleted directly.

    [[nodiscard]] std::vector<std::string> portNames() const;
};

/// Adds a client for each working system that has none in `clients` yet. For Direction::In, input goes to `receiver`.
void openClients(Direction direction, std::vector<MidiClient>& clients, const PortLink::Receiver& receiver = {});
/// Closes the clients and their ports, and empties the list. No receiver is called after this returns.
void closeClients(std::vector<MidiClient>& clients);

}  // namespace descant::devices
