#pragma once

#include "session/live/device_settings.h"

namespace descant::session {

/// Saves what the user changes of the equipment. What came from the command line is for this run only.
class SettingsStore {
public:
    explicit SettingsStore(DeviceSettings atStart) : seen_(std::move(atStart)) {}

    void update(const DeviceSettings& setup);

private:
    DeviceSettings seen_;
};

}  // namespace descant::session
