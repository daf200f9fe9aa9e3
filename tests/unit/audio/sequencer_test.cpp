#include <thread>

#include "audio/mixer.h"
#include "audio/sequencer.h"
#include "base/error.h"
#include "support/allocations.h"
#include "support/catch.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using music::MidiMessage;

const MidiMessage concertA = MidiMessage::of(MidiMessage::NoteOn, 0, 69, 127);

/// A mixer, and a sequencer whose times are in frames.
struct BlockRig {
    explicit BlockRig(int rate) : mixer("", rate) {}

    /// Cues the first bar of a scene's music.
    void cue(const Strings& assignments) {
        const auto score = scoreOf(sceneWith(assignments));
        REQUIRE(sequencer.setScore(score, 0));
        const auto sequence = music::MidiSequence::of(music::Take::of(score, 1).file());
        for (const auto& [seconds, message] : sequence.messages)
            REQUIRE(sequencer.send(message, std::round(seconds * mixer.sampleRate())));
    }

    void render(std::span<audio::Frame> sound, std::size_t block) {
        for (std::size_t done = 0; done < sound.size(); done += block)
            mixer.render(sequencer, {static_cast<double>(done)},
                         sound.subspan(done, std::min(block, sound.size() - done)));
    }

    Sound play(double seconds, std::size_t block = 500) {
        Sound sound(static_cast<std::size_t>(seconds * mixer.sampleRate()));
        render(sound, block);
        return sound;
    }

    audio::Mixer mixer;
    audio::Sequencer sequencer;
};

/// The times, in seconds, of the first and the last frame above this fraction of the peak.
std::pair<double, double> loudSpanOf(const Sound& sound, float fraction, int rate) {
    const auto isLoud = [level = fraction * peakOf(sound)](audio::Frame frame) { return std::abs(frame.x) > level; };
    return {static_cast<double>(std::ranges::find_if(sound, isLoud) - sound.begin()) / rate,
            static_cast<double>(sound.rend() - std::ranges::find_if(sound.rbegin(), sound.rend(), isLoud)) / rate};
}

std::vector<std::size_t> framesDue(audio::Sequencer& sequencer, const audio::Transport& transport, std::size_t frames) {
    std::vector<std::size_t> due;
    sequencer.process(transport, frames, [&](std::size_t frame, const audio::Cue&) { due.push_back(frame); });
    return due;
}

}  // namespace

TEST_CASE("sequencer: cues fall on their frames, late ones come first, and stale notes are dropped") {
    using Frames = std::vector<std::size_t>;
    audio::Sequencer sequencer;
    for (const double tick : {0, 10, 20, 30, 25}) sequencer.send(concertA, tick);
    CHECK(framesDue(sequencer, {0, 25}, 500) == Frames{0, 250});
    CHECK(framesDue(sequencer, {20, 40}, 500) == Frames{0, 400, 400});
    sequencer.send(concertA, 40);
    sequencer.send(MidiMessage::of(MidiMessage::NoteOff, 0, 69), 41);
    sequencer.send(concertA, 95);
    CHECK(framesDue(sequencer, {100, 40, 10}, 500) == Frames{0, 0});
    CHECK(sequencer.isEmpty());

    for (std::size_t count = 0; count < audio::Sequencer::capacity; ++count) sequencer.send(concertA, 200);
    CHECK_FALSE(sequencer.send(concertA, 200));
    CHECK_FALSE(sequencer.setScore(nullptr, 200));
    CHECK(framesDue(sequencer, {200}, 0).size() == audio::Sequencer::capacity);
}

TEST_CASE("sequencer: cues cross threads in order, and only the producer frees a score") {
    constexpr int count = 30'000;
    audio::Sequencer sequencer;
    std::weak_ptr<const music::ScoreSource> first;
    std::jthread producer([&] {
        for (int number = 0; number < count; ++number) {
            const auto source = std::make_shared<const music::ScoreSource>(music::ScoreSource{{.key = number}});
            if (number == 0) first = source;
            while (!sequencer.setScore(source, number)) std::this_thread::yield();
        }
    });
    int received = 0;
    int misplaced = 0;
    const std::size_t before = heapCallCount();
    while (received < count) {
        sequencer.process({static_cast<double>(received)}, 64, [&](std::size_t, const audio::Cue& cue) {
            if (cue.score->settings.key != received++) ++misplaced;
        });
    }
    const std::size_t heapUses = heapCallCount() - before;
    producer.join();
    CHECK(heapUses == 0);
    CHECK(misplaced == 0);
    CHECK(first.expired());
}

