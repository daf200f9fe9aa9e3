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
    std::string source;
    std::string entry;
    std::vector<std::string> assignments;  ///< The KEY=VALUE text of each --set.
    std::string palette;
    std::vector<std::string> tunings;
    std::string midi;

    std::string output;
    std::string size;
    int samples = 0;  ///< 0 if not given.
    std::string engine = "auto";
    long long count = 1000;
    bool keys = false;
    bool signatures = false;
    bool pixels = false;
    std::string frameLog;
    std::optional<double> time;
    int threads = 0;  ///< 0 if not given.

    int bits = 8;
    std::string shard = "1/1";
    bool skipsAssembly = false;
    bool silent = false;
    bool reportsProgress = false;
    Farm farm;

    int bars = 0;  ///< 0 if not given.
    std::string port;
    bool virtualPort = false;
    std::string input;
    bool followsClock = false;
    bool sendsNoClock = false;
    std::string soundFont;
    std::string timingLog;

    music::VariationSettings variation;
    music::Theme::Choice theme;
    int rankCount = 0;
    music::Route route = music::Route::Auto;
    std::optional<music::Voicing> voicing;
    std::optional<double> tempo;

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
    [[nodiscard]] Size sizeOr(Size fallback) const;
    [[nodiscard]] EngineChoice engineChoice() const;
    /// The settings for the commands "render" and "farm".
    [[nodiscard]] ExportSettings exportSettings() const;
};

/// Calls `openTune`, and prints a notice of the repairs if the file was damaged.
music::MidiFile openTuneWithNotice(const std::string& source);

}  // namespace descant::cli
