#include "ui/panels/compose/vary_page.h"

#include "base/text.h"
#include "music/tunes.h"
#include "ui/editors/tune_menu.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

constexpr int rankedInWindow = 50;
constexpr double secondsInView = 32;

Rendition renditionOf(const music::Song& song) {
    return std::make_shared<const music::MidiSequence>(music::MidiSequence::of(song.file()));
}

/// Returns the times of the bar lines in seconds. It puts a dummy note on each, so that the tempo map is applied.
std::vector<double> barLinesOf(const music::Theme& theme) {
    constexpr std::size_t mostLines = 5000;
    music::Song song{theme.song.division, theme.song.conductor, {{}}};
    music::SongNotes& marks = song.parts.front().tones;
    for (music::Tick at = theme.bars.at(0).end; at < theme.song.end && marks.size() < mostLines;
         at = theme.bars.at(at).end)
        marks.push_back({at, at + 1});
    std::vector<double> lines;
    const Rendition timed = renditionOf(song);
    std::ranges::transform(timed->notes, std::back_inserter(lines), &music::TimedNote::start);
    return lines;
}

std::string figuresOfMerit(const music::VariationScore& merit) {
    return fmt::format("score {:.0f} \u00B7 slope {} \u00B7 {:.0f}% steps \u00B7 {:.0f}% alike", 100 * merit.score,
                       replaceAll(fmt::format("{:.1f}", merit.slope), "-", "\u2212"), 100 * merit.steps,
                       100 * merit.likeness);
}

}  // namespace

void VaryPage::open(const std::string& name, const music::MidiFile& file) {
    theme_ = std::make_shared<const music::Theme>(music::Theme::of(music::Song::of(file), {}));
    name_ = titleOfTune(name);
    from_ = 0;
}

void VaryPage::update(Workspace& workspace) {
    if (!theme_) open(tuneNames().front(), openTune(tuneNames().front()));
    if (asked_ != std::pair(theme_, recipe_)) {
        asked_ = {theme_, recipe_};
        making_.start([made = shown_, theme = theme_, recipe = recipe_](const std::stop_token&) mutable {
            if (std::exchange(made.theme, theme) != theme) {
                music::Song melody = theme->song;
                melody.parts = {melody.parts[theme->part]};
                melody.parts.front().tones = theme->melody;
                made.source = renditionOf(melody);
                made.barLines = barLinesOf(*theme);
            }
            made.recipe = recipe;
            made.file = music::variationOf(*theme, recipe).file();
            made.merit = music::VariationScore::of(*theme, recipe);
            made.varied = std::make_shared<const music::MidiSequence>(music::MidiSequence::of(made.file));
            return made;
        });
    }
    if (auto made = making_.take()) {
        // A new tune or seed plays from the start. After any other change, playback continues from the same time.
        const bool goesOn = made->theme == shown_.theme && made->recipe.seed == shown_.recipe.seed;
        if (const auto at = playheadIn(workspace.studio, shown_.varied))
            workspace.studio.recite(made->varied, goesOn ? *at : 0);
        if (made->source != shown_.source && playheadIn(workspace.studio, shown_.source)) workspace.studio.stop();
        shown_ = std::move(*made);
    }
    if (auto ranked = ranking_.take()) {
        ranked_ = std::move(*ranked);
        recipe_.seed = ranked_.front().seed;
    }
}

