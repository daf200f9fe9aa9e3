#pragma once

#include "music/variation/ranking.h"
#include "platform/task.h"
#include "ui/widgets/note_roll.h"

namespace descant::ui {

class Shell;

/// VaryPage generates variations on a tune in the background, and shows both as piano rolls on one time axis.
class VaryPage {
public:
    /// Loads the tune to vary. If it has no notes, this throws InputError and keeps the previous tune.
    void open(const std::string& name, const music::MidiFile& file);
    void update(Shell& shell);
    void drawControls(Shell& shell);
    void drawView(Shell& shell);
    [[nodiscard]] const MidiSequencePtr& sequence() const { return shown_.varied; }
    [[nodiscard]] bool isBusy() const { return variationTask_.isBusy() || rankingTask_.isBusy(); }

private:
    struct Result {
        std::shared_ptr<const music::Theme> theme;
        music::VariationSettings settings;
        music::MidiFile file;
        music::VariationScore rating;
        MidiSequencePtr source;
        MidiSequencePtr varied;
        std::vector<double> barLines;
    };

    void drawSettings();
    void drawRanking();
    void drawRow(Shell& shell, const char* title, const std::string& caption, const MidiSequencePtr& sequence,
                 float height);

    std::string name_;
    std::shared_ptr<const music::Theme> theme_;
    music::VariationSettings settings_{.accompaniment = true};
    std::pair<std::shared_ptr<const music::Theme>, music::VariationSettings> requested_;
    Result shown_;
    double from_ = 0;  ///< The time at the left edge of the rolls, in seconds.
    std::vector<music::VariationScore> ranked_;
    Task<Result> variationTask_;
    Task<std::vector<music::VariationScore>> rankingTask_;
};

}  // namespace descant::ui
