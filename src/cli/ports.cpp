#include <fmt/core.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "devices/midi_ports.h"

namespace descant::cli {

void ports(const Options&) {
    bool any = false;
    for (const devices::Direction direction : {devices::Direction::Out, devices::Direction::In}) {
        const devices::PortList list = devices::listPorts(direction);
        if (!list.hasSystem) return notice(fmt::format("{}; the built-in synth needs none", devices::noMidiSystem));
        for (const auto& [system, name] : list.ports) {
            print(fmt::format("{}\t{}\t{}\n", printable(replaceAll(name, "\t", " ")),
                              direction == devices::Direction::Out ? "output" : "input", system));
            any = true;
        }
    }
    if (!any) notice("there are no MIDI ports; \"play --virtual\" makes one");
}

}  // namespace descant::cli
