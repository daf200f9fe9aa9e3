#pragma once

#include "platform/task.h"
#include "signature/charts.h"
#include "signature/matching.h"
#include "ui/widgets/note_roll.h"

namespace descant::ui {

class Shell;

/// SignaturePage shows and plays the acoustic signature (a short identifying piece of music) of the scene or of a
/// recording, with its plots. It recomputes the signature in the background when the scene changes.
class SignaturePage {
public:
    void openRecording(const Path& path);
    void update(Shell& shell);
    void drawControls(Shell& shell);
    void drawView(Shell& shell);
    [[nodiscard]] const MidiSequencePtr& sequence() const { return sequence_; }
    [[nodiscard]] bool isBusy() const { return analysisTask_.isBusy() || identifyTask_.isBusy(); }

private:
    struct Analysis {
        music::Signature signature;
        std::vector<music::Chart> charts;
    };

    void setVoicing(music::Voicing voicing, session::LiveMusic& liveMusic);

    music::Route route_ = music::Route::Auto;
    music::Voicing voicing_ = music::Voicing::Melody;
    std::string recording_;  ///< The recording's file name, or empty while the scene is used.
    std::optional<Scene> requestedScene_;
    Analysis analysis_;
    MidiSequencePtr sequence_;
    Task<Analysis> analysisTask_;
    Task<std::vector<music::Match>> identifyTask_;
};

}  // namespace descant::ui
