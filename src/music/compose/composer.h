#pragma once

#include <memory>
#include <optional>

#include "music/compose/contour.h"
#include "music/compose/harmony.h"
#include "music/compose/step_grid.h"

namespace descant::music {

struct Note {
    Tick start = 0;
    Tick end = 0;
    Voice voice = Lead;
    int channel = 0;
    double key = 0;  ///< A MIDI note number, with a fraction in a tuning.
    int velocity = 0;
    int pan = 64;
    std::size_t sample = 0;  ///< The point of the passage that it stands for.
};

/// What is played, and how.
struct ScoreSource {
    Settings settings;
    std::shared_ptr<const OrbitSequence> passage;
};

/// A piece with its passage fitted to its settings, which may be large. It never changes, so threads may share it.
struct Score : ScoreSource {
    struct Part {
        Contour contour;
        std::vector<Pitch> ladder;
    };

    Score(Settings chosen, std::shared_ptr<const OrbitSequence> heard);

    /// In a tuning each note of a chord needs its own bend, and so its own channel.
    [[nodiscard]] std::vector<int> channelsOf(Voice voice) const;

    Harmony harmony;
    Contour energy;
    Contour side;
    std::vector<Part> parts;
};

/// Turns an orbit into notes. Any bar can be asked for at any time, and is always the same.
class Composer {
public:
    /// The orbit begins at `origin`, which is on a beat.
    Composer(std::shared_ptr<const Score> material, Tick origin);

    /// The notes that start in this bar, in order.
    [[nodiscard]] std::vector<Note> bar(Tick number) const;
    /// The notes that sound at some time from `from` up to `to`.
    [[nodiscard]] std::vector<Note> during(Tick from, Tick to) const;

    [[nodiscard]] const std::shared_ptr<const Score>& material() const { return material_; }
    [[nodiscard]] const Settings& settings() const { return material_->settings; }
    [[nodiscard]] Tick origin() const { return origin_; }

private:
    /// Remembers a line of chords while one bar is composed.
    struct Line {
        std::optional<std::size_t> number;
        std::array<Chord, Harmony::chordsInLine> chords{};
    };

    [[nodiscard]] std::size_t sampleAt(Voice voice, Tick time) const;
    [[nodiscard]] Pitch pitchAt(Voice voice, Tick time) const;
    [[nodiscard]] Pitch leadAt(Tick time, Line& line) const;
    [[nodiscard]] Chord chordAt(Tick time, Line& line) const;
    [[nodiscard]] Harmony::Span spanOf(std::size_t chordNumber) const;
    [[nodiscard]] bool isTied(std::size_t count, Line& line) const;
    [[nodiscard]] Note noteIn(const Slot& slot, Voice voice, double key) const;

    void addLead(Slot slot, Line& line, std::vector<Note>& notes) const;
    void addBass(const Slot& slot, Line& line, std::vector<Note>& notes) const;
    void addChord(const Slot& slot, Line& line, std::vector<Note>& notes) const;
    void addDrum(const Slot& slot, std::vector<Note>& notes) const;

    std::shared_ptr<const Score> material_;
    Tick origin_;
    std::vector<StepGrid> slots_;
};

}  // namespace descant::music
