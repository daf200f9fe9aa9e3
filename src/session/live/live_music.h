#pragma once

#include <future>
#include <map>

#include "devices/midi_ports.h"
#include "session/live/device_settings.h"
#include "session/live/midi_file_player.h"
#include "session/live/realtime_player.h"
#include "session/live/score_updater.h"

namespace descant::session {

/// Plays live music for a changing scene. It owns the player, its output, and the MIDI input with its knob bindings.
/// Nothing sounds, and the audio device stays closed, until there is something to play.
///
/// Make all calls from one thread (the window's, or the main thread of `descant play`). That thread must have normal
/// priority, because the audio thread inherits it. The MIDI input thread passes clock messages and echoed notes
/// straight to the player, and queues knob movements and notes for `update`.
class LiveMusic {
public:
    struct Notice {
        std::string text;
        bool isError = false;
    };
    struct KnobTarget {
        const Parameter* parameter = nullptr;
        int component = 0;  ///< The index of the coordinate, if the parameter is a point.
    };

    explicit LiveMusic(const DeviceSettings& settings);

    /// Call this often; it never blocks. It applies knob movements to the scene, and keeps the score up to date while
    /// the music is `shown` or playing. Returns true if there is anything new to draw.
    bool update(Scene& scene, bool shown);
    /// Starts the orbit's music, as soon as an `update` finds the score and the output ready.
    void play();
    void stop();
    [[nodiscard]] bool isPlaying() const { return starting_ || player_.status().playing; }  ///< Not for a MIDI file.

    /// Stops the music, and plays a MIDI sequence instead, from `from` seconds in, once the output is ready.
    void playFile(std::shared_ptr<const music::MidiSequence> sequence, double from = 0);
    MidiFilePlayer& filePlayer() { return filePlayer_; }
    [[nodiscard]] const MidiFilePlayer& filePlayer() const { return filePlayer_; }
    /// The MIDI input's notes, in the seconds of `now()`. Each is kept for at least 3 seconds after it ends.
    [[nodiscard]] const std::vector<music::TimedNote>& inputNotes() const { return inputNotes_.notes(); }

    [[nodiscard]] const DeviceSettings& settings() const { return settings_; }
    void setSettings(const DeviceSettings& settings);  ///< A new input opens at once, and a new output in `update`.
    /// Binds the next knob that moves to `target`, unbinding both first. A target with no parameter cancels that.
    void learn(KnobTarget target) { learning_ = target; }
    [[nodiscard]] KnobTarget learning() const { return learning_; }

    /// Opens the output on the calling thread, and blocks meanwhile. Throws if the SoundFont or the device is unusable.
    void openOutput();
    /// The state of the output port or the audio device, which is `Missing` before it is opened.
    [[nodiscard]] devices::Connection outputConnection() const {
        return output_ ? output_->connection() : devices::Connection::Missing;
    }
    /// Returns null unless the output is a MIDI port and has been opened.
    [[nodiscard]] const devices::PortLink* outputPort() const {
        return dynamic_cast<const devices::PortLink*>(output_.get());
    }
    [[nodiscard]] const devices::PortLink* inputPort() const { return input_.get(); }  ///< Null if none is chosen.

    [[nodiscard]] const ScoreUpdater& scoreUpdater() const { return scoreUpdater_; }
    [[nodiscard]] const RealtimePlayer& player() const { return player_; }
    RealtimePlayer& player() { return player_; }
    std::vector<Notice> takeNotices() { return std::exchange(notices_, {}); }

private:
    struct OpenedOutput {
        std::shared_ptr<devices::Output> output;
        std::string notice;
    };

    static OpenedOutput open(const DeviceSettings& settings);
    void installOutput(OpenedOutput opened);
    void keepOutputOpen();
    void openInput();
    bool applyKnobs(Scene& scene);
    bool updateInputNotes(double fadeSeconds);
    void endInputNotes();
    /// Adds a notice if the connection of a port or the audio device differs from the one `reported` last.
    void reportConnection(const devices::Output* device, devices::Connection& reported);

    DeviceSettings settings_;
    std::vector<Notice> notices_;
    ScoreUpdater scoreUpdater_;
    RealtimePlayer player_;
    MidiFilePlayer filePlayer_{player_};
    bool starting_ = false;
    bool wasPlaying_ = false;

    std::shared_ptr<devices::Output> output_;
    bool outputIsCurrent_ = false;  ///< True if the output is open, or being opened, with the current settings.
    std::future<OpenedOutput> opening_;
    devices::Connection outputReported_ = devices::Connection::Ready;
    devices::Connection inputReported_ = devices::Connection::Ready;

    KnobTarget learning_;
    std::map<std::pair<int, int>, int> knobPositions_;  ///< The last value of each knob, by channel and controller.
    std::mutex inputMutex_;                             ///< Guards the two queues, which the MIDI input thread fills.
    std::vector<music::MidiMessage> knobQueue_;
    std::vector<music::TimedMessage> noteQueue_;
    music::NoteTracker inputNotes_;
    std::atomic<bool> echoesInput_ = false;
    std::unique_ptr<devices::PortLink> input_;  // Declared last, because its thread uses the other members.
};

}  // namespace descant::session
