#include <cstring>

#include "audio/mixer.h"
#include "music/parameters.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using music::MidiMessage;

Sound soundOf(const Strings& assignments, int bars = 2, const Strings& environment = {}) {
    const TempFolder folder;
    const Strings arguments{"music", "mandelbrot", "-o", folder / "out.wav", "--bars", std::to_string(bars)};
    REQUIRE(runDescant(withSettings(arguments, assignments), environment).status == 0);
    return loadWav(folder / "out.wav");
}

float gapBetween(Sound one, const Sound& other) {
    REQUIRE(one.size() == other.size());
    std::ranges::transform(one, other, one.begin(), std::minus{});
    return peakOf(one);
}

Strings loneNote(const std::string& sound) {
    return {"music.point=[0, 0]",   "music.lead.low=69",      "music.lead.high=69",    "music.lead.instrument=1",
            "music.bass.mute=true", "music.chords.mute=true", "music.drums.mute=true", "music.sound=" + sound};
}

}  // namespace

TEST_CASE("synth: a rendered note has the right pitch, in a tuning too") {
    Strings lone = loneNote(GENERATE("instruments", "additive"));
    CHECK(centsFrom(soundOf(lone), 440, 0.1) == Approx(0).margin(6));
    lone.insert(lone.end(), {"music.key=G", "music.tuning=[240, 1200]"});
    CHECK(centsFrom(soundOf(lone), 440, 0.1) == Approx(40).margin(6));
}

TEST_CASE("synth: every style peaks between 0.1 and 1, and lasts its bars") {
    for (const std::string& style : params::musicStyle.choices) {
        for (const std::string& kind : params::musicSound.choices) {
            const Strings assignments{period5, "music.style=" + style, "music.sound=" + kind, "music.tempo=120",
                                      "music.beats_per_bar=4"};
            const Sound sound = soundOf(assignments);
            CAPTURE(style, kind);
            CHECK(peakOf(sound) > 0.1);
            CHECK(peakOf(sound) < 1);
            CHECK(sound.size() == 5.5 * defaultWavRate);
        }
    }
}

TEST_CASE("synth: all voices at full stay within the limit, and nonsense is silence") {
    Strings loud{chaotic, "music.style=techno", "music.volume=4"};
    for (const params::VoiceParameters& voice : params::voices) loud.push_back(voice.level.key + "=127");
    for (const std::string& kind : params::musicSound.choices) {
        loud.push_back("music.sound=" + kind);
        audio::Mixer mixer("", defaultWavRate);
        const auto score = scoreOf(sceneWith(loud));
        mixer.setScore(score.get());
        for (const MidiMessage& message : messagesOf(music::Take::of(score, 2).file())) {
            if (!message.endsNote()) mixer.send(message);
        }
        Sound sound(defaultWavRate);
        mixer.render(sound);
        CHECK(peakOf(sound) == Approx(audio::Limiter::ceiling));
        CHECK(peakOf(soundOf({"music.point=[1e6, -1e6]", loud.back()})) == 0);
    }
    audio::Limiter limiter(defaultWavRate);
    CHECK(limiter({NAN, 1}) == audio::Frame(0));
    CHECK(limiter({0.5, HUGE_VALF}) == audio::Frame(0));
    CHECK(limiter({0.5, -0.25}) == audio::Frame(0.5, -0.25));
}

TEST_CASE("synth: in waveform mode a period is a pitch, with x on the left") {
    CHECK(centsFrom(soundOf({period3, "music.sound=waveform", "music.waveform_rate=3000"}), 1000, 1) == 0);
    CHECK(centsFrom(soundOf({period7, "music.sound=waveform", "music.waveform_rate=2100"}), 300, 1) == 0);
    const Sound real = soundOf({"music.point=[-1, 0]", "music.sound=waveform"});
    CHECK(amplitudeAt(real, 1320, 1) > 0.1);
    CHECK(std::ranges::all_of(real, [](audio::Frame frame) { return frame.y == 0; }));
}

TEST_CASE("synth: with no SoundFont the additive voice plays, and a bad one is refused") {
    const TempFolder folder;
    const Strings bare{"XDG_DATA_DIRS=" + folder.path().string(), "XDG_DATA_HOME=" + folder.path().string()};
    CHECK(gapBetween(soundOf({period3}, 1, bare), soundOf({period3, "music.sound=additive"}, 1)) < 1e-4);
    CHECK_THAT(runDescant({"music", "julia", "-o", folder / "a.wav", "--bars", "1"}, bare).err,
               Contains("No SoundFont"));

    const std::string before = readFile(folder / "a.wav");
    for (const std::string& bytes : {std::string("text"), std::string("RIFFxxxxsfbk and no more")}) {
        writeFile(folder / "bad.sf2", bytes);
        const Outcome refused =
            runDescant({"music", "julia", "-o", folder / "a.wav", "--soundfont", folder / "bad.sf2"});
        CHECK(refused.status == 2);
        CHECK_THAT(refused.err, Contains("bad.sf2"));
        CHECK(std::ranges::count(refused.err, '\n') == 1);
    }
    CHECK(readFile(folder / "a.wav") == before);
    CHECK(runDescant({"music", "julia", "-o", folder / "a.mp3"}).status == 2);
}

TEST_CASE("synth: a MIDI file renders as the scene that wrote it does") {
    const TempFolder folder;
    REQUIRE(runDescant({"music", "mandelbrot", "--set", period7, "--bars", "2", "-o", folder / "a.mid"}).status == 0);
    REQUIRE(runDescant({"music", folder / "a.mid", "-o", folder / "a.wav"}).status == 0);
    CHECK(gapBetween(loadWav(folder / "a.wav"), soundOf({period7})) == 0);
}

TEST_CASE("synth: play reaches the audio device, and needs no MIDI system") {
    const TempFolder folder;
    const Strings disk{"SDL_AUDIODRIVER=disk", "SDL_DISKAUDIOFILE=" + folder / "out.raw"};
    REQUIRE(runDescant(withSettings({"play", "mandelbrot", "--bars", "1"}, loneNote("instruments")), disk).status == 0);
    const std::string raw = readFile(folder / "out.raw");
    Sound heard(raw.size() / sizeof(audio::Frame));
    std::memcpy(&heard.front().x, raw.data(), heard.size() * sizeof(audio::Frame));
    heard.erase(heard.begin(),
                std::ranges::find_if(heard, [](audio::Frame frame) { return std::abs(frame.x) > 0.001; }));
    CHECK(centsFrom(heard, 440, 0.1) == Approx(0).margin(6));

    const Outcome listed = runDescant({"ports"});
    CHECK(listed.status == 0);
    CHECK(listed.out.empty());
    CHECK(std::ranges::count(listed.err, '\n') == 1);
    CHECK_THAT(runDescant({"play", "julia", "--port", "x"}).err, Contains("no MIDI system"));
    CHECK_THAT(runDescant({"play", "julia"}, {"SDL_AUDIODRIVER=none"}).err, Contains("no audio device"));
}

}  // namespace descant::test
