#pragma once

#include "platform/task.h"
#include "session/live/live_music.h"
#include "ui/widgets/file_dialog.h"
#include "ui/widgets/notices.h"

namespace descant::ui {

/// Saves music, in the background.
class SaveMusicDialog {
public:
    /// The dialog. What is kept ends now, however long the dialog stays open.
    FileDialog::Question question(const session::LiveMusic& studio);
    /// The same for a whole piece, such as a "variation".
    FileDialog::Question question(const std::string& noun, const music::MidiFile& file,
                                  const session::LiveMusic& studio);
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
