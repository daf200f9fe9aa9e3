#include "session/live/midi_file_player.h"

#include <map>
#include <set>

#include "base/clock.h"
#include "platform/threads.h"

namespace descant::session {
namespace {

/// The body of the playback thread. Notes before `from` are skipped, but the channel settings up to there are sent.
void playSequence(RealtimePlayer& player, const music::MidiSequence& sequence, double from, double startTime,
                  const std::stop_token& stop) {
    requestLowLatency();
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    std::set<int> channels;
    std::set<std::pair<int, int>> sounding;
    std::map<std::pair<int, int>, music::MidiMessage> skipped;
    const auto control = [&](int channel, int controller, int value) {
        player.sendThrough(music::MidiMessage::of(music::MidiMessage::Control, channel, controller, value), now());
    };
    const auto send = [&](music::MidiMessage message, double time) {
        // Reset a channel on first use, since the orbit's music may have changed its settings.
        if (channels.insert(message.channel()).second) {
            control(message.channel(), music::MidiMessage::ResetControllers, 0);
            control(message.channel(), music::MidiMessage::Volume, 100);
            control(message.channel(), music::MidiMessage::Pan, 64);
            player.sendThrough(music::MidiMessage::of(music::MidiMessage::Program, message.channel()), now());
        }
        if (message.startsNote()) sounding.emplace(message.channel(), message.first());
        if (message.endsNote()) sounding.erase({message.channel(), message.first()});
        player.sendThrough(message, time);
    };
    for (const auto& [seconds, message] : sequence.messages) {
        if (seconds < from) {
            const int number = message.kind() == music::MidiMessage::Control ? message.first() : 0;
            if (message.kind() >= music::MidiMessage::Control) skipped[{message.bytes[0], number}] = message;
            continue;
        }
        for (const auto& [kind, last] : std::exchange(skipped, {})) send(last, now());
        never.wait_for(lock, stop, std::chrono::duration<double>(startTime + seconds - now()), [] { return false; });
        if (stop.stop_requested()) break;
        send(message, startTime + seconds);
    }
    for (const auto& [channel, key] : sounding)
        player.sendThrough(music::MidiMessage::of(music::MidiMessage::NoteOff, channel, key, 64), now());
    for (const int channel : channels) {
        control(channel, music::MidiMessage::Sustain, 0);
        control(channel, music::MidiMessage::ResetControllers, 0);
    }
}

}  // namespace

void MidiFilePlayer::cue(std::shared_ptr<const music::MidiSequence> sequence, double from) {
    thread_ = {};
    sequence_ = std::move(sequence);
    from_ = from;
}

void MidiFilePlayer::stop() {
    cue(nullptr, 0);
}

void MidiFilePlayer::suspend() {
    cue(sequence_, seconds());
}

bool MidiFilePlayer::update(bool isOutputReady) {
    constexpr double graceSeconds = 0.05;
    if (isWaiting() && isOutputReady) {
        startTime_ = now() - from_;
        thread_ =
            std::jthread([&player = player_, sequence = sequence_, from = from_, startTime = startTime_](
                             const std::stop_token& stop) { playSequence(player, *sequence, from, startTime, stop); });
    }
    const bool hasEnded = sequence_ && seconds() > sequence_->seconds + graceSeconds;
    if (hasEnded) stop();
    return hasEnded;
}

double MidiFilePlayer::seconds() const {
    return thread_.joinable() ? now() - startTime_ : from_;
}

}  // namespace descant::session
