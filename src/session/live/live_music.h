#pragma once

#include <future>
#include <map>

#include "devices/midi_ports.h"
#include "session/live/device_settings.h"
#include "session/live/midi_file_player.h"
#include "session/live/realtime_player.h"
#include "session/live/score_updater.h"

namespace descant::session {

/// Live music for a changing scene: the player, its output, the MIDI input and its knobs. Nothing sounds, and the audio
/// device stays closed, until it is asked to play. Use it from one thread, of normal priority.
class LiveMusic {
public:
    struct Notice {
        std::string text;
        bool isProblem = false;
    };
    struct Target {
        const Parameter* parameter = nullptr;
        int part = 0;
    };

    explicit LiveMusic(const DeviceSettings& setup);

    /// Call it often; it never waits. Knobs change the scene. The music is kept ready if it is `shown` or playing.
    /// Returns whether there is anything new to show.
    bool update(Scene& scene, bool shown);
    /// It begins once the passage and the output are ready.
    void play();
    void stop();
    [[nodiscard]] bool isPlaying() const { return starting_ || player_.status().playing; }

    /// Plays a file's music from so many seconds in, in place of the orbit's, once the output is ready.
    void recite(std::shared_ptr<const music::MidiSequence> timeline, double from = 0);
    MidiFilePlayer& recital() { return recital_; }
    [[nodiscard]] const MidiFilePlayer& recital() const { return recital_; }
    /// What has come in lately, on the clock of `now`.
    [[nodiscard]] const std::vector<music::TimedNote>& notesIn() const { return notesIn_.notes(); }

    [[nodiscard]] const DeviceSettings& setup() const { return setup_; }
    void change(const DeviceSettings& setup);
    /// The next knob that turns is bound to this. An empty target cancels that.
    void learn(Target target) { learning_ = target; }
    [[nodiscard]] Target learning() const { return learning_; }

    /// Opens the output now. Throws if the SoundFont or the audio device is unusable.
    void openOutput();
    /// Of the port or the audio device; `Missing` before it is opened.
    [[nodiscard]] devices::Connection outputConnection() const {
        return output_ ? output_->connection() : devices::Connection::Missing;
    }
    /// Null unless a port has been chosen.
    [[nodiscard]] const devices::PortLink* outputPort() const {
        return dynamic_cast<const devices::PortLink*>(output_.get());
    }
    [[nodiscard]] const devices::PortLink* inputPort() const { return input_.get(); }

    [[nodiscard]] const ScoreUpdater& source() const { return source_; }
    [[nodiscard]] const RealtimePlayer& player() const { return player_; }
    RealtimePlayer& player() { return player_; }
    std::vector<Notice> takeNotices() { return std::exchange(notices_, {}); }

private:
    struct Opened {
        std::shared_ptr<devices::Output> output;
        std::string notice;
    };

    static Opened open(const DeviceSettings& setup);
    void adopt(Opened opened);
    void keepOutputOpen();
    void openInput();
    bool applyKnobs(Scene& scene);
    bool takeNotesIn(double afterglow);
    void releaseNotesIn();
    /// Adds a notice if the connection of a port or the audio device differs from the one `reported` last.
    void report(const devices::Output* device, devices::Connection& reported);

    DeviceSettings setup_;
    std::vector<Notice> notices_;
    ScoreUpdater source_;
    RealtimePlayer player_;
    MidiFilePlayer recital_{player_};
    bool starting_ = false;
    bool wasPlaying_ = false;

    std::shared_ptr<devices::Output> output_;
    bool outputIsCurrent_ = false;
    std::future<Opened> opening_;
    devices::Connection outputReported_ = devices::Connection::Ready;
    devices::Connection inputReported_ = devices::Connection::Ready;

    Target learning_;
    std::map<std::pair<int, int>, int> knobPositions_;
    std::mutex turnsMutex_;
    std::vector<music::MidiMessage> turns_;
    std::vector<music::TimedMessage> arrivals_;
    music::NoteTracker notesIn_;
    std::atomic<bool> echoes_ = false;
    std::unique_ptr<devices::PortLink> input_;  // Last, because its thread uses the rest.
};

}  // namespace descant::session
