#include "devices/audio_output.h"

#include <cstdlib>
#include <cstring>

#include "base/clock.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {

TEST_CASE("audio output: notes from a file or a keyboard are heard although no score has played") {
    const TempFolder folder;
    setenv("SDL_AUDIODRIVER", "disk", 1);
    setenv("SDL_DISKAUDIOFILE", (folder / "out.raw").c_str(), 1);
    const auto output = devices::openAudioOutput(std::make_unique<audio::Mixer>("", devices::liveSampleRate));
    CHECK(eventually([&] {
        output->send(music::MidiMessage::of(music::MidiMessage::NoteOn, 0, 69, 127), now());
        const std::string raw = readFile(folder / "out.raw");
        Sound heard(raw.size() / sizeof(audio::Frame) + 1, audio::Frame(0));
        std::memcpy(&heard.front().x, raw.data(), (heard.size() - 1) * sizeof(audio::Frame));
        return peakOf(heard) > 0.01;
    }));
    unsetenv("SDL_AUDIODRIVER");
    unsetenv("SDL_DISKAUDIOFILE");
}

}  // namespace descant::test
