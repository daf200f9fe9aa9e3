#pragma once

#include "platform/task.h"
#include "ui/shell/shell.h"

namespace descant::ui {

/// SaveMusicDialog asks where to save music, and writes the files in the background.
class SaveMusicDialog : public Part {
public:
    /// Asks where to save a complete piece. `noun`, such as "variation", names it in the title and file name.
    void ask(Shell& shell, const std::string& noun, const music::MidiFile& file);
    void update(Shell& shell) override;
    void addCommands(Shell& shell, Commands& commands) override;
    [[nodiscard]] Work work(const Shell&) const override { return writeTask_.isBusy() ? Work::Background : Work::None; }

private:
    template <class Music>
    void save(Music music, const Path& path, const Path& soundFont);
    /// Asks where to save the music just played. The recording ends now, however long the dialog stays open.
    void askToKeep(Shell& shell);
    void drawOptions();

    int bars_ = 16;
    Task<std::string> writeTask_;
};

}  // namespace descant::ui
