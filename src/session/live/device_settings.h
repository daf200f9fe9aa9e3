#pragma once

#include <string>
#include <vector>

#include "platform/files.h"

namespace descant::session {

/// Binds a MIDI controller (a knob) to a scene parameter.
struct KnobBinding {
    int channel = 0;     ///< Counted from 0.
    int controller = 0;  ///< From 0 to 127.
    std::string key;     ///< The parameter's key, such as "view.x".
    int component = 0;   ///< The index of the coordinate, if the parameter is a point.

    friend bool operator==(const KnobBinding&, const KnobBinding&) = default;
};

/// The user's MIDI ports, SoundFont and knob bindings. They belong to the machine, and not to a scene.
struct DeviceSettings {
    static Path path();  ///< settings.toml in the user's configuration folder.
    /// Parses the TOML text of a settings file. Throws InputError with the line number.
    static DeviceSettings read(std::string_view bytes);
    [[nodiscard]] std::string text() const;
    /// Reads the file at `path()`, or returns the defaults if there is none. Throws InputError with the file and line.
    static DeviceSettings load();
    /// Writes the file. An existing one that cannot be read is first copied to settings.unread.toml.
    void save() const;

    std::string output;         ///< The name of a MIDI port, or empty for the built-in synth.
    std::string input;          ///< The name of a MIDI port, or empty for no input.
    std::string soundFont;      ///< A path, or empty for the system's SoundFont.
    bool sendsClock = true;     ///< Sends MIDI clock, start and stop to the output.
    bool followsClock = false;  ///< Takes the tempo, start and stop from the input's MIDI clock.
    std::vector<KnobBinding> bindings;
    bool echoesInput = true;  ///< Plays the input's notes on the built-in synth, unless its clock is followed.

    friend bool operator==(const DeviceSettings&, const DeviceSettings&) = default;
};

}  // namespace descant::session
