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
    FileDialog::Request dialogRequest(const session::LiveMusic& liveMusic);
    /// Returns a request to save a complete piece. `noun`, such as "variation", names it in the title and file name.
    FileDialog::Request dialogRequest(const std::string& noun, const music::MidiFile& file,
                                      const session::LiveMusic& liveMusic);
    void update(Notices& notices);
    [[nodiscard]] bool isBusy() const { return writeTask_.isBusy(); }

private:
    template <class Music>
    void save(Music music, const Path& path, const Path& soundFont);
    void drawOptions();

    int bars_ = 16;
    Task<std::string> writeTask_;
};

}  // namespace descant::ui
