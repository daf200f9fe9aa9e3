#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "devices/output.h"

namespace descant::devices {

enum class Direction : std::uint8_t { Out, In };

struct Port {
    std::string system;  ///< Such as "ALSA".
    std::string name;
};

struct PortList {
    bool hasSystem = false;
    std::vector<Port> ports;
};

/// Of every MIDI system that works.
PortList listPorts(Direction direction);

inline constexpr const char* noMidiSystem = "no MIDI system is running (such as ALSA's sequencer or JACK)";
/// What is the matter with a port or device that is not ready, such as "is not there".
const char* problemOf(Connection connection);
/// In place of a port's name: a port of Descant's own, for other programs to connect to.
inline constexpr const char* virtualPort = "(virtual)";

/// A connection to one port, which it keeps by name: if the port goes or is busy, it waits for that port and takes no
/// other.
class PortLink : public Output {
public:
    /// Called on the MIDI system's thread.
    using Receiver = std::function<void(MidiMessage)>;

    /// `wanted` is any part of a port's name, in any letter case. With a receiver the port is an input.
    static std::unique_ptr<PortLink> open(const std::string& wanted, Receiver receiver = {});

    [[nodiscard]] bool isConnected() const { return connection() == Connection::Ready; }
    /// The port's whole name, once it has been found.
    [[nodiscard]] virtual std::string name() const = 0;
};

/// Whether a call into JACK's library was given up on, and still runs on a thread of its own.
bool isJackBlocked();

}  // namespace descant::devices
