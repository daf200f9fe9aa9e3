#pragma once

#include <string>
#include <vector>

#include "platform/files.h"

namespace descant::session {

/// A knob that turns a parameter.
struct Binding {
    int channel = 0;  ///< From 0.
    int controller = 0;
    std::string key;
    int part = 0;  ///< Which coordinate of a point.

    friend bool operator==(const Binding&, const Binding&) = default;
};

/// The user's equipment, which belongs to the machine and not to a scene.
struct DeviceSettings {
    static Path path();
    /// Throws InputError with the line.
    static DeviceSettings read(std::string_view bytes);
    [[nodiscard]] std::string text() const;
    /// The defaults if there is no file. Throws InputError with the file and the line.
    static DeviceSettings load();
    /// A file that `load` refuses is kept under another name.
    void save() const;

    std::string output;  ///< A MIDI port, or empty for the built-in synth.
    std::string input;
    std::string soundFont;  ///< Empty for the system's.
    bool sendsClock = true;
    bool followsClock = false;
    std::vector<Binding> bindings;
    bool echoes = true;  ///< The window plays the input's notes on the built-in synth, unless it follows its clock.

    friend bool operator==(const DeviceSettings&, const DeviceSettings&) = default;
};

}  // namespace descant::session
