#include "ui/panels/compose/signature_page.h"

#include "base/text.h"
#include "export/formats/chart_file.h"
#include "import/media/recording.h"
#include "scene/animation/note_modulation.h"
#include "ui/editors/tune_menu.h"
#include "ui/panels/save_music.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/text_fields.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

constexpr std::array routeHelp{
    "The picture of an escape-time set, and of any other an orbit and then the picture. Identify knows this one.",
    "How far each point of the orbit is from 0, against the mean.",
    "How much of the fractal each column of the picture holds.",
    "The picture again and again, as it sharpens.",
    "The spectrum is played as a waveform, and its onsets become drums.",
};

}  // namespace

void SignaturePage::openRecording(const Path& path) {
    auto recording =
        withErrorContext(path.string(), [&] { return std::make_shared<const Recording>(readRecording(path)); });
    analysisTask_.start([recording](const std::stop_token&) {
        const auto signature = music::Signature::ofSound(recording->samples, recording->rate, std::nullopt);
        return Analysis{signature, music::chartsOf(signature)};
    });
    recording_ = path.filename().string();
    requestedScene_.reset();
}

void SignaturePage::setVoicing(music::Voicing voicing, session::LiveMusic& liveMusic) {
    const bool plays = playbackTime(liveMusic, sequence_).has_value();
    voicing_ = voicing;
    sequence_ = std::make_shared<const music::MidiSequence>(music::MidiSequence::of(analysis_.signature.file(voicing)));
    if (plays) liveMusic.playFile(sequence_);
}

void SignaturePage::update(Shell& shell) {
    // While the scene is moving, let a running computation finish instead of restarting it.
    const bool mayStart = recording_.empty() && !(isBusy() && shell.isMoving());
    if (const Scene scene = modulated(shell.scene());
        mayStart && (!requestedScene_ || !music::haveSameSignature(*requestedScene_, scene))) {
        requestedScene_ = scene;
        analysisTask_.start([scene, route = route_](const std::stop_token& stop) {
            const auto signature = music::Signature::of(scene, route, stop);
            return Analysis{signature, music::chartsOf(signature)};
        });
    }
    if (auto result = analysisTask_.take()) {
        const bool wasDefault = !sequence_ || voicing_ == analysis_.signature.defaultVoicing();
        analysis_ = std::move(*result);
        setVoicing(wasDefault ? analysis_.signature.defaultVoicing() : voicing_, shell.session.liveMusic);
    }
    if (const auto ranked = identifyTask_.take()) {
        const music::Match best = ranked->front();
        if (best.score < music::Match::closeScore)
            return shell.session.notices.info("No preset's signature is close to that tune.");
        shell.session.notices.offer(
            fmt::format("That is the signature of {}, with a likeness of {:.0f}%.", best.preset, 100 * best.score),
            "Open it", [&shell, best] { shell.session.jumpAndPlay(openSource(best.preset).scene); });
    }
}

void SignaturePage::drawControls(Shell& shell) {
    rowLabel("Route");
    const auto chosen = static_cast<std::size_t>(route_);
    if (ImGui::BeginCombo("##route", recording_.empty() ? music::routeNames.at(chosen) : recording_.c_str())) {
        for (std::uint8_t route = 0; const char* name : music::routeNames) {
            if (ImGui::Selectable(name, recording_.empty() && route == chosen)) {
                route_ = music::Route{route};
                recording_.clear();
                requestedScene_.reset();
            }
            tooltip(routeHelp.at(route++));
        }
        if (ImGui::Selectable("A recording\u2026")) {
            shell.fileDialog.open(
                {"Open a recording", "Open", {".wav", ".flac", ".ogg", ".mp3"}, "", [this](const Path& path) {
                     openRecording(path);
                 }});
        }
        ImGui::EndCombo();
    }
    ImGui::BeginDisabled(!sequence_);
    rowLabel("Voice");
    const float third = splitRowWidth(3);
    for (std::uint8_t voicing = 0; const char* name : music::voicingNames) {
        if (voicing != 0) ImGui::SameLine();
        if (toggleButton(capitalised(name).c_str(), voicing_ == music::Voicing{voicing}, third, true))
            setVoicing(music::Voicing{voicing}, shell.session.liveMusic);
        ++voicing;
    }
    const float width = splitRowWidth(3);
    if (toggleButton("Save\u2026", false, width, true))
        shell.get<SaveMusicDialog>().ask(shell, "signature", analysis_.signature.file(voicing_));
    ImGui::SameLine();
    if (toggleButton("Plots\u2026", false, width, true)) {
        shell.fileDialog.open({"Save the plots",
                               "Save",
                               {".svg"},
                               "signature.svg",
                               [sheet = chartPage(analysis_.charts)](const Path& path) { writeFile(path, sheet); }});
    }
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (toggleButton("Identify\u2026", false, width, true)) {
        askForTune(
            shell, "Find the preset that a MIDI file is the signature of",
            [this](const std::string&, const music::MidiFile& file) {
                identifyTask_.start([file](const std::stop_token&) { return music::identify(music::Song::of(file)); });
            });
    }
    const std::string help = routeHelp.at(recording_.empty() ? chosen : routeHelp.size() - 1);
    wrappedText(recording_.empty() ? help : "The recording's onsets become drums.",
                ImGui::GetColorU32(ImGuiCol_TextDisabled));
}

void SignaturePage::drawView(Shell& shell) {
    drawPlayButton(shell.session.liveMusic, sequence_, "signature");
    ImGui::SameLine();
    heading(analysisTask_.isBusy() ? "Listening\u2026" : "Signature");
    if (!sequence_) return;
    ImGui::SameLine();
    const music::Signature& signature = analysis_.signature;
    dimText(signature.remark.empty()
                ? fmt::format("{} notes at {:g} beats a minute", signature.notes.size(), signature.tempo)
                : capitalised(signature.remark));
    NoteRoll roll{.to = std::max(sequence_->seconds, 1.0)};
    roll.include(sequence_->notes);
    const ImVec2 room = ImGui::GetContentRegionAvail();
    if (const auto clicked = roll.draw(sequence_->notes, {room.x, 0.3F * room.y},
                                       voicing_ == music::Voicing::Drums ? music::drumChannel : 0,
                                       playbackTime(shell.session.liveMusic, sequence_)))
        shell.session.liveMusic.playFile(sequence_, *clicked);
    const ImVec2 size(splitRowWidth(analysis_.charts.size()),
                      ImGui::GetContentRegionAvail().y - ImGui::GetTextLineHeightWithSpacing());
    for (const music::Chart& chart : analysis_.charts) {
        drawChart(chart, size);
        ImGui::SameLine();
    }
}

}  // namespace descant::ui
