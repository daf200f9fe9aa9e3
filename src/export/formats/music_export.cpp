#include "export/formats/music_export.h"

#include <sndfile.h>

#include <algorithm>
#include <climits>
#include <cmath>

#include "audio/mixer.h"
#include "base/error.h"
#include "base/text.h"
#include "midi/midi_text.h"

namespace descant {
namespace {

/// The time that is added for the last notes to decay. The sound fades out during the second half of it.
constexpr double tailSeconds = 1.5;
/// The most frames in a sound, which is six hours at 48 kHz. A WAV file holds at most 4 GiB.
constexpr double maxWavFrames = 1'036'800'000;
constexpr long long blockFrames = 8192;

/// A time at which the mixer changes to another ScoreSource.
struct ScoreChange {
    double seconds = 0;
    std::shared_ptr<const music::ScoreSource> source;  ///< Null at the end of the music.
};

/// Hands a piece of music to a Sequencer, with times in frames. A change of score goes before the messages of its
/// frame.
class CueFeeder {
public:
    CueFeeder(std::span<const music::TimedMessage> messages, std::span<const ScoreChange> changes, int sampleRate)
        : messages_(messages), changes_(changes), sampleRate_(sampleRate) {}

    [[nodiscard]] long long frameAt(double seconds) const { return std::llround(seconds * sampleRate_); }

    /// Sends as many cues as fit. Returns the frame of the first that is left, or LLONG_MAX if none is.
    long long feed(audio::Sequencer& sequencer) {
        while (!messages_.empty() || !changes_.empty()) {
            const long long change = changes_.empty() ? LLONG_MAX : frameAt(changes_.front().seconds);
            const long long message = messages_.empty() ? LLONG_MAX : frameAt(messages_.front().seconds);
            if (change <= message) {
                if (!sequencer.setScore(changes_.front().source, static_cast<double>(change))) return change;
                changes_ = changes_.subspan(1);
            } else {
                if (!sequencer.send(messages_.front().message, static_cast<double>(message))) return message;
                messages_ = messages_.subspan(1);
            }
        }
        return LLONG_MAX;
    }

private:
    std::span<const music::TimedMessage> messages_;
    std::span<const ScoreChange> changes_;
    int sampleRate_;
};

class WavWriter {
public:
    WavWriter(const Path& path, int sampleRate) : path_(path), file_(path) {
        SF_INFO info{.samplerate = sampleRate, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
        sound_.reset(sf_open(file_.temporary().string().c_str(), SFM_WRITE, &info));
        if (!sound_) fail();
    }

    void write(std::span<const audio::Frame> frames) {
        if (!frames.empty() &&
            sf_writef_float(sound_.get(), &frames.front().x, std::ssize(frames)) != std::ssize(frames))
            fail();
    }

    void commit() {
        if (sf_close(sound_.release()) != 0) fail();
        file_.commit();
    }

private:
    [[noreturn]] void fail() const {
        throw RuntimeError("cannot write {}: {}", path_.string(), sf_strerror(sound_.get()));
    }

    Path path_;
    AtomicFile file_;
    std::unique_ptr<SNDFILE, decltype(&sf_close)> sound_{nullptr, sf_close};
};

/// Renders the sequence with the built-in synth.
std::string writeWav(const music::MidiSequence& sequence, const std::vector<ScoreChange>& changes,
                     std::optional<double> length, const Path& path, const Path& soundFont,
                     const MusicProgress& progress, int sampleRate) {
    checkSoundLength(length.value_or(sequence.seconds), sampleRate);
    const double fade = std::min(tailSeconds / 2, length.value_or(HUGE_VAL) / 20);
    audio::Mixer mixer(soundFont, sampleRate);
    audio::Sequencer sequencer;
    CueFeeder feeder(sequence.messages, changes, sampleRate);
    WavWriter wav(path, sampleRate);
    const long long total = feeder.frameAt(length.value_or(sequence.seconds + tailSeconds));
    std::vector<audio::Frame> frames;
    for (long long done = 0; done < total; done += std::ssize(frames)) {
        const long long until = std::clamp(feeder.feed(sequencer), done, std::min(done + blockFrames, total));
        frames.resize(static_cast<std::size_t>(until - done));
        mixer.render(sequencer, {.position = static_cast<double>(done)}, frames);
        auto left = static_cast<double>(total - done);
        for (audio::Frame& frame : frames) frame *= std::min(left-- / (fade * sampleRate), 1.0);
        wav.write(frames);
        if (!progress(static_cast<double>(until) / static_cast<double>(total))) return {};
    }
    wav.commit();
    return mixer.notice();
}

std::string writeWav(const music::Take& take, std::optional<double> length, const Path& path, const Path& soundFont,
                     const MusicProgress& progress, int sampleRate) {
    const music::MidiSequence sequence = music::MidiSequence::of(take.file());
    std::vector<ScoreChange> changes;
    changes.reserve(take.changes.size() + 1);
    double seconds = 0;
    for (const music::Take::Change* last = nullptr; const music::Take::Change& change : take.changes) {
        if (last != nullptr)
            seconds += static_cast<double>(change.tick - last->tick) * 60 / last->tempo / music::ticksPerBeat;
        // The change is 2 ms early, so that rounding cannot put it after the notes of its tick.
        changes.push_back({seconds - 0.002, change.source});
        last = &change;
    }
    changes.push_back({sequence.seconds});
    return writeWav(sequence, changes, length, path, soundFont, progress, sampleRate);
}

}  // namespace

void checkSoundLength(double seconds, int sampleRate) {
    if (seconds * sampleRate > maxWavFrames)
        throw InputError("this lasts {}, and a WAV file holds at most {}", duration(seconds),
                         duration(maxWavFrames / sampleRate));
}

std::string exportSoundtrack(const music::Take& take, double seconds, const Path& path, const Path& soundFont,
                             const MusicProgress& progress) {
    return writeWav(take, seconds, path, soundFont, progress, defaultWavRate);
}

std::string exportSoundtrack(const music::MidiSequence& sequence, double seconds, const Path& path,
                             const Path& soundFont, const MusicProgress& progress) {
    return writeWav(sequence, {}, seconds, path, soundFont, progress, defaultWavRate);
}

void checkMusicExtension(const Path& path) {
    if (!hasExtension(path, ".mid") && !hasExtension(path, ".midi") && !hasExtension(path, ".wav") &&
        !hasExtension(path, ".txt")) {
        throw InputError("{}: music is written as .mid or .wav, or as text in .txt", path.string());
    }
}

std::string exportMusic(const music::Take& take, const Path& path, const Path& soundFont, const MusicProgress& progress,
                        int sampleRate) {
    if (!hasExtension(path, ".wav")) return exportMusic(take.file(), path, soundFont, progress);
    return writeWav(take, std::nullopt, path, soundFont, progress, sampleRate);
}

std::string exportMusic(const music::MidiFile& file, const Path& path, const Path& soundFont,
                        const MusicProgress& progress, int sampleRate) {
    checkMusicExtension(path);
    if (hasExtension(path, ".wav"))
        return writeWav(music::MidiSequence::of(file), {}, std::nullopt, path, soundFont, progress, sampleRate);
    writeFile(path, hasExtension(path, ".txt") ? music::writeMidiText(file) : file.bytes());
    return {};
}

}  // namespace descant
