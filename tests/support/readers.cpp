#include "support/readers.h"

#include <cmath>

#include "base/error.h"
#include "midi/midi_text.h"
#include "music/variation/ranking.h"
#include "scene/tunes.h"

namespace descant::test {
namespace {

using music::MidiFile;

/// What Descant has written, it must read.
template <class Read>
auto readBack(const Read& read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw Failure("its own output is refused: {}", error.what());
    }
}

void useMidi(const MidiFile& file) {
    if (readBack([&] { return music::readMidiText(music::writeMidiText(file)); }).bytes() != file.bytes())
        throw Failure("the text form differs");
    const music::Timeline timeline = music::Timeline::of(file);
    if (!std::isfinite(timeline.seconds)) throw Failure("it has no length");
    const music::Theme theme = music::Theme::of(music::Song::of(file), {});
    for (const bool raw : {false, true}) {
        const music::Recipe recipe{.raw = raw, .counterMelody = true, .accompaniment = true, .otherParts = true};
        const std::string bytes = music::variationOf(theme, recipe).file().bytes();
        const music::Song varied = readBack([&] { return music::Song::of(MidiFile::read(bytes)); });
        if (varied.parts.front().tones.size() != theme.melody.size()) throw Failure("notes are lost");
    }
    if (!std::isfinite(music::Merit::of(theme, {}).score)) throw Failure("it has no score");
}

}  // namespace

std::vector<Reader> allReaders() {
    const MidiFile tune = openTune("frere-jacques");
    return {
        {"midi", [](std::string_view bytes) { useMidi(MidiFile::read(bytes)); }, {tune.bytes()}},
        {"midi-text",
         [](std::string_view bytes) { useMidi(music::readMidiText(bytes)); },
         {music::writeMidiText(tune),
          "MFile 0 1 24\nMTrk\n0 TimeSig 6/8 24 8\n0 KeySig -3 minor\n0 Meta Text \"a\\x41\\\n\tb\"\n0 SysEx f0 01 f7\n"
          "0 SMPTE 1 2 3 4 5\n0:1:2 On ch=1 note=c#5 vol=77\n1:0:0 Pb ch=1 v=8192\n96 Off ch=1 n=61 v=0\nTrkEnd\n"}},
    };
}

}  // namespace descant::test
