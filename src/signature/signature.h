#pragma once

#include <optional>
#include <span>
#include <stop_token>

#include "midi/midi_file.h"
#include "scene/scene.h"

/// An acoustic signature is a short piece of music that identifies a fractal. docs/composition.md explains the methods.
namespace descant::music {

/// The data that a signature comes from: an orbit, the picture's columns, those at 12 levels of detail (`Iterations`),
/// or the spectrum of the orbit or picture. `Auto` is the orbit, if it is of use, followed by the picture.
enum class Route : std::uint8_t { Auto, Orbit, Picture, Iterations, Spectral };
inline constexpr std::array routeNames{"auto", "orbit", "picture", "iterations", "spectral"};

/// The instruments that play a signature. A trio is melody, bass and drums.
enum class Voicing : std::uint8_t { Melody, Drums, Trio };
inline constexpr std::array voicingNames{"melody", "drums", "trio"};

/// An acoustic signature: a list of notes, each at one of twelve levels, and the signal that they were made from.
struct Signature {
    static constexpr int levels = 12;

    struct Note {
        Tick startInSixteenths = 0;  ///< The start time, in sixteenth notes.
        int level = 0;               ///< From 0 to 11: semitones above the lowest note.
        int velocity = 90;
        int drum = 0;  ///< The General MIDI drum note if the route chose one, or else 0.
    };

    /// Computes a scene's signature, ignoring its colours, its animation and all music parameters but the point. This
    /// is slow, so the window calls it on a worker thread. After a stop request the result is meaningless.
    static Signature of(const Scene& scene, Route route, const std::stop_token& stop);
    /// The signature of the sounds that start in mono samples at `rate` Hz. An empty tempo is estimated from them.
    static Signature ofSound(std::span<const float> samples, double rate, std::optional<double> tempo);

    /// Returns Drums for the spectral route, a recording or a signature without notes, and otherwise Melody.
    [[nodiscard]] Voicing defaultVoicing() const;
    [[nodiscard]] MidiFile file(Voicing voicing) const;

    std::vector<Note> notes;
    double tempo = 144;  ///< Beats per minute.
    /// The series that the notes were made from, from 0 to 1, for charts. It may go on beyond the last note.
    std::vector<double> signal;
    int plottedValues = 1024;  ///< How many values of `signal` a plot against time can show clearly.
    std::string remark;        ///< A message for the user if there is little to hear, or else empty.
};

/// True if two scenes differ only in what a signature ignores.
bool haveSameSignature(const Scene& a, const Scene& b);

}  // namespace descant::music
