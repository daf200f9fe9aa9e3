#include <cstring>

#include "audio/additive_synth.h"
#include "music/parameters.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using music::MidiMessage;

}  // namespace

TEST_CASE("synth: the additive voice is its sum of partials, and has none above half the sample rate") {
    for (const int partials : {1, 2, 7, 63, 500}) {
        double sum = 0;
        for (int n = 1; n <= partials; ++n) sum += std::pow(0.7, n - 1) * std::sin(n * 0.4);
        CHECK(audio::partialSum(0.4, 0.7, partials) == Approx(sum).epsilon(1e-9));
    }
    const auto synth = audio::makeAdditiveSynth(defaultWavRate);
    synth->send(MidiMessage::of(MidiMessage::NoteOn, 0, 117, 127));
    Sound sound(defaultWavRate, audio::Frame(0));
    synth->addTo(sound);
    CHECK(amplitudeAt(sound, 3 * 7040, 0.02) > 1e-2);
    CHECK(amplitudeAt(sound, defaultWavRate - 4 * 7040, 0.02) < 1e-5);
}

}  // namespace descant::test
