#include "session/settings_store.h"

#include <cstdlib>

#include "support/catch.h"
#include "support/process.h"

namespace descant::test {

TEST_CASE("settings store: every setting that the user changes is saved") {
    const TempFolder folder;
    setenv("XDG_CONFIG_HOME", folder.path().c_str(), 1);
    session::SettingsStore store(session::DeviceSettings{});
    store.update({.echoesInput = false});
    CHECK_FALSE(session::DeviceSettings::load().echoesInput);
    const session::DeviceSettings changed{"synth", "desk", "/x.sf2", false, true, {{15, 74, "escape.c", 1}}, true};
    store.update(changed);
    CHECK(session::DeviceSettings::load() == changed);
}

}  // namespace descant::test
