#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "devices/output.h"

/// Lists the MIDI ports of ALSA, JACK and other systems, and connects to them by name.
namespace descant::devices {

enum class Direction : std::uint8_t { Out, In };

struct Port {
    std::string system;  ///< Such as "ALSA".
    std::string name;
};

struct PortList {
    bool hasSystem = false;  ///< False if no MIDI system is running.
    std::vector<Port> ports;
};

/// Lists the ports of every working MIDI system. Any thread may call this. A hung server delays it by some seconds.
PortList listPorts(Direction direction);

inline constexpr const char* noMidiSystem = "no MIDI system is running (such as ALSA's sequencer or JACK)";
/// Describes, for a message, why a port or device is not ready, such as "is not there".
const char* describeProblem(Connection connection);
/// Use this as a port's name to create a port of Descant's own, to which other programs can connect.
inline constexpr const char* virtualPort = "(virtual)";

/// A connection to one MIDI port, for input or output. If the port disappears or is busy, a watcher thread waits for a
/// port of that name and reconnects; it never takes another.
class PortLink : public Output {
public:
    /// Receives each incoming message, on the MIDI system's input thread.
    using Receiver = std::function<void(MidiMessage)>;

    /// `wanted` is any part of a port's name, in any letter case; an exact match wins. The port is an input if a
    /// receiver is given. Never returns null: without a match the link is `Missing`, and drops what it is sent.
    static std::unique_ptr<PortLink> open(const std::string& wanted, Receiver receiver = {});

    [[nodiscard]] bool isConnected() const { return connection() == Connection::Ready; }
    /// The port's full name once it has been found, and `wanted` until then. Any thread may call this.
    [[nodiscard]] virtual std::string name() const = 0;
};

/// True while a call into JACK's library that timed out is still running on its own thread.
bool isJackBlocked();

}  // namespace descant::devices
