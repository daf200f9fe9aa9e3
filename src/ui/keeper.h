#pragma once

#include "base/task.h"
#include "sound/studio.h"
#include "ui/file_dialog.h"
#include "ui/notices.h"

namespace descant::ui {

/// Saves music, in the background.
class Keeper {
public:
    /// The dialog. What is kept ends now, however long the dialog stays open.
    FileDialog::Question question(const sound::Studio& studio);
    /// The same for a whole piece, such as a "variation".
    FileDialog::Question question(const std::string& noun, const music::MidiFile& file, const sound::Studio& studio);
    void update(Notices& notices);
    [[nodiscard]] bool isBusy() const { return writing_.isBusy(); }

private:
    template <class Music>
    void keep(Music music, const Path& path, const Path& soundFont);
    void drawOptions();

    int bars_ = 16;
    Task<std::string> writing_;
};

}  // namespace descant::ui
