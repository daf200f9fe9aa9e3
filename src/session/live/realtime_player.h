#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "devices/output.h"
#include "music/compose/take.h"

namespace descant::session {

using music::Tick;

/// Plays a score in real time, sending each message to an Output from its own high-priority clock threads. Any thread
/// may call any public method; each takes a lock that is held only for as long as a few messages take to send.
class RealtimePlayer : NonCopyable {
public:
    struct Status {
        bool playing = false;
        bool reachedEnd = false;                          ///< True if it stopped because of `stopAfter`.
        double tick = 0;                                  ///< The position, at 960 ticks a beat.
        double tempo = 0;                                 ///< Beats per minute.
        std::shared_ptr<const music::Composer> composer;  ///< Null before anything has been played.
    };

    RealtimePlayer();
    ~RealtimePlayer();

    /// Switches the output, after ending the notes on the old one. With a null output, the music goes on silently.
    void setOutput(std::shared_ptr<devices::Output> output);
    void setScore(std::shared_ptr<const music::Score> score);
    /// Sets whether to send MIDI clock, start and stop, and to follow `receiveClock`. A change of `follows` stops play.
    void setClock(bool sends, bool follows);
    void stopAfter(int bars);  ///< Sets the length of the music; 0 is endless.

    /// Starts from the beginning. Does nothing unless a score has been set.
    void start();
    void stop();
    /// Handles MIDI clock, start, stop, continue and song position, if following a clock. The input thread calls this.
    void receiveClock(music::MidiMessage message);

    /// Sends a message, as from a keyboard or a file, straight to the output. `time` is in seconds, as from `now`.
    void sendThrough(music::MidiMessage message, double time);

    [[nodiscard]] Status status() const;
    /// A recording of what has been played since the last start, limited to about the last 2,048 beats.
    [[nodiscard]] music::Take take() const;
    [[nodiscard]] std::vector<music::Event> eventsSince(Tick tick) const;  ///< Those of `take` from `tick` on.

    void enableTimingLog();
    /// CSV text of when each note was due and was sent, in seconds from the start. Empty before `enableTimingLog`.
    [[nodiscard]] std::string timingLog() const;

private:
    /// The body of a clock thread. The private methods below it all require `mutex_` to be held.
    void run(const std::stop_token& quit, int threadIndex);
    /// Sends what is due, and returns the time at which to call it again.
    double processDue();
    void playTick(Tick tick, double time);
    void flushEvents(double time);
    void send(music::MidiMessage message, double time);
    void begin(Tick tick);
    void halt();
    void onClockPulse();
    void catchUp();
    void wake();
    [[nodiscard]] double timeOf(Tick tick) const;
    [[nodiscard]] double tickNow() const;

    mutable std::mutex mutex_;
    std::condition_variable_any wake_;
    unsigned wakeCount_ = 0;

    std::shared_ptr<devices::Output> output_;
    std::shared_ptr<const music::Score> score_;
    std::shared_ptr<const music::Score> recordedScore_;  ///< The score of the last change recorded in the take.
    music::Performer performer_;
    std::vector<music::Event> events_;
    music::Take take_;
    bool playing_ = false;
    bool reachedEnd_ = false;
    bool sendsClock_ = true;
    bool followsClock_ = false;
    int stopAfterBars_ = 0;  ///< 0 means no limit.

    /// Times are computed from this anchor, and not from each other, so that errors do not accumulate.
    Tick anchorTick_ = 0;
    double anchorTime_ = 0;
    double tempo_ = 120;
    /// The tick of the next clock pulse to send or, when following an external clock, to receive. Nothing at or after
    /// that tick is played before the pulse arrives.
    Tick nextPulse_ = 0;
    double pulsedAt_ = 0;
    bool isStartPending_ = false;

    double startedAt_ = 0;
    std::string timingLog_;  ///< Empty unless logging is enabled.

    /// Two identical threads on different cores. The first to wake sends what is due, because one core may be stuck in
    /// the kernel for milliseconds. They are declared last, so that they stop before the other members are destroyed.
    std::array<std::jthread, 2> clocks_;
};

}  // namespace descant::session