TEST_CASE("sample rate: a note has its pitch, onset and length on each synth") {
    const int rate = GENERATE(44'100, 48'000, 96'000);
    const std::string kind = GENERATE("instruments", "additive");
    CAPTURE(rate, kind);
    BlockRig rig(rate);
    rig.sequencer.setScore(scoreOf(sceneWith({"music.sound=" + kind})), 0);
    rig.sequencer.send(MidiMessage::of(MidiMessage::Program, 0, 80), 0);  // A square wave, which holds its level.
    rig.sequencer.send(concertA, 0.25 * rate);
    rig.sequencer.send(MidiMessage::of(MidiMessage::NoteOff, 0, 69), rate);
    const Sound sound = rig.play(1.5);
    CHECK(centsFrom(sound, 440, 0.4, rate) == Approx(0).margin(6));
    // FluidSynth acts on a message at the start of its next 64 frames, and its envelope waits for as long again.
    CHECK(loudSpanOf(sound, 1e-4F, rate).first == Approx(0.252).margin(0.002));
    CHECK(loudSpanOf(sound, 0.5F, rate).second == Approx(1.03).margin(0.03));
}

TEST_CASE("sample rate: the orbit oscillator has its pitch, onset and length") {
    const int rate = GENERATE(44'100, 48'000, 96'000);
    CAPTURE(rate);
    BlockRig rig(rate);
    rig.sequencer.setScore(scoreOf(sceneWith({period3, "music.sound=waveform", "music.waveform_rate=3000"})),
                           0.25 * rate);
    rig.sequencer.setScore(nullptr, rate);
    const Sound sound = rig.play(1.5);
    CHECK(centsFrom(sound, 1000, 0.4, rate) == 0);
    CHECK(loudSpanOf(sound, 1e-2F, rate).first == Approx(0.25).margin(0.001));
    // The last value is held, and the DC blocker removes it with a time constant of 1/144 second.
    const auto at = [&](double seconds) { return sound.at(static_cast<std::size_t>(seconds * rate)).x; };
    CHECK(at(1.02) / at(1.01) == Approx(std::exp(-1.44)).epsilon(0.01));
}

TEST_CASE("sample rate: the additive synth's release and echo, and the limiter's release, last as many seconds") {
    const int rate = GENERATE(44'100, 48'000, 96'000);
    CAPTURE(rate);
    BlockRig rig(rate);
    rig.sequencer.setScore(scoreOf(sceneWith({"music.sound=additive"})), 0);
    rig.sequencer.send(MidiMessage::of(MidiMessage::Control, 0, MidiMessage::Pan, 0), 0);
    rig.sequencer.send(concertA, 0);
    rig.sequencer.send(MidiMessage::of(MidiMessage::NoteOff, 0, 69), 0);
    const Sound sound = rig.play(0.5);
    const auto levelAt = [&](double seconds) {
        const auto from = sound.begin() + std::lround(seconds * rate);
        return peakOf({from, from + rate / 440});
    };
    CHECK(levelAt(0.15) / levelAt(0.1) == Approx(std::exp(-1)).epsilon(0.05));
    // The second echo is the first sound on the right.
    const auto right = std::ranges::find_if(sound, [](audio::Frame frame) { return std::abs(frame.y) > 1e-7; });
    CHECK(static_cast<double>(right - sound.begin()) / rate == Approx(2 * 0.19).margin(0.001));

    audio::Limiter limiter(rate);
    limiter({10, 0});
    for (int frame = 1; frame < rate / 4; ++frame) limiter({0, 0});
    CHECK(limiter({1, 0}).x == Approx(audio::Limiter::ceiling / 10 * std::exp(1)).epsilon(0.01));
}

TEST_CASE("sample rate: the sound does not depend on the block size, and rendering it uses no heap") {
    const int rate = GENERATE(44'100, 48'000, 96'000);
    const std::string kind = GENERATE("instruments", "additive", "waveform");
    CAPTURE(rate, kind);
    std::vector<Sound> sounds;
    for (const std::size_t block : {1, 441, 100'000}) {
        BlockRig rig(rate);
        rig.cue({period5, "music.style=techno", "music.tempo=200", "music.sound=" + kind});
        [[maybe_unused]] const std::size_t atStart = heapCallCount();
        Sound& sound = sounds.emplace_back(static_cast<std::size_t>(rate));
        const std::size_t before = heapCallCount();
        rig.render(sound, block);
        const std::size_t heapUses = heapCallCount() - before;
        CHECK(heapUses == 0);
#ifndef DESCANT_RACES
        CHECK(before > atStart);
#endif
        CHECK(peakOf(sound) > 0.05);
        CHECK(std::ranges::mismatch(sound, sounds.front()).in1 - sound.begin() == rate);
    }
}

TEST_CASE("sample rate: a preset's WAV file has the rate in its header, and lasts its bars") {
    const int rate = GENERATE(44'100, 48'000, 96'000);
    const TempFolder folder;
    const auto take = music::Take::of(scoreOf(sceneWith({period5, "music.tempo=120", "music.beats_per_bar=4"})), 1);
    exportMusic(take, folder / "a.wav", "", [](double) { return true; }, rate);
    int inHeader = 0;
    const std::string header = readFileStart(folder / "a.wav", 28);
    for (std::size_t at = 27; at >= 24; --at) inHeader = 256 * inHeader + static_cast<unsigned char>(header.at(at));
    CHECK(inHeader == rate);
    const Sound sound = loadWav(folder / "a.wav", rate);
    CHECK(std::ssize(sound) == rate * 7 / 2);
    CHECK(peakOf(sound) > 0.1);
}

TEST_CASE("sample rate: one that cannot be played is refused, and a long file fits in fewer hours") {
    CHECK_THROWS_AS(audio::Mixer("", 0), InputError);
    CHECK_THROWS_AS(audio::Mixer("", 1'000'000), InputError);
    CHECK_NOTHROW(checkSoundLength(6 * 3600));
    CHECK_THROWS_AS(checkSoundLength(4 * 3600, 96'000), InputError);
}

TEST_CASE("sequencer: a WAV file keeps its time when more messages share a frame than can wait") {
    const TempFolder folder;
    const auto soundWith = [&](std::size_t fillers) {
        music::MidiSequence sequence;
        sequence.messages.assign(fillers, {0.1, MidiMessage::of(MidiMessage::Control, 5, MidiMessage::Pan, 64)});
        sequence.messages.push_back({0.1, concertA});
        exportSoundtrack(sequence, 0.5, folder / "a.wav", "", [](double) { return true; });
        return loadWav(folder / "a.wav");
    };
    const Sound plain = soundWith(1);
    CHECK(peakOf(plain) > 0.01);
    CHECK(std::ranges::equal(soundWith(3 * audio::Sequencer::capacity), plain));
}

}  // namespace descant::test
