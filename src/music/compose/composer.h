#pragma once

#include <memory>
#include <optional>

#include "music/compose/contour.h"
#include "music/compose/harmony.h"
#include "music/compose/step_grid.h"

namespace descant::music {

/// A note that the Composer makes from an orbit, with swing applied to its times.
struct Note {
    Tick start = 0;
    Tick end = 0;
    Voice voice = Lead;
    int channel = 0;         ///< From 0 to 15.
    double key = 0;          ///< A MIDI note number, which may have a fractional part in a custom tuning.
    int velocity = 0;        ///< From 1 to 127.
    int pan = 64;            ///< From 0 (left) to 127 (right).
    std::size_t sample = 0;  ///< The index of the orbit point that the note was made from.
};

/// The inputs of a Score: an orbit, and the settings with which to play it.
struct ScoreSource {
    Settings settings;
    std::shared_ptr<const OrbitSequence> orbit;  ///< Must not be null. An orbit without points is silent.
};

/// An orbit and its settings, with the tables that the composer derives from them, which may be large. A score is
/// immutable, so threads may share it.
struct Score : ScoreSource {
    struct VoiceTables {
        Contour contour;             ///< The feature of the orbit that the voice follows.
        std::vector<Pitch> pitches;  ///< The scale pitches in the voice's range, rising.
    };

    Score(Settings chosen, std::shared_ptr<const OrbitSequence> sequence);

    /// The MIDI channels of a voice. With pitch bend, each note of a chord needs its own bend and so its own channel.
    [[nodiscard]] std::vector<int> channelsOf(Voice voice) const;

    Harmony harmony;
    Contour energy;                  ///< The size of each step of the orbit, which sets the velocity.
    Contour pan;                     ///< The x coordinate, which pans the lead.
    std::vector<VoiceTables> parts;  ///< Indexed by Voice.
};

/// Turns a score into notes. It is stateless: any thread may ask for any bar, and always gets the same notes.
class Composer {
public:
    /// The orbit's first point is played at tick `origin`, which must be on a beat.
    Composer(std::shared_ptr<const Score> score, Tick origin);

    /// The notes that start in this bar, counted from 0, in order of time.
    [[nodiscard]] std::vector<Note> bar(Tick number) const;
    /// The notes that sound at some time from `from` up to but not including `to`. There are 960 ticks in a beat.
    [[nodiscard]] std::vector<Note> during(Tick from, Tick to) const;

    [[nodiscard]] const std::shared_ptr<const Score>& score() const { return score_; }
    [[nodiscard]] const Settings& settings() const { return score_->settings; }
    [[nodiscard]] Tick origin() const { return origin_; }

private:
    /// Caches the current chord progression, and its number, while one bar is composed.
    struct ChordCache {
        std::optional<std::size_t> number;
        std::array<Chord, Harmony::progressionLength> chords{};
    };

    [[nodiscard]] std::size_t sampleAt(Voice voice, Tick time) const;
    [[nodiscard]] Pitch pitchAt(Voice voice, Tick time) const;
    [[nodiscard]] Pitch leadAt(Tick time, ChordCache& cache) const;
    [[nodiscard]] Chord chordAt(Tick time, ChordCache& cache) const;
    [[nodiscard]] Harmony::ChordContext chordContextOf(std::size_t chordNumber) const;
    [[nodiscard]] bool isTied(std::size_t count, ChordCache& cache) const;
    [[nodiscard]] Note makeNote(const Slot& slot, Voice voice, double key) const;

    void addLead(Slot slot, ChordCache& cache, std::vector<Note>& notes) const;
    void addBass(const Slot& slot, ChordCache& cache, std::vector<Note>& notes) const;
    void addChord(const Slot& slot, ChordCache& cache, std::vector<Note>& notes) const;
    void addDrum(const Slot& slot, std::vector<Note>& notes) const;

    std::shared_ptr<const Score> score_;
    Tick origin_;
    std::vector<StepGrid> grids_;
};

}  // namespace descant::music
