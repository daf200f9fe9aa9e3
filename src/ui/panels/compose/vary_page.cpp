#include "ui/panels/compose/vary_page.h"

#include "base/text.h"
#include "scene/animation/tunes.h"
#include "ui/editors/tune_menu.h"
#include "ui/panels/save_music.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr int candidatesRanked = 50;
constexpr double secondsInView = 32;

MidiSequencePtr sequenceOf(const music::Song& song) {
    return std::make_shared<const music::MidiSequence>(music::MidiSequence::of(song.file()));
}

/// Returns the times of the bar lines in seconds. It puts a dummy note on each, so that the tempo map is applied.
std::vector<double> barLinesOf(const music::Theme& theme) {
    constexpr std::size_t maxLines = 5000;
    music::Song song{theme.song.division, theme.song.conductor, {{}}};
    music::SongNotes& markers = song.parts.front().notes;
    for (music::Tick at = theme.bars.at(0).end; at < theme.song.end && markers.size() < maxLines;
         at = theme.bars.at(at).end)
        markers.push_back({at, at + 1});
    std::vector<double> lines;
    const MidiSequencePtr timed = sequenceOf(song);
    std::ranges::transform(timed->notes, std::back_inserter(lines), &music::TimedNote::start);
    return lines;
}

std::string describeRating(const music::VariationScore& rating) {
    return fmt::format("score {:.0f} \u00B7 slope {} \u00B7 {:.0f}% steps \u00B7 {:.0f}% alike", 100 * rating.total,
                       replaceAll(fmt::format("{:.1f}", rating.spectralSlope), "-", "\u2212"),
                       100 * rating.stepFraction, 100 * rating.similarity);
}

}  // namespace

void VaryPage::open(const std::string& name, const music::MidiFile& file) {
    theme_ = std::make_shared<const music::Theme>(music::Theme::of(music::Song::of(file), {}));
    name_ = titleOfTune(name);
    from_ = 0;
}

void VaryPage::update(Shell& shell) {
    if (!theme_) open(tuneNames().front(), openTune(tuneNames().front()));
    if (requested_ != std::pair(theme_, settings_)) {
        requested_ = {theme_, settings_};
        variationTask_.start([result = shown_, theme = theme_, settings = settings_](const std::stop_token&) mutable {
            if (std::exchange(result.theme, theme) != theme) {
                music::Song melody = theme->song;
                melody.parts = {melody.parts[theme->part]};
                melody.parts.front().notes = theme->melody;
                result.source = sequenceOf(melody);
                result.barLines = barLinesOf(*theme);
            }
            result.settings = settings;
            result.file = music::variationOf(*theme, settings).file();
            result.rating = music::VariationScore::of(*theme, settings);
            result.varied = std::make_shared<const music::MidiSequence>(music::MidiSequence::of(result.file));
            return result;
        });
    }
    if (auto result = variationTask_.take()) {
        // A new tune or seed plays from the start. After any other change, playback continues from the same time.
        const bool continues = result->theme == shown_.theme && result->settings.seed == shown_.settings.seed;
        if (const auto at = playbackTime(shell.session.liveMusic, shown_.varied))
            shell.session.liveMusic.playFile(result->varied, continues ? *at : 0);
        if (result->source != shown_.source && playbackTime(shell.session.liveMusic, shown_.source))
            shell.session.liveMusic.stop();
        shown_ = std::move(*result);
    }
    if (auto ranked = rankingTask_.take()) {
        ranked_ = std::move(*ranked);
        settings_.seed = ranked_.front().seed;
    }
}

