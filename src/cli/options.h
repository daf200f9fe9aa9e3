#pragma once

#include <string>
#include <vector>

#include "export/farm/farm.h"
#include "import/source.h"
#include "math/size.h"
#include "midi/midi_file.h"
#include "music/variation/variation.h"
#include "render/engine.h"
#include "scene/scene.h"
#include "session/live/device_settings.h"
#include "signature/signature.h"

namespace descant::cli {

/// The parsed command line. Each command reads only the members whose options it declares; see option_groups.cpp.
struct Options {
    std::string source;  ///< The positional argument: the name of a preset or a tune, or a file's path.
    std::string entry;   ///< Which scene to open in a file that has several; empty for the first that opens.
    std::vector<std::string> assignments;  ///< The KEY=VALUE text of each --set.
    std::string palette;
    std::vector<std::string> tunings;  ///< Paths of Scala files. The last scale and the last keyboard map count.
    std::string midi;

    std::string output;
    std::string size;             ///< WIDTHxHEIGHT in pixels; empty if not given.
    int samples = 0;              ///< Samples per pixel; 0 if not given.
    std::string engine = "auto";  ///< "auto", "gpu" or "cpu".
    long long count = 1000;       ///< The most points that "orbit" prints.
    double depth = 1;             ///< The fraction of the way to a minibrot at which "find" stops.
    bool keys = false;
    bool signatures = false;
    bool pixels = false;
    std::string frameLog;
    std::optional<double> time;  ///< Seconds into the animation.
    int threads = 0;             ///< 0 if not given.

    int bits = 8;               ///< Bits per colour channel: 8 or 16.
    std::string shard = "1/1";  ///< "K/N": render only part K of N, counted from 1.
    bool skipsAssembly = false;
    bool silent = false;
    bool reportsProgress = false;
    Farm farm;

    int bars = 0;      ///< 0 if not given.
    std::string port;  ///< Part of the name of the MIDI output port.
    bool virtualPort = false;
    std::string input;  ///< The name of the MIDI input port, or "virtual".
    bool followsClock = false;
    bool sendsNoClock = false;
    std::string soundFont;
    std::string timingLog;

    music::VariationSettings variation;
    music::Theme::Choice theme;
    int rankCount = 0;  ///< How many seeds "vary" tries and ranks; 0 if not given.
    music::Route route = music::Route::Auto;
    std::optional<music::Voicing> voicing;
    std::optional<double> tempo;  ///< In beats per minute.

    /// Opens the source and applies `adjust` to its scene. Prints any notices.
    [[nodiscard]] Opened open() const;
    /// The scene of `open`, with its animated values evaluated at the time that it shows.
    [[nodiscard]] Scene scene() const;
    /// Applies --palette, --tuning, --midi, --set and --time to `scene`.
    void adjust(Scene& scene) const;
    /// Ensures that an input file that the output would overwrite is first backed up beside it, with a notice.
    void protectInputs() const;
    /// Reads the source if it is a MIDI file, and prints any repairs that it needed.
    [[nodiscard]] std::optional<music::MidiFile> midiFile() const;
    /// Loads the saved device settings and applies the options. An unreadable file gives a notice, and sets `problem`.
    [[nodiscard]] session::DeviceSettings deviceSettings(std::string* problem = nullptr) const;
    void adjust(session::DeviceSettings& deviceSettings) const;
    [[nodiscard]] Size sizeOr(Size fallback) const;   ///< Parses `size`, if given. Throws InputError.
    [[nodiscard]] EngineChoice engineChoice() const;  ///< Empty for "auto".
    /// The settings for the commands "render" and "farm".
    [[nodiscard]] ExportSettings exportSettings() const;
};

/// Calls `openTune`, and prints a notice of the repairs if the file was damaged.
music::MidiFile openTuneWithNotice(const std::string& source);

}  // namespace descant::cli
