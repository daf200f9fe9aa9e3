#pragma once

#include "devices/midi_ports.h"

namespace descant::ui {

class Shell;

/// DevicesPage is the inspector's page for the user's equipment: music output, MIDI input and learned MIDI knobs.
class DevicesPage {
public:
    void draw(Shell& shell);

private:
    /// Draws a menu of MIDI ports that edits `chosen`. `none` is the label for choosing no port.
    void choosePort(const char* label, devices::Direction direction, const char* none, const devices::PortLink* link,
                    std::string& chosen);

    devices::PortList listed_;
};

}  // namespace descant::ui
