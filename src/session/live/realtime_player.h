#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "devices/output.h"
#include "music/compose/take.h"

namespace descant::session {

using music::Tick;

/// Sends music on time, from clock threads of its own that wait for nobody. Any thread may call it, and no call waits
/// for more than a few messages to be sent.
class RealtimePlayer {
public:
    struct Status {
        bool playing = false;
        bool reachedEnd = false;
        double tick = 0;
        double tempo = 0;
        std::shared_ptr<const music::Composer> composer;  ///< Null before anything has been played.
    };

    RealtimePlayer();
    RealtimePlayer(const RealtimePlayer&) = delete;
    RealtimePlayer& operator=(const RealtimePlayer&) = delete;
    ~RealtimePlayer();

    /// Ends its notes on the old output first. With none it plays silently.
    void setOutput(std::shared_ptr<devices::Output> output);
    void use(std::shared_ptr<const music::Score> material);
    /// Whether it sends MIDI clock, start and stop, and whether it takes its time from `receive`.
    void setClock(bool sends, bool follows);
    void stopAfter(int bars);

    /// From the beginning. It needs a material.
    void start();
    void stop();
    /// An outside clock's pulses, start, stop, continue and song position.
    void receive(music::MidiMessage message);

    /// Sends on a message that is not its own.
    void pass(music::MidiMessage message, double time);

    [[nodiscard]] Status status() const;
    /// What has been played since the last start, up to a quarter of an hour or so.
    [[nodiscard]] music::Take take() const;
    [[nodiscard]] std::vector<music::Event> eventsSince(Tick tick) const;

    void recordDepartures();
    /// CSV: when each note should have left and when it did, in seconds from the start.
    [[nodiscard]] std::string timingLog() const;

private:
    void run(const std::stop_token& quit, int twin);
    /// Does what is due, and returns when to look again.
    double work();
    void perform(Tick tick, double time);
    void dispatch(double time);
    void send(music::MidiMessage message, double time);
    void begin(Tick tick);
    void halt();
    void pulse();
    void catchUp();
    void wake();
    [[nodiscard]] double timeOf(Tick tick) const;
    [[nodiscard]] double tickNow() const;

    mutable std::mutex mutex_;
    std::condition_variable_any wake_;
    unsigned changes_ = 0;

    std::shared_ptr<devices::Output> output_;
    std::shared_ptr<const music::Score> material_;
    std::shared_ptr<const music::Score> heard_;  ///< Since the last change in the take.
    music::Performer performer_;
    std::vector<music::Event> events_;
    music::Take take_;
    bool playing_ = false;
    bool reachedEnd_ = false;
    bool sendsClock_ = true;
    bool follows_ = false;
    int bars_ = 0;  ///< 0 is without end.

    /// Times are counted from this anchor, not from each other, so that errors do not add up.
    Tick anchorTick_ = 0;
    double anchorTime_ = 0;
    double tempo_ = 120;
    /// The next pulse to send, or when following, to come; nothing at or after that one is played before it does.
    Tick nextPulse_ = 0;
    double pulsedAt_ = 0;
    bool owesStart_ = false;

    double startedAt_ = 0;
    std::string departures_;  ///< Empty unless they are recorded.

    /// Twins on different cores, of which the first to wake does what is due: one core may be stuck in the kernel for
    /// milliseconds. They are last, so that they stop before the rest goes.
    std::array<std::jthread, 2> clocks_;
};

}  // namespace descant::session
