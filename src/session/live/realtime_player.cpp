#include "session/live/realtime_player.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/clock.h"
#include "platform/threads.h"

namespace descant::session {
namespace {

using music::ticksPerBeat;
using music::ticksPerPulse;

/// A delay of more seconds than this means that the whole program was held up, so the music resumes from where it was.
constexpr double maxDelay = 0.1;
constexpr double startDelay = 0.01;
/// An external clock that is silent for this many seconds has stopped without sending a stop message.
constexpr double pulseTimeout = 0.5;
constexpr double idleSeconds = 3600;
constexpr Tick ticksKept = 2048 * ticksPerBeat;

}  // namespace

RealtimePlayer::RealtimePlayer() {
    int threadIndex = 0;
    for (std::jthread& clock : clocks_)
        clock = std::jthread([this, index = threadIndex++](const std::stop_token& quit) { run(quit, index); });
}

RealtimePlayer::~RealtimePlayer() {
    stop();
}

void RealtimePlayer::run(const std::stop_token& quit, int threadIndex) {
    pinToHalfOfCores(threadIndex);
    requestLowLatency();
    std::unique_lock lock(mutex_);
    while (!quit.stop_requested()) {
        const std::chrono::duration<double> pause(processDue() - now());
        wake_.wait_for(lock, quit, std::chrono::ceil<std::chrono::microseconds>(pause),
                       [this, seen = wakeCount_] { return wakeCount_ != seen; });
    }
}

void RealtimePlayer::wake() {
    ++wakeCount_;
    wake_.notify_all();
}

double RealtimePlayer::timeOf(Tick tick) const {
    return anchorTime_ + static_cast<double>(tick - anchorTick_) * 60 / tempo_ / ticksPerBeat;
}

double RealtimePlayer::tickNow() const {
    const double tick = static_cast<double>(anchorTick_) + (now() - anchorTime_) * tempo_ / 60 * ticksPerBeat;
    return std::clamp(tick, static_cast<double>(std::min(anchorTick_, nextPulse_)), static_cast<double>(nextPulse_));
}

double RealtimePlayer::processDue() {
    if (!playing_) return now() + idleSeconds;
    if (output_ && output_->takeReconnected()) {
        catchUp();
        performer_.resendState();
    }
    const Tick end = stopAfterBars_ == 0 ? INT64_MAX : stopAfterBars_ * score_->settings.ticksPerBar();
    const Tick due = std::min({performer_.nextTick(), nextPulse_, end});
    if (followsClock_ && due == nextPulse_ && due != end) {
        if (now() < pulsedAt_ + pulseTimeout) return pulsedAt_ + pulseTimeout;
        performer_.endAllNotes(events_);
        flushEvents(now());
        return now() + idleSeconds;
    }
    const double late = now() - timeOf(due);
    if (late < 0) return timeOf(due);
    if (late > maxDelay && !followsClock_) anchorTime_ += late;
    if (due >= end) {
        performer_.advance(end, events_);
        reachedEnd_ = true;
        halt();
    } else {
        playTick(due, timeOf(due));
    }
    return 0;
}

void RealtimePlayer::playTick(Tick tick, double time) {
    if (tick == nextPulse_) {
        if (std::exchange(isStartPending_, false)) send(music::MidiMessage::of(music::MidiMessage::Start), time);
        if (sendsClock_) send(music::MidiMessage::of(music::MidiMessage::Clock), time);
        nextPulse_ += ticksPerPulse;
    }
    performer_.advance(tick + 1, events_);
    const auto& score = performer_.composer()->score();
    const bool isNew = std::exchange(recordedScore_, score) != score || take_.changes.empty();
    if (isNew && output_) output_->setScore(score, time);
    if (!followsClock_ && tempo_ != score->settings.tempo) {
        anchorTime_ = time;
        anchorTick_ = tick;
        tempo_ = score->settings.tempo;
    }
    if (isNew || (tick % ticksPerBeat == 0 && std::abs(take_.changes.back().tempo / tempo_ - 1) > 0.01)) {
        take_.changes.push_back({tick, std::make_shared<const music::ScoreSource>(*score), tempo_});
    }
    flushEvents(time);
    if (tick % (16 * ticksPerBeat) == 0 && tick > ticksKept) take_.dropBefore(tick - ticksKept);
}

void RealtimePlayer::flushEvents(double time) {
    for (const music::Event& event : events_) {
        send(event.message, time);
        if (!timingLog_.empty() && event.message.startsNote()) {
            timingLog_ += fmt::format("{:.6f},{:.6f}\n", take_.secondsAt(event.tick), now() - startedAt_);
        }
        take_.events.push_back(event);
    }
    events_.clear();
    take_.end = performer_.position();
}

void RealtimePlayer::send(music::MidiMessage message, double time) {
    if (output_) output_->send(message, time);
}

/// Advances the performer, which stands still between events, to now, so that a change does not apply in the past.
void RealtimePlayer::catchUp() {
    if (playing_) performer_.advance(std::min(static_cast<Tick>(tickNow()), performer_.nextTick()), events_);
}

void RealtimePlayer::begin(Tick tick) {
    halt();
    if (!score_) return;
    performer_.setScore(score_);
    performer_.seek(tick);
    take_ = {};
    playing_ = true;
    reachedEnd_ = false;
    isStartPending_ = sendsClock_ && !followsClock_;
    anchorTick_ = nextPulse_ = tick;
    anchorTime_ = startedAt_ = now() + startDelay;
    if (!followsClock_) tempo_ = score_->settings.tempo;
    wake();
}

void RealtimePlayer::halt() {
    catchUp();
    if (!std::exchange(playing_, false)) return;
    performer_.endAllNotes(events_);
    flushEvents(now());
    if (sendsClock_ && !followsClock_ && !isStartPending_)
        send(music::MidiMessage::of(music::MidiMessage::Stop), now());
    if (output_) output_->setScore(nullptr, now());
}

void RealtimePlayer::onClockPulse() {
    const double time = now();
    const double interval = time - std::exchange(pulsedAt_, time);
    // Some systems deliver pulses in bursts, so the interval is smoothed, and not the tempo.
    const double expected = 60 / tempo_ / 24;
    if (interval < pulseTimeout) tempo_ = std::clamp(60 / std::lerp(expected, interval, 0.08) / 24, 10.0, 1000.0);
    if (!playing_) return;
    anchorTime_ = time;
    anchorTick_ = nextPulse_;
    nextPulse_ += ticksPerPulse;
    wake();
}

void RealtimePlayer::receiveClock(music::MidiMessage message) {
    const std::scoped_lock lock(mutex_);
    if (!followsClock_) return;
    switch (message.kind()) {
        case music::MidiMessage::Clock: return onClockPulse();
        case music::MidiMessage::Start: return begin(0);
        case music::MidiMessage::Continue: return begin(nextPulse_);
        case music::MidiMessage::Stop: return halt();
        case music::MidiMessage::SongPosition:
            if (playing_) return begin(message.value14Bit() * ticksPerBeat / 4);
            nextPulse_ = message.value14Bit() * ticksPerBeat / 4;
            return;
        default: return;
    }
}

void RealtimePlayer::sendThrough(music::MidiMessage message, double time) {
    const std::scoped_lock lock(mutex_);
    send(message, time);
}

void RealtimePlayer::setOutput(std::shared_ptr<devices::Output> output) {
    const std::scoped_lock lock(mutex_);
    if (playing_) {
        catchUp();
        performer_.endAllNotes(events_);
        flushEvents(now());
        if (sendsClock_ && !followsClock_) send(music::MidiMessage::of(music::MidiMessage::Stop), now());
        if (output_) output_->setScore(nullptr, now());
        if (output && performer_.composer()) output->setScore(performer_.composer()->score(), now());
        performer_.resendState();
    }
    // After the swap the argument holds the old output, which is thus destroyed after the lock is released.
    output_.swap(output);
    wake();
}

void RealtimePlayer::setScore(std::shared_ptr<const music::Score> score) {
    const std::scoped_lock lock(mutex_);
    catchUp();
    performer_.setScore(score);
    score_.swap(score);
    wake();
}

void RealtimePlayer::setClock(bool sends, bool follows) {
    const std::scoped_lock lock(mutex_);
    if (follows != followsClock_) halt();
    sendsClock_ = sends;
    followsClock_ = follows;
}

void RealtimePlayer::stopAfter(int bars) {
    const std::scoped_lock lock(mutex_);
    stopAfterBars_ = bars;
}

void RealtimePlayer::start() {
    const std::scoped_lock lock(mutex_);
    begin(0);
}

void RealtimePlayer::stop() {
    const std::scoped_lock lock(mutex_);
    halt();
}

RealtimePlayer::Status RealtimePlayer::status() const {
    const std::scoped_lock lock(mutex_);
    return {playing_, reachedEnd_, playing_ ? tickNow() : static_cast<double>(take_.end), tempo_,
            performer_.composer()};
}

music::Take RealtimePlayer::take() const {
    const std::scoped_lock lock(mutex_);
    return take_;
}

std::vector<music::Event> RealtimePlayer::eventsSince(Tick tick) const {
    const std::scoped_lock lock(mutex_);
    return {std::ranges::lower_bound(take_.events, tick, {}, &music::Event::tick), take_.events.end()};
}

void RealtimePlayer::enableTimingLog() {
    const std::scoped_lock lock(mutex_);
    timingLog_ = "due,sent\n";
}

std::string RealtimePlayer::timingLog() const {
    const std::scoped_lock lock(mutex_);
    return timingLog_;
}

}  // namespace descant::session
