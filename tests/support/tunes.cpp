#include "support/tunes.h"

#include <sndfile.h>

#include <algorithm>
#include <complex>
#include <numbers>

#include <set>
#include "base/error.h"
#include "music/parameters.h"

namespace descant::test {

using namespace music;

std::shared_ptr<const Score> scoreOf(const Scene& scene) {
    return std::make_shared<const Score>(Settings::of(scene), std::make_shared<const OrbitSequence>(
                                                                  familyOf(scene).sonifier().orbitSequence(scene, {})));
}

std::vector<Note> notesOf(const Scene& scene, int bars) {
    const Composer composer(scoreOf(scene), 0);
    return composer.during(0, bars * composer.settings().ticksPerBar());
}

std::vector<int> leadSteps(const Scene& scene, int bars) {
    const Take take = Take::of(scoreOf(scene), bars);
    const MidiFile file = MidiFile::read(take.file().bytes());
    const Tick step = file.division / scene[params::musicStepsPerBeat];
    std::vector<int> steps(static_cast<std::size_t>(take.end / step), -1);
    for (const MidiFile::Track& track : file.tracks) {
        for (const MidiFile::Event& entry : track) {
            if (track.front().data != "lead" || (!entry.message.startsNote() && !entry.message.endsNote())) continue;
            std::fill(steps.begin() + (entry.tick + step - 1) / step, steps.end(),
                      entry.message.startsNote() ? entry.message.first() : -1);
        }
    }
    return steps;
}

std::size_t leastPeriod(const std::vector<int>& steps, std::size_t skipped) {
    const std::span tail = std::span(steps).subspan(skipped);
    for (std::size_t period = 1; period <= tail.size() / 2; ++period) {
        if (std::ranges::equal(tail.subspan(period), tail.first(tail.size() - period))) return period;
    }
    return 0;
}

Messages messagesOf(const MidiFile& file) {
    Messages all;
    for (const TimedMessage& each : MidiSequence::of(file).messages) all.push_back(each.message);
    return all;
}

Messages notesOn(const Messages& messages, int channel) {
    Messages notes;
    std::ranges::copy_if(messages, std::back_inserter(notes), [&](const MidiMessage& message) {
        return (message.startsNote() || message.endsNote()) && message.channel() == channel;
    });
    return notes;
}

bool notesArePaired(const Messages& messages) {
    std::set<std::pair<int, int>> sounding;
    for (const MidiMessage& message : messages) {
        if (message.startsNote() && !sounding.emplace(message.channel(), message.first()).second) return false;
        if (message.endsNote() && sounding.erase({message.channel(), message.first()}) == 0) return false;
    }
    return sounding.empty();
}

Strings withSettings(Strings arguments, const Strings& assignments) {
    for (const std::string& assignment : assignments) arguments.insert(arguments.end(), {"--set", assignment});
    return arguments;
}

Sound loadWav(const Path& path, int sampleRate) {
    SF_INFO info{};
    const std::unique_ptr<SNDFILE, decltype(&sf_close)> file(sf_open(path.c_str(), SFM_READ, &info), sf_close);
    if (!file || info.channels != 2 || info.samplerate != sampleRate || info.frames == 0)
        throw RuntimeError("{} is not our kind of WAV", path.string());
    Sound sound(static_cast<std::size_t>(info.frames));
    sf_readf_float(file.get(), &sound.front().x, info.frames);
    return sound;
}

float peakOf(const Sound& sound) {
    float peak = 0;
    for (const audio::Frame& frame : sound)
        peak = std::isfinite(frame.x + frame.y) ? std::max({peak, std::abs(frame.x), std::abs(frame.y)}) : HUGE_VALF;
    return peak;
}

double amplitudeAt(const Sound& sound, double hertz, double from, int sampleRate) {
    const auto count = static_cast<std::size_t>(sampleRate / 4);
    std::complex<double> sum;
    for (std::size_t n = 0; n < count; ++n) {
        const double phase = 2 * std::numbers::pi * static_cast<double>(n);
        const double value = sound.at(static_cast<std::size_t>(from * sampleRate) + n).x *
                             (1 - std::cos(phase / static_cast<double>(count)));
        sum += value * std::polar(1.0, phase * hertz / sampleRate);
    }
    return 2 * std::abs(sum) / static_cast<double>(count);
}

double centsFrom(const Sound& sound, double near, double from, int sampleRate) {
    std::pair<double, int> best;
    for (int cents = -700; cents <= 700; cents += 2)
        best = std::max(best, {amplitudeAt(sound, near * std::exp2(cents / 1200.0), from, sampleRate), cents});
    return best.second;
}

}  // namespace descant::test
