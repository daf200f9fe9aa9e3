#include "session/settings_store.h"

#include "base/error.h"

namespace descant::session {

void SettingsStore::update(const DeviceSettings& setup) {
    if (setup == seen_) return;
    const DeviceSettings before = std::exchange(seen_, setup);
    DeviceSettings stored;
    try {
        stored = DeviceSettings::load();
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): reported at the start, and `save` keeps a copy
    }
    const auto copyChanged = [&](auto... fields) {
        ((stored.*fields = setup.*fields != before.*fields ? setup.*fields : stored.*fields), ...);
    };
    copyChanged(&DeviceSettings::output, &DeviceSettings::input, &DeviceSettings::soundFont,
                &DeviceSettings::sendsClock, &DeviceSettings::followsClock, &DeviceSettings::bindings);
    // A knob binding is useless without the port that it was learned from.
    if (setup.bindings != before.bindings && stored.input.empty()) stored.input = setup.input;
    stored.save();
}

}  // namespace descant::session
