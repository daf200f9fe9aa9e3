#pragma once

#include <RtMidi.h>

#include <mutex>

#include "devices/jack_watch.h"
#include "devices/midi_ports.h"

/// Joining and leaving MIDI systems. Only one thread at a time may do either. Neither waits for more than a few seconds
/// for a server that does not answer.
namespace descant::devices {

/// Our presence in one MIDI system.
struct Client {
    /// What RtMidi's input thread calls. The receiver is emptied on leaving, since that thread may outlast its owner.
    struct Inbox {
        std::mutex mutex;
        PortLink::Receiver receiver;
    };

    RtMidi::Api api;
    std::shared_ptr<Inbox> inbox;     ///< Null for an output.
    std::shared_ptr<JackWatch> jack;  ///< Null in other systems.
    std::shared_ptr<RtMidi> midi;     ///< Shared, because RtMidi's base class cannot be deleted.

    [[nodiscard]] std::vector<std::string> portNames() const;
};

/// Adds a client of each system that works and has none yet. An input's messages go to `receiver`, if there is one.
void joinSystems(Direction direction, std::vector<Client>& clients, const PortLink::Receiver& receiver = {});
/// Closes the clients with their ports. No receiver is called after it returns.
void leaveSystems(std::vector<Client>& clients);

}  // namespace descant::devices
