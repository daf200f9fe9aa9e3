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
constexpr double longestDelay = 0.1;
constexpr double startDelay = 0.01;
/// An external clock that is silent for this many seconds has stopped without sending a stop message.
constexpr double longestPulse = 0.5;
constexpr double restSeconds = 3600;
constexpr Tick ticksKept = 2048 * ticksPerBeat;

}  // namespace

RealtimePlayer::RealtimePlayer() {
    int twin = 0;
    for (std::jthread& clock : clocks_)
        clock = std::jthread([this, half = twin++](const std::stop_token& quit) { run(quit, half); });
}

RealtimePlayer::~RealtimePlayer() {
    stop();
}

void RealtimePlayer::run(const std::stop_token& quit, int twin) {
    keepToHalfOfCores(twin);
    makeThreadPunctual();
    std::unique_lock lock(mutex_);
    while (!quit.stop_requested()) {
        const std::chrono::duration<double> pause(work() - now());
        wake_.wait_for(lock, quit, std::chrono::ceil<std::chrono::microseconds>(pause),
                       [this, seen = changes_] { return changes_ != seen; });
    }
}

void RealtimePlayer::wake() {
    ++changes_;
    wake_.notify_all();
}

double RealtimePlayer::timeOf(Tick tick) const {
    return anchorTime_ + static_cast<double>(tick - anchorTick_) * 60 / tempo_ / ticksPerBeat;
}

double RealtimePlayer::tickNow() const {
    const double tick = static_cast<double>(anchorTick_) + (now() - anchorTime_) * tempo_ / 60 * ticksPerBeat;
    return std::clamp(tick, static_cast<double>(std::min(anchorTick_, nextPulse_)), static_cast<double>(nextPulse_));
}

double RealtimePlayer::work() {
    if (!playing_) return now() + restSeconds;
    if (output_ && output_->hasReturned()) {
        catchUp();
        performer_.restate();
    }
    const Tick end = bars_ == 0 ? INT64_MAX : bars_ * material_->settings.ticksPerBar();
    const Tick due = std::min({performer_.nextTick(), nextPulse_, end});
    if (follows_ && due == nextPulse_ && due != end) {
        if (now() < pulsedAt_ + longestPulse) return pulsedAt_ + longestPulse;
        performer_.release(events_);
        dispatch(now());
        return now() + restSeconds;
    }
    const double late = now() - timeOf(due);
    if (late < 0) return timeOf(due);
    if (late > longestDelay && !follows_) anchorTime_ += late;
    if (due >= end) {
        performer_.advance(end, events_);
        reachedEnd_ = true;
        halt();
    } else {
        perform(due, timeOf(due));
    }
    return 0;
}

void RealtimePlayer::perform(Tick tick, double time) {
    if (tick == nextPulse_) {
        if (std::exchange(owesStart_, false)) send(music::MidiMessage::of(music::MidiMessage::Start), time);
        if (sendsClock_) send(music::MidiMessage::of(music::MidiMessage::Clock), time);
        nextPulse_ += ticksPerPulse;
    }
    performer_.advance(tick + 1, events_);
    const auto& material = performer_.composer()->material();
    const bool isNew = std::exchange(heard_, material) != material || take_.changes.empty();
    if (isNew && output_) output_->announce(material, time);
    if (!follows_ && tempo_ != material->settings.tempo) {
        anchorTime_ = time;
        anchorTick_ = tick;
        tempo_ = material->settings.tempo;
    }
    if (isNew || (tick % ticksPerBeat == 0 && std::abs(take_.changes.back().tempo / tempo_ - 1) > 0.01)) {
        take_.changes.push_back({tick, std::make_shared<const music::ScoreSource>(*material), tempo_});
    }
    dispatch(time);
    if (tick % (16 * ticksPerBeat) == 0 && tick > ticksKept) take_.dropBefore(tick - ticksKept);
}

