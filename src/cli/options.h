#pragma once

#include <string>
#include <vector>

#include "base/size.h"
#include "export/farm.h"
#include "families/engine.h"
#include "import/source.h"
#include "midi/midi_file.h"
#include "music/signature/signature.h"
#include "music/variation/variation.h"
#include "scene/scene.h"
#include "sound/setup.h"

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

    music::Recipe recipe;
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
    [[nodiscard]] sound::Setup setup(std::string* problem = nullptr) const;
    void adjust(sound::Setup& setup) const;
    [[nodiscard]] Size sizeOr(Size otherwise) const;
    [[nodiscard]] EngineChoice engineChoice() const;
    /// What "render" and "farm" are to make.
    [[nodiscard]] Order order() const;
};

/// As `openTune`, and prints what was wrong with a damaged file.
music::MidiFile openTuneAloud(const std::string& source);

}  // namespace descant::cli
