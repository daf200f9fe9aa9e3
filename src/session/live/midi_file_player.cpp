#include "session/live/midi_file_player.h"

#include <map>
#include <set>

#include "base/clock.h"
#include "platform/threads.h"

namespace descant::session {
namespace {

/// The body of the playback thread. Notes before `from` are skipped, but the channel settings up to there are sent.
void performTimeline(RealtimePlayer& player, const music::MidiSequence& timeline, double from, double zero,
                     const std::stop_token& stop) {
    makeThreadPunctual();
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    std::set<int> channels;
    std::set<std::pair<int, int>> sounding;
    std::map<std::pair<int, int>, music::MidiMessage> skipped;
    const auto control = [&](int channel, int controller, int value) {
        player.pass(music::MidiMessage::of(music::MidiMessage::Control, channel, controller, value), now());
    };
    const auto send = [&](music::MidiMessage message, double time) {
        // Reset a channel on first use, since the orbit's music may have changed its settings.
        if (channels.insert(message.channel()).second) {
            control(message.channel(), music::MidiMessage::ResetControllers, 0);
            control(message.channel(), music::MidiMessage::Volume, 100);
            control(message.channel(), music::MidiMessage::Pan, 64);
            player.pass(music::MidiMessage::of(music::MidiMessage::Program, message.channel()), now());
        }
        if (message.startsNote()) sounding.emplace(message.channel(), message.first());
        if (message.endsNote()) sounding.erase({message.channel(), message.first()});
        player.pass(message, time);
    };
    for (const auto& [seconds, message] : timeline.messages) {
        if (seconds < from) {
            const int number = message.kind() == music::MidiMessage::Control ? message.first() : 0;
            if (message.kind() >= music::MidiMessage::Control) skipped[{message.bytes[0], number}] = message;
            continue;
        }
        for (const auto& [kind, last] : std::exchange(skipped, {})) send(last, now());
        never.wait_for(lock, stop, std::chrono::duration<double>(zero + seconds - now()), [] { return false; });
        if (stop.stop_requested()) break;
        send(message, zero + seconds);
    }
    for (const auto& [channel, key] : sounding)
        player.pass(music::MidiMessage::of(music::MidiMessage::NoteOff, channel, key, 64), now());
    for (const int channel : channels) {
        control(channel, music::MidiMessage::Sustain, 0);
        control(channel, music::MidiMessage::ResetControllers, 0);
    }
}

}  // namespace

void MidiFilePlayer::cue(std::shared_ptr<const music::MidiSequence> timeline, double from) {
    thread_ = {};
    timeline_ = std::move(timeline);
    from_ = from;
}

void MidiFilePlayer::stop() {
    cue(nullptr, 0);
}

void MidiFilePlayer::hold() {
    cue(timeline_, seconds());
}

bool MidiFilePlayer::update(bool isOutputReady) {
    constexpr double lastMessages = 0.05;
    if (isWaiting() && isOutputReady) {
        zero_ = now() - from_;
        thread_ =
            std::jthread([&player = player_, timeline = timeline_, from = from_, zero = zero_](
                             const std::stop_token& stop) { performTimeline(player, *timeline, from, zero, stop); });
    }
    const bool hasEnded = timeline_ && seconds() > timeline_->seconds + lastMessages;
    if (hasEnded) stop();
    return hasEnded;
}

double MidiFilePlayer::seconds() const {
    return thread_.joinable() ? now() - zero_ : from_;
}

}  // namespace descant::session
