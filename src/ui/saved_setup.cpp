#include "ui/saved_setup.h"

#include "base/error.h"

namespace descant::ui {

void SavedSetup::update(const sound::Setup& setup) {
    using sound::Setup;
    if (setup == seen_) return;
    const Setup before = std::exchange(seen_, setup);
    Setup stored;
    try {
        stored = Setup::load();
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): reported at the start, and `save` keeps a copy
    }
    const auto copyChanged = [&](auto... fields) {
        ((stored.*fields = setup.*fields != before.*fields ? setup.*fields : stored.*fields), ...);
    };
    copyChanged(&Setup::output, &Setup::input, &Setup::soundFont, &Setup::sendsClock, &Setup::followsClock,
                &Setup::bindings);
    // A knob is no use without the port that it was learned from.
    if (setup.bindings != before.bindings && stored.input.empty()) stored.input = setup.input;
    stored.save();
}

}  // namespace descant::ui
