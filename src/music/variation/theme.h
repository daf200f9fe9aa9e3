#pragma once

#include <optional>

#include "midi/song.h"

/// The analysis of a tune that is to be varied: its melody, bars and key. docs/composition.md explains the methods.
namespace descant::music {

struct Bar {
    Tick start = 0;
    Tick end = 0;
    Tick pulse = 0;           ///< The length of a counted beat in the song's ticks; in 6/8, a dotted quarter.
    bool isCompound = false;  ///< True for meters such as 6/8, whose beats divide into three.
};

/// Finds the bar at any time of a song. A change of meter begins a new bar.
class Bars {
public:
    /// The first complete bar begins at tick `upbeat`, modulo its length. A song that gives no meter is in 4/4.
    Bars(const Song& song, Tick upbeat);

    /// The bar that contains this tick. The bar of an upbeat starts before tick 0.
    [[nodiscard]] Bar at(Tick tick) const;

private:
    std::vector<Bar> firstBars_;  ///< The first bar of each meter.
};

/// A musical key: a tonic and a seven-note mode.
struct Key {
    /// Estimates the key by the Krumhansl-Schmuckler method, favouring keys whose notes cover most of the song.
    static Key of(const Song& song);

    [[nodiscard]] bool contains(int key) const;  ///< True if this MIDI note is in the key.
    /// Returns a name such as "A minor".
    [[nodiscard]] std::string name() const;

    int tonic = 0;  ///< Semitones above C.
    bool isMinor = false;
    std::array<int, 7> pitchClasses{};  ///< The scale from the tonic up, in semitones above C (0 to 11).
};

/// A song to be varied, with the melody, bars and key that were found in it.
struct Theme {
    /// The user's choice of melody part and upbeat. Whatever is empty or 0 is guessed.
    struct Choice {
        std::string track;             ///< The track's number from 1, or any part of its name.
        int channel = 0;               ///< Counted from 1.
        std::optional<double> upbeat;  ///< The time before the first complete bar, in quarter notes.
    };

    /// Analyses a song, multiplying a `division` under 48. Throws InputError if the song or the choice has no notes.
    static Theme of(Song song, const Choice& choice);

    /// A one-line description for the user.
    [[nodiscard]] std::string describe() const;

    Song song;
    std::size_t part = 0;  ///< The index in `song.parts` of the melody's part.
    SongNotes melody;
    Tick upbeat = 0;  ///< In the ticks of `song`.
    Bars bars;
    Key key;
};

/// Returns text such as: track 2 "Flute", channel 1.
std::string describePart(const Song::Part& part);

}  // namespace descant::music
