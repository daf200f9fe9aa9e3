#pragma once

#include "base/task.h"
#include "sound/studio.h"
#include "ui/file_dialog.h"
#include "ui/notices.h"

namespace descant::ui {

/// Saves the music that has just been heard, in the background.
class Keeper {
public:
    /// The dialog. What is kept ends now, however long the dialog stays open.
    FileDialog::Question question(const sound::Studio& studio);
    void update(Notices& notices);
    [[nodiscard]] bool isBusy() const { return writing_.isBusy(); }

private:
    void drawOptions();

    int bars_ = 16;
    Task<std::string> writing_;
};

}  // namespace descant::ui
