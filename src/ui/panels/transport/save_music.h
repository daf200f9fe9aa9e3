#pragma once

#include "platform/task.h"
#include "session/live/live_music.h"
#include "ui/widgets/file_dialog.h"
#include "ui/widgets/notices.h"

namespace descant::ui {

/// SaveMusicDialog makes the file dialog requests for saving music, and writes the files in the background.
class SaveMusicDialog {
public:
    /// Returns a request to save the music just played. The recording ends now, however long the dialog stays open.
    FileDialog::Question question(const session::LiveMusic& studio);
    /// Returns a request to save a complete piece. `noun`, such as "variation", names it in the title and file name.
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
