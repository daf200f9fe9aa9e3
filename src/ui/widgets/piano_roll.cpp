#include "ui/widgets/piano_roll.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

using music::Tick;
using music::ticksPerBeat;

constexpr double playheadFraction = 0.6;

/// Pairs note-on and note-off events into notes. Notes that are still sounding end just after `position`.
std::vector<music::Note> notesOf(const std::vector<music::Event>& events, Tick position) {
    std::vector<music::Note> notes;
    std::map<std::pair<int, int>, std::size_t> sounding;
    for (const auto& [tick, voice, message, sample] : events) {
        const std::pair key(message.channel(), message.first());
        if (message.startsNote()) {
            sounding[key] = notes.size();
            notes.push_back({tick, position + 1, voice, key.first, static_cast<double>(key.second), message.second()});
        } else if (message.endsNote() && sounding.contains(key)) {
            notes[sounding.extract(key).mapped()].end = tick;
        }
    }
    return notes;
}

/// Roll maps ticks and pitches to window positions, and draws the parts of the piano roll.
class Roll {
public:
    Roll(ImVec2 corner, ImVec2 size, const music::Settings& settings, double position)
        : corner_(corner),
          size_(size),
          settings_(settings),
          widthPerTick_(em(1.3F) * std::clamp<double>(settings.stepsPerBeat, 2, 4) / static_cast<double>(ticksPerBeat)),
          first_(std::max(position - playheadFraction * size.x / widthPerTick_, 0.0)) {
        for (const music::Voice voice : {music::Lead, music::Bass, music::Chords}) {
            low_ = std::min(low_, settings.voices[voice].low);
            high_ = std::max(high_, settings.voices[voice].high);
        }
    }

    [[nodiscard]] Tick first() const { return static_cast<Tick>(first_); }
    [[nodiscard]] Tick last() const { return static_cast<Tick>(first_ + size_.x / widthPerTick_); }

    void drawBeats() const {
        for (Tick beat = first() / ticksPerBeat; beat * ticksPerBeat <= last(); ++beat) {
            drawLine(static_cast<double>(beat * ticksPerBeat),
                     IM_COL32(255, 255, 255, beat % settings_.beatsPerBar == 0 ? 36 : 10));
        }
    }

    void drawLine(double tick, ImU32 colour) const {
        ImGui::GetWindowDrawList()->AddRectFilled({xOf(tick), corner_.y}, {xOf(tick) + 1, corner_.y + size_.y}, colour);
    }

    void drawNote(const music::Note& note, ImU32 colour) const {
        const float lane = em(0.9F);
        const float thickness = em(note.voice == music::Lead ? 0.25F : 0.16F);
        const double drumHeight = std::clamp((note.key - 35) / 36, 0.0, 1.0) * (lane - 2 * thickness);
        const double pitchHeight =
            lane + (note.key - low_) / std::max(high_ - low_, 12) * (size_.y - lane - 2 * thickness);
        const float bottom = std::round(corner_.y + size_.y - 2 -
                                        static_cast<float>(note.voice == music::Drums ? drumHeight : pitchHeight));
        const float left = xOf(static_cast<double>(note.start));
        const float right = std::max(xOf(static_cast<double>(note.end)) - 1, left + 2);
        ImGui::GetWindowDrawList()->AddRectFilled({left, bottom - thickness}, {right, bottom}, colour);
    }

private:
    [[nodiscard]] float xOf(double tick) const {
        return corner_.x + static_cast<float>((tick - first_) * widthPerTick_);
    }

    ImVec2 corner_;
    ImVec2 size_;
    const music::Settings& settings_;
    double widthPerTick_;
    double first_;
    int low_ = 127;
    int high_ = 0;
};

void drawNotes(const session::LiveMusic& liveMusic, ImVec2 corner, ImVec2 size) {
    const session::RealtimePlayer::Status status = liveMusic.player().status();
    const bool playing = status.playing && status.composer;
    const music::Composer composer = playing ? *status.composer : music::Composer(liveMusic.scoreUpdater().score(), 0);
    const Tick position = playing ? static_cast<Tick>(status.tick) : 0;
    const Roll roll(corner, size, composer.settings(), playing ? status.tick : 0);
    roll.drawBeats();
    for (music::Note note : composer.during(position, roll.last())) {
        note.start = std::max(note.start, position);
        roll.drawNote(note, withAlpha(voiceColours[note.voice], playing ? 0.38F : 0.75F));
    }
    if (!playing) return;
    for (const music::Note& note :
         notesOf(liveMusic.player().eventsSince(roll.first() - 4 * composer.settings().ticksPerBar()), position)) {
        const bool lit = note.end > position && note.voice == music::Lead;
        roll.drawNote(note, lit ? IM_COL32_WHITE : voiceColours[note.voice]);
    }
    roll.drawLine(status.tick, IM_COL32(255, 255, 255, 190));
}

void drawWave(const OrbitSequence& orbit, ImVec2 corner, ImVec2 size) {
    double extent = 1e-9;
    for (const glm::dvec3& point : orbit.points) extent = std::max({extent, std::abs(point.x), std::abs(point.y)});
    for (const int axis : {0, 1}) {
        std::vector<ImVec2> line;
        for (std::size_t step = 0; em(0.5F) * static_cast<float>(step) < size.x && !orbit.points.empty(); ++step) {
            const double value = orbit.points[orbit.indexAt(step, OrbitSequence::maxPoints)][axis] / extent;
            line.emplace_back(corner.x + em(0.5F) * static_cast<float>(step),
                              corner.y + size.y * static_cast<float>(0.27 + 0.46 * axis - 0.22 * value));
        }
        ImGui::GetWindowDrawList()->AddPolyline(line.data(), static_cast<int>(line.size()),
                                                voiceColours[static_cast<std::size_t>(axis)], 0, 1.5F);
    }
}

}  // namespace

void drawPianoRoll(const session::LiveMusic& liveMusic, ImVec2 size) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 far(corner.x + size.x, corner.y + size.y);
    ImGui::Dummy(size);
    const auto& score = liveMusic.scoreUpdater().score();
    if (!score || size.x < 1) return;
    ImGui::GetWindowDrawList()->PushClipRect(corner, far, true);
    if (score->settings.sound == music::Sound::Waveform && liveMusic.settings().output.empty()) {
        drawWave(*score->orbit, corner, size);
    } else {
        drawNotes(liveMusic, corner, size);
    }
    ImGui::GetWindowDrawList()->PopClipRect();
}

}  // namespace descant::ui
