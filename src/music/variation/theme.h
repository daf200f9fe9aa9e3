#pragma once

#include <optional>

#include "midi/song.h"

/// Variations on a tune. docs/composition.md has the methods.
namespace descant::music {

struct Bar {
    Tick start = 0;
    Tick end = 0;
    Tick pulse = 0;  ///< A counted beat: in 6/8, a dotted quarter.
    bool isCompound = false;
};

/// Where a song's bars lie. A change of meter begins a new one.
class Bars {
public:
    /// The first whole bar begins `upbeat` ticks in.
    Bars(const Song& song, Tick upbeat);

    /// That of an upbeat starts before 0.
    [[nodiscard]] Bar at(Tick tick) const;

private:
    std::vector<Bar> firsts_;  ///< Of each meter.
};

struct Key {
    /// By Krumhansl and Schmuckler's method, among the keys whose notes cover most of the song.
    static Key of(const Song& song);

    [[nodiscard]] bool has(int key) const;
    /// Such as "A minor".
    [[nodiscard]] std::string name() const;

    int tonic = 0;  ///< Semitones above C.
    bool isMinor = false;
    std::array<int, 7> notes{};  ///< The same, from the tonic up.
};

/// A song, and what has been made out about it.
struct Theme {
    struct Choice {
        std::string track;             ///< Its number from 1, or any part of its name.
        int channel = 0;               ///< From 1.
        std::optional<double> upbeat;  ///< In beats.
    };

    /// What is not chosen is guessed. Throws InputError if there are no such notes.
    static Theme of(Song song, const Choice& choice);

    /// One line for the user.
    [[nodiscard]] std::string describe() const;

    Song song;
    std::size_t part = 0;
    SongNotes melody;
    Tick upbeat = 0;
    Bars bars;
    Key key;
};

/// Such as "track 2 (Flute), channel 1".
std::string describePart(const Song::Part& part);

}  // namespace descant::music
