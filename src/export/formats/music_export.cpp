#include "export/formats/music_export.h"

#include <sndfile.h>

#include <algorithm>
#include <cmath>

#include "audio/mixer.h"
#include "base/error.h"
#include "base/text.h"
#include "midi/midi_text.h"

namespace descant {
namespace {

/// The time that is added for the last notes to decay. The sound fades out during the second half of it.
constexpr double tailSeconds = 1.5;
/// The longest sound, in seconds. A WAV file holds at most 4 GiB.
constexpr double maxWavSeconds = 6 * 3600;

/// A time at which the mixer changes to another ScoreSource.
struct Cue {
    double seconds = 0;
    const music::ScoreSource* source = nullptr;  ///< Null at the end of the music.
};

class WavWriter {
public:
    explicit WavWriter(const Path& path) : path_(path), file_(path) {
        SF_INFO info{.samplerate = audio::sampleRate, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
        sound_.reset(sf_open_fd(file_.descriptor(), SFM_WRITE, &info, SF_FALSE));
        if (!sound_) fail();
    }

    void write(std::span<const audio::Frame> frames) {
        if (sf_writef_float(sound_.get(), &frames.front().x, std::ssize(frames)) != std::ssize(frames)) fail();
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

/// Renders the sequence with the built-in synth. A cue takes effect before any MIDI message at the same time.
std::string writeWav(const music::MidiSequence& sequence, const std::vector<Cue>& cues, std::optional<double> length,
                     const Path& path, const Path& soundFont, const MusicProgress& progress) {
    checkSoundLength(length.value_or(sequence.seconds));
    const double fade = std::min(tailSeconds / 2, length.value_or(HUGE_VAL) / 20);
    audio::Mixer mixer(soundFont);
    WavWriter wav(path);
    const auto frameAt = [](double seconds) { return std::llround(seconds * audio::sampleRate); };
    const long long total = frameAt(length.value_or(sequence.seconds + tailSeconds));
    auto cue = cues.begin();
    auto timed = sequence.messages.begin();
    std::vector<audio::Frame> frames;
    for (long long done = 0; done < total; done += std::ssize(frames)) {
        for (; cue != cues.end() && frameAt(cue->seconds) <= done; ++cue) mixer.setScore(cue->source);
        for (; timed != sequence.messages.end() && frameAt(timed->seconds) <= done; ++timed) mixer.send(timed->message);
        long long until = std::min(done + 8192, total);
        if (cue != cues.end()) until = std::min(until, frameAt(cue->seconds));
        if (timed != sequence.messages.end()) until = std::min(until, frameAt(timed->seconds));
        frames.resize(static_cast<std::size_t>(until - done));
        mixer.render(frames);
        auto left = static_cast<double>(total - done);
        for (audio::Frame& frame : frames) frame *= std::min(left-- / (fade * audio::sampleRate), 1.0);
        wav.write(frames);
        if (!progress(static_cast<double>(until) / static_cast<double>(total))) return {};
    }
    wav.commit();
    return mixer.notice();
}

std::string writeWav(const music::Take& take, std::optional<double> length, const Path& path, const Path& soundFont,
                     const MusicProgress& progress) {
    const music::MidiSequence sequence = music::MidiSequence::of(take.file());
    std::vector<Cue> cues;
    cues.reserve(take.changes.size() + 1);
    double seconds = 0;
    for (const music::Take::Change* last = nullptr; const music::Take::Change& change : take.changes) {
        if (last != nullptr)
            seconds += static_cast<double>(change.tick - last->tick) * 60 / last->tempo / music::ticksPerBeat;
        // The cue is 2 ms early, so that rounding cannot put it after the notes of its tick.
        cues.push_back({seconds - 0.002, change.source.get()});
        last = &change;
    }
    cues.push_back({sequence.seconds});
    return writeWav(sequence, cues, length, path, soundFont, progress);
}

}  // namespace

void checkSoundLength(double seconds) {
    if (seconds > maxWavSeconds)
        throw InputError("this lasts {}, and a WAV file holds at most {}", duration(seconds), duration(maxWavSeconds));
}

std::string exportSoundtrack(const music::Take& take, double seconds, const Path& path, const Path& soundFont,
                             const MusicProgress& progress) {
    return writeWav(take, seconds, path, soundFont, progress);
}

std::string exportSoundtrack(const music::MidiSequence& sequence, double seconds, const Path& path,
                             const Path& soundFont, const MusicProgress& progress) {
    return writeWav(sequence, {}, seconds, path, soundFont, progress);
}

void checkMusicExtension(const Path& path) {
    if (!hasExtension(path, ".mid") && !hasExtension(path, ".midi") && !hasExtension(path, ".wav") &&
        !hasExtension(path, ".txt")) {
        throw InputError("{}: music is written as .mid or .wav, or as text in .txt", path.string());
    }
}

std::string exportMusic(const music::Take& take, const Path& path, const Path& soundFont,
                        const MusicProgress& progress) {
    if (!hasExtension(path, ".wav")) return exportMusic(take.file(), path, soundFont, progress);
    return writeWav(take, std::nullopt, path, soundFont, progress);
}

std::string exportMusic(const music::MidiFile& file, const Path& path, const Path& soundFont,
                        const MusicProgress& progress) {
    checkMusicExtension(path);
    if (hasExtension(path, ".wav"))
        return writeWav(music::MidiSequence::of(file), {}, std::nullopt, path, soundFont, progress);
    writeFile(path, hasExtension(path, ".txt") ? music::writeMidiText(file) : file.bytes());
    return {};
}

}  // namespace descant
