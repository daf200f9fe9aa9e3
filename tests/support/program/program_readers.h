#pragma once

#include "session/live/device_settings.h"
#include "support/readers.h"

namespace descant::test {

/// The core's readers, and that of the program's settings file.
inline std::vector<Reader> programReaders() {
    const auto useSettings = [](std::string_view bytes) {
        const session::DeviceSettings settings = session::DeviceSettings::read(bytes);
        if (readBack([&] { return session::DeviceSettings::read(settings.text()); }) != settings)
            throw RuntimeError("the settings have changed");
    };
    std::vector<Reader> readers = allReaders();
    readers.push_back({"settings",
                       useSettings,
                       {session::DeviceSettings{.output = "a synth", .bindings = {{2, 21, "escape.c", 1}}}.text()}});
    return readers;
}

}  // namespace descant::test