void VaryPage::drawSettings() {
    rowLabel("Vary");
    const float third = splitRowWidth(3);
    for (std::uint8_t mode = 0; const char* name : music::VariationSettings::modeNames) {
        if (mode != 0) ImGui::SameLine();
        if (toggleButton(capitalised(name).c_str(), settings_.mode == music::VariationSettings::Mode{mode}, third,
                         true))
            settings_.mode = music::VariationSettings::Mode{mode};
        ++mode;
    }
    ImGui::BeginDisabled(settings_.mode == music::VariationSettings::Mode::Rhythm);
    rowLabel("Ratio");
    constexpr std::array ratios{0.1, 0.9};
    ImGui::SetNextItemWidth(-em(2.8F));
    ImGui::SliderScalar("##ratio", ImGuiDataType_Double, &settings_.ratio, ratios.data(), &ratios[1], "",
                        ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    tooltip("Of the chaos game that picks the pitches. A low one leaps, and a high one glides.");
    settings_.ratio = std::round(settings_.ratio * 100) / 100;
    ImGui::SameLine();
    ImGui::Text("%.2f", settings_.ratio);
    ImGui::EndDisabled();
    ImGui::BeginDisabled(settings_.raw);
    ImGui::Checkbox("Accompaniment", &settings_.accompaniment);
    ImGui::SameLine(em(11));
    ImGui::Checkbox("Counter-melody", &settings_.counterMelody);
    ImGui::Checkbox("The file's other parts", &settings_.otherParts);
    ImGui::EndDisabled();
    ImGui::SameLine(em(11));
    ImGui::Checkbox("Raw", &settings_.raw);
    tooltip("The bare methods: pitches leave the key, and bars change their length.");
}

void VaryPage::drawRanking() {
    constexpr std::size_t listed = 8;
    if (!beginMenuAbove("ranking")) return;
    heading(rankingTask_.isBusy() ? "Ranking\u2026"
                                  : fmt::format("The best of {} rolls, by rules of thumb", ranked_.size()));
    for (const music::VariationScore& rating : std::span(ranked_).first(std::min(ranked_.size(), listed))) {
        const std::string label = fmt::format("Roll {}:  {}", rating.seed, describeRating(rating));
        if (ImGui::Selectable(label.c_str(), rating.seed == settings_.seed)) settings_.seed = rating.seed;
    }
    ImGui::EndPopup();
}

void VaryPage::drawControls(Shell& shell) {
    if (!theme_) return;
    rowLabel("Tune");
    if (ImGui::BeginCombo("##tune", name_.c_str())) {
        drawTuneItems(shell, [this](const std::string& name, const music::MidiFile& file) { open(name, file); });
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
    drawSettings();
    const float quarter = splitRowWidth(4);
    if (toggleButton("Roll", false, quarter, true)) ++settings_.seed;
    tooltip("Another variation");
    ImGui::SameLine();
    if (toggleButton("Rank", ImGui::IsPopupOpen("ranking"), quarter, true)) {
        ranked_.clear();
        rankingTask_.start([theme, settings = settings_](const std::stop_token& stop) {
            return music::rankVariations(*theme, settings, candidatesRanked, stop);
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
        shell.session.notices.runAndReport([&] { shell.session.modulateWith(tuneValue(shown_.file)); });
    tooltip("Lets this variation steer the picture");
    ImGui::SameLine();
    if (toggleButton("Save\u2026", false, quarter, true))
        shell.get<SaveMusicDialog>().ask(shell, "variation", shown_.file);
    ImGui::EndDisabled();
}

void VaryPage::drawRow(Shell& shell, const char* title, const std::string& caption, const MidiSequencePtr& sequence,
                       float height) {
    drawPlayButton(shell.session.liveMusic, sequence, title);
    ImGui::SameLine();
    heading(title);
    ImGui::SameLine();
    dimText(caption);
    const double length = std::max({shown_.source->seconds, shown_.varied->seconds, 1e-3});
    const double width = length < 1.6 * secondsInView ? length : secondsInView;
    const std::optional<double> playhead = playbackTime(shell.session.liveMusic, sequence);
    if (playhead) from_ = *playhead - width / 3;
    from_ = std::clamp(from_, 0.0, length - width);
    NoteRoll roll{.from = from_, .to = from_ + width};
    if (!shown_.settings.raw || sequence == shown_.source) roll.barLines = shown_.barLines;
    roll.include(sequence->notes);
    const int lead = shown_.theme->song.parts[shown_.theme->part].channel;
    if (const auto clicked = roll.draw(sequence->notes, {ImGui::GetContentRegionAvail().x, height}, lead, playhead))
        shell.session.liveMusic.playFile(sequence, *clicked);
    if (ImGui::IsItemHovered()) from_ -= (ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH) * width / 8;
}

void VaryPage::drawView(Shell& shell) {
    if (!shown_.varied) return;
    const float height =
        ImGui::GetContentRegionAvail().y - 2 * ImGui::GetFrameHeightWithSpacing() - ImGui::GetStyle().ItemSpacing.y;
    const bool isAlone = shown_.file.tracks.size() == 2;
    const float fraction = isAlone ? 0.5F : 0.34F;
    drawRow(shell, "Source",
            fmt::format("{} notes in {}", withThousands(std::ssize(shown_.theme->melody)), shown_.theme->key.name()),
            shown_.source, fraction * height);
    drawRow(shell, "Variation", fmt::format("roll {} \u00B7 {}", shown_.settings.seed, describeRating(shown_.rating)),
            shown_.varied, (1 - fraction) * height);
}

}  // namespace descant::ui
