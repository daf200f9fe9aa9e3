#include "session/settings_store.h"

#include "base/error.h"

namespace descant::session {

void SettingsStore::update(const DeviceSettings& settings) {
    if (settings == last_) return;
    const DeviceSettings before = std::exchange(last_, settings);
    DeviceSettings stored;
    try {
        stored = DeviceSettings::load();
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): reported at the start, and `save` keeps a copy
    }
    const auto copyChanged = [&](auto... fields) {
        ((stored.*fields = settings.*fields != before.*fields ? settings.*fields : stored.*fields), ...);
    };
    copyChanged(&DeviceSettings::output, &DeviceSettings::input, &DeviceSettings::soundFont,
                &DeviceSettings::sendsClock, &DeviceSettings::followsClock, &DeviceSettings::bindings,
                &DeviceSettings::echoesInput);
    // A knob binding is useless without the port that it was learned from.
    if (settings.bindings != before.bindings && stored.input.empty()) stored.input = settings.input;
    stored.save();
}

}  // namespace descant::session
