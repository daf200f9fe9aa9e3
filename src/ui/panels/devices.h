#pragma once

#include "devices/midi_ports.h"

namespace descant::ui {

struct Workspace;

/// The inspector's page for the user's equipment: where music goes, MIDI input, and learned knobs.
class Devices {
public:
    void draw(Workspace& workspace);

private:
    /// `none` names the empty choice.
    void choosePort(const char* label, devices::Direction direction, const char* none, const devices::PortLink* link,
                    std::string& chosen);

    devices::PortList listed_;
};

}  // namespace descant::ui
