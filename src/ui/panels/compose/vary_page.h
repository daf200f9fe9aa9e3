#pragma once

#include "music/variation/ranking.h"
#include "platform/task.h"
#include "ui/widgets/note_roll.h"

namespace descant::ui {

struct Workspace;

/// VaryPage generates variations on a tune in the background, and shows both as piano rolls on one time axis.
class VaryPage {
public:
    /// Loads the tune to vary. If it has no notes, this throws InputError and keeps the previous tune.
    void open(const std::string& name, const music::MidiFile& file);
    void update(Workspace& workspace);
    void drawControls(Workspace& workspace);
    void drawView(Workspace& workspace);
    [[nodiscard]] const Rendition& sound() const { return shown_.varied; }
    [[nodiscard]] bool isBusy() const { return making_.isBusy() || ranking_.isBusy(); }

private:
    struct Shown {
        std::shared_ptr<const music::Theme> theme;
        music::VariationSettings recipe;
        music::MidiFile file;
        music::VariationScore merit;
        Rendition source;
        Rendition varied;
        std::vector<double> barLines;
    };

    void drawRecipe();
    void drawRanking();
    void drawRow(Workspace& workspace, const char* title, const std::string& caption, const Rendition& music,
                 float height);

    std::string name_;
    std::shared_ptr<const music::Theme> theme_;
    music::VariationSettings recipe_{.accompaniment = true};
    std::pair<std::shared_ptr<const music::Theme>, music::VariationSettings> asked_;
    Shown shown_;
    double from_ = 0;  ///< The time at the left edge of the rolls, in seconds.
    std::vector<music::VariationScore> ranked_;
    Task<Shown> making_;
    Task<std::vector<music::VariationScore>> ranking_;
};

}  // namespace descant::ui
