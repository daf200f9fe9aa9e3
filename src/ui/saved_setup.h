#pragma once

#include "sound/setup.h"

namespace descant::ui {

/// Saves what the user changes of the equipment. What came from the command line is for this run only.
class SavedSetup {
public:
    explicit SavedSetup(sound::Setup atStart) : seen_(std::move(atStart)) {}

    void update(const sound::Setup& setup);

private:
    sound::Setup seen_;
};

}  // namespace descant::ui