void VaryPage::drawRecipe() {
    rowLabel("Vary");
    const float third = shareOfRow(3);
    for (std::uint8_t mode = 0; const char* name : music::VariationSettings::modeNames) {
        if (mode != 0) ImGui::SameLine();
        if (toggleButton(capitalised(name).c_str(), recipe_.mode == music::VariationSettings::Mode{mode}, third, true))
            recipe_.mode = music::VariationSettings::Mode{mode};
        ++mode;
    }
    ImGui::BeginDisabled(recipe_.mode == music::VariationSettings::Mode::Rhythm);
    rowLabel("Ratio");
    constexpr std::array ratios{0.1, 0.9};
    ImGui::SetNextItemWidth(-em(2.8F));
    ImGui::SliderScalar("##ratio", ImGuiDataType_Double, &recipe_.ratio, ratios.data(), &ratios[1], "",
                        ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    tooltip("Of the chaos game that picks the pitches. A low one leaps, and a high one glides.");
    recipe_.ratio = std::round(recipe_.ratio * 100) / 100;
    ImGui::SameLine();
    ImGui::Text("%.2f", recipe_.ratio);
    ImGui::EndDisabled();
    ImGui::BeginDisabled(recipe_.raw);
    ImGui::Checkbox("Accompaniment", &recipe_.accompaniment);
    ImGui::SameLine(em(11));
    ImGui::Checkbox("Counter-melody", &recipe_.counterMelody);
    ImGui::Checkbox("The file's other parts", &recipe_.otherParts);
    ImGui::EndDisabled();
    ImGui::SameLine(em(11));
    ImGui::Checkbox("Raw", &recipe_.raw);
    tooltip("The bare methods: pitches leave the key, and bars change their length.");
}

void VaryPage::drawRanking() {
    constexpr std::size_t listed = 8;
    if (!beginMenuAbove("ranking")) return;
    heading(ranking_.isBusy() ? "Ranking\u2026"
                              : fmt::format("The best of {} rolls, by rules of thumb", ranked_.size()));
    for (const music::VariationScore& merit : std::span(ranked_).first(std::min(ranked_.size(), listed))) {
        const std::string label = fmt::format("Roll {}:  {}", merit.seed, figuresOfMerit(merit));
        if (ImGui::Selectable(label.c_str(), merit.seed == recipe_.seed)) recipe_.seed = merit.seed;
    }
    ImGui::EndPopup();
}

void VaryPage::drawControls(Workspace& workspace) {
    if (!theme_) return;
    rowLabel("Tune");
    if (ImGui::BeginCombo("##tune", name_.c_str())) {
        drawTuneItems(workspace, [this](const std::string& name, const music::MidiFile& file) { open(name, file); });
        ImGui::EndCombo();
    }
    rowLabel("Melody");
    const auto theme = theme_;
    if (ImGui::BeginCombo("##part", capitalised(music::describePart(theme->song.parts[theme->part])).c_str())) {
        for (const music::Song::Part& part : theme->song.parts) {
            if (!ImGui::Selectable(capitalised(music::describePart(part)).c_str())) continue;
            theme_ = std::make_shared<const music::Theme>(
                music::Theme::of(theme->song, {std::to_string(part.track), part.channel + 1}));
        }
        ImGui::EndCombo();
    }
    drawRecipe();
    const float quarter = shareOfRow(4);
    if (toggleButton("Roll", false, quarter, true)) ++recipe_.seed;
    tooltip("Another variation");
    ImGui::SameLine();
    if (toggleButton("Rank", ImGui::IsPopupOpen("ranking"), quarter, true)) {
        ranked_.clear();
        ranking_.start([theme, recipe = recipe_](const std::stop_token& stop) {
            return music::rankVariations(*theme, recipe, rankedInWindow, stop);
        });
        ImGui::OpenPopup("ranking");
    }
    tooltip(
        "Takes the best of many rolls: pitches that wander like 1/f noise, mostly by steps, with some likeness to the "
        "tune.");
    drawRanking();
    ImGui::BeginDisabled(!shown_.varied);
    ImGui::SameLine();
    if (toggleButton("Steer", false, quarter, true))
        workspace.notices.runAndReport([&] { workspace.steerBy(tuneValue(shown_.file)); });
    tooltip("Lets this variation steer the picture");
    ImGui::SameLine();
    if (toggleButton("Save\u2026", false, quarter, true))
        workspace.files.ask(workspace.keeper.question("variation", shown_.file, workspace.studio));
    ImGui::EndDisabled();
}

void VaryPage::drawRow(Workspace& workspace, const char* title, const std::string& caption, const Rendition& music,
                       float height) {
    drawRecitalButton(workspace.studio, music, title);
    ImGui::SameLine();
    heading(title);
    ImGui::SameLine();
    quietText(caption);
    const double length = std::max({shown_.source->seconds, shown_.varied->seconds, 1e-3});
    const double width = length < 1.6 * secondsInView ? length : secondsInView;
    const std::optional<double> playhead = playheadIn(workspace.studio, music);
    if (playhead) from_ = *playhead - width / 3;
    from_ = std::clamp(from_, 0.0, length - width);
    NoteRoll roll{.from = from_, .to = from_ + width};
    if (!shown_.recipe.raw || music == shown_.source) roll.barLines = shown_.barLines;
    roll.include(music->notes);
    const int lead = shown_.theme->song.parts[shown_.theme->part].channel;
    if (const auto clicked = roll.draw(music->notes, {ImGui::GetContentRegionAvail().x, height}, lead, playhead))
        workspace.studio.recite(music, *clicked);
    if (ImGui::IsItemHovered()) from_ -= (ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH) * width / 8;
}

void VaryPage::drawView(Workspace& workspace) {
    if (!shown_.varied) return;
    const float height =
        ImGui::GetContentRegionAvail().y - 2 * ImGui::GetFrameHeightWithSpacing() - ImGui::GetStyle().ItemSpacing.y;
    const bool isAlone = shown_.file.tracks.size() == 2;
    const float share = isAlone ? 0.5F : 0.34F;
    drawRow(workspace, "Source",
            fmt::format("{} notes in {}", grouped(std::ssize(shown_.theme->melody)), shown_.theme->key.name()),
            shown_.source, share * height);
    drawRow(workspace, "Variation", fmt::format("roll {} \u00B7 {}", shown_.recipe.seed, figuresOfMerit(shown_.merit)),
            shown_.varied, (1 - share) * height);
}

}  // namespace descant::ui
