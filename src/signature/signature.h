#pragma once

#include <optional>
#include <span>
#include <stop_token>

#include "midi/midi_file.h"
#include "scene/scene.h"

/// A short piece that identifies a fractal. docs/composition.md has the methods.
namespace descant::music {

enum class Route : std::uint8_t { Auto, Orbit, Picture, Iterations, Spectral };
inline constexpr std::array routeNames{"auto", "orbit", "picture", "iterations", "spectral"};

enum class Voicing : std::uint8_t { Melody, Drums, Trio };
inline constexpr std::array voicingNames{"melody", "drums", "trio"};

struct Signature {
    static constexpr int levels = 12;

    struct Stroke {
        Tick sixteenth = 0;
        int level = 0;
        int velocity = 90;
        int drum = 0;  ///< Its key, if the route has chosen one.
    };

    /// It takes no notice of colours, of the music's keys but the point, or of any animation. If stopped, it means
    /// nothing.
    static Signature of(const Scene& scene, Route route, const std::stop_token& stop);
    /// By the spectral route. Without a tempo, it looks for one.
    static Signature ofSound(std::span<const float> samples, double rate, std::optional<double> tempo);

    /// The spectral route is for drums, and the others for a melody.
    [[nodiscard]] Voicing usualVoicing() const;
    [[nodiscard]] MidiFile file(Voicing voicing) const;

    std::vector<Stroke> strokes;
    double tempo = 144;
    /// What it was made from, from 0 to 1, and more of it than is heard.
    std::vector<double> signal;
    int shownInTime = 1024;  ///< More of it would be a blur.
    std::string remark;      ///< Set if there is little to hear.
};

/// Whether two scenes differ only in what a signature takes no notice of.
bool signAlike(const Scene& a, const Scene& b);

}  // namespace descant::music