void RealtimePlayer::dispatch(double time) {
    for (const music::Event& event : events_) {
        send(event.message, time);
        if (!departures_.empty() && event.message.startsNote()) {
            departures_ += fmt::format("{:.6f},{:.6f}\n", take_.secondsAt(event.tick), now() - startedAt_);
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
    if (!material_) return;
    performer_.use(material_);
    performer_.locate(tick);
    take_ = {};
    playing_ = true;
    reachedEnd_ = false;
    owesStart_ = sendsClock_ && !follows_;
    anchorTick_ = nextPulse_ = tick;
    anchorTime_ = startedAt_ = now() + startDelay;
    if (!follows_) tempo_ = material_->settings.tempo;
    wake();
}

void RealtimePlayer::halt() {
    catchUp();
    if (!std::exchange(playing_, false)) return;
    performer_.release(events_);
    dispatch(now());
    if (sendsClock_ && !follows_ && !owesStart_) send(music::MidiMessage::of(music::MidiMessage::Stop), now());
    if (output_) output_->announce(nullptr, now());
}

void RealtimePlayer::pulse() {
    const double time = now();
    const double interval = time - std::exchange(pulsedAt_, time);
    // Some systems deliver pulses in bursts, so the interval is smoothed, and not the tempo.
    const double usual = 60 / tempo_ / 24;
    if (interval < longestPulse) tempo_ = std::clamp(60 / std::lerp(usual, interval, 0.08) / 24, 10.0, 1000.0);
    if (!playing_) return;
    anchorTime_ = time;
    anchorTick_ = nextPulse_;
    nextPulse_ += ticksPerPulse;
    wake();
}

void RealtimePlayer::receive(music::MidiMessage message) {
    const std::scoped_lock lock(mutex_);
    if (!follows_) return;
    switch (message.kind()) {
        case music::MidiMessage::Clock: return pulse();
        case music::MidiMessage::Start: return begin(0);
        case music::MidiMessage::Continue: return begin(nextPulse_);
        case music::MidiMessage::Stop: return halt();
        case music::MidiMessage::SongPosition:
            if (playing_) return begin(message.wide() * ticksPerBeat / 4);
            nextPulse_ = message.wide() * ticksPerBeat / 4;
            return;
        default: return;
    }
}

void RealtimePlayer::pass(music::MidiMessage message, double time) {
    const std::scoped_lock lock(mutex_);
    send(message, time);
}

void RealtimePlayer::setOutput(std::shared_ptr<devices::Output> output) {
    const std::scoped_lock lock(mutex_);
    if (playing_) {
        catchUp();
        performer_.release(events_);
        dispatch(now());
        if (sendsClock_ && !follows_) send(music::MidiMessage::of(music::MidiMessage::Stop), now());
        if (output_) output_->announce(nullptr, now());
        if (output && performer_.composer()) output->announce(performer_.composer()->material(), now());
        performer_.restate();
    }
    // After the swap the argument holds the old output, which is thus destroyed after the lock is released.
    output_.swap(output);
    wake();
}

void RealtimePlayer::use(std::shared_ptr<const music::Score> material) {
    const std::scoped_lock lock(mutex_);
    catchUp();
    performer_.use(material);
    material_.swap(material);
    wake();
}

void RealtimePlayer::setClock(bool sends, bool follows) {
    const std::scoped_lock lock(mutex_);
    if (follows != follows_) halt();
    sendsClock_ = sends;
    follows_ = follows;
}

void RealtimePlayer::stopAfter(int bars) {
    const std::scoped_lock lock(mutex_);
    bars_ = bars;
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

void RealtimePlayer::recordDepartures() {
    const std::scoped_lock lock(mutex_);
    departures_ = "due,sent\n";
}

std::string RealtimePlayer::timingLog() const {
    const std::scoped_lock lock(mutex_);
    return departures_;
}

}  // namespace descant::session
