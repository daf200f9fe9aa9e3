#pragma once

#include "session/live/device_settings.h"

namespace descant::session {

/// Saves the device settings that the user changes in the window. Only changed fields are written, so that options from
/// the command line apply to this run only.
class SettingsStore {
public:
    explicit SettingsStore(DeviceSettings atStart) : last_(std::move(atStart)) {}

    /// Saves the fields that changed since the last call. The window's thread calls this, and writes the file itself.
    void update(const DeviceSettings& settings);

private:
    DeviceSettings last_;
};

}  // namespace descant::session
