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

/// Everything that the command line can say. Each command reads the part that it offers.
struct Options {
    std::string source;
    std::string entry;
    std::vector<std::string> assignments;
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
    bool leavesParts = false;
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

    music::VariationSettings recipe;
    music::Theme::Choice theme;
    int ranked = 0;
    music::Route route = music::Route::Auto;
    std::optional<music::Voicing> voicing;
    std::optional<double> tempo;

    /// The source with --palette, --tuning, --midi and --set applied, and as it stands at --time. Prints its notices.
    [[nodiscard]] Opened open() const;
    /// The same, with no value that its keyframes contradict.
    [[nodiscard]] Scene scene() const;
    void adjust(Scene& scene) const;
    /// Has any input kept beside the output, with a notice, if the output comes to replace it.
    void protectInputs() const;
    /// The source, if it is a MIDI file. Prints what was wrong with it.
    [[nodiscard]] std::optional<music::MidiFile> midiFile() const;
    /// The saved settings with the options applied. A file that cannot be read gives a notice, and fills `problem`.
    [[nodiscard]] session::DeviceSettings setup(std::string* problem = nullptr) const;
    void adjust(session::DeviceSettings& setup) const;
    [[nodiscard]] Size sizeOr(Size otherwise) const;
    [[nodiscard]] EngineChoice engineChoice() const;
    /// What "render" and "farm" are to make.
    [[nodiscard]] ExportSettings order() const;
};

/// As `openTune`, and prints what was wrong with a damaged file.
music::MidiFile openTuneAloud(const std::string& source);

}  // namespace descant::cli
