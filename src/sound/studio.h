#pragma once

#include <future>
#include <map>

#include "sound/material_source.h"
#include "sound/midi_ports.h"
#include "sound/player.h"
#include "sound/recital.h"
#include "sound/setup.h"

namespace descant::sound {

/// Live music for a changing scene: the player, its output, the MIDI input and its knobs. Nothing sounds, and the audio
/// device stays closed, until it is asked to play. Use it from one thread, of normal priority.
class Studio {
public:
    struct Notice {
        std::string text;
        bool isProblem = false;
    };
    struct Target {
        const Parameter* parameter = nullptr;
        int part = 0;
    };

    explicit Studio(const Setup& setup);

    /// Call it often; it never waits. Knobs change the scene. The music is kept ready if it is `shown` or playing.
    /// Returns whether there is anything new to show.
    bool update(Scene& scene, bool shown);
    /// It begins once the passage and the output are ready.
    void play();
    void stop();
    [[nodiscard]] bool isPlaying() const { return starting_ || player_.status().playing; }

    /// Plays a file's music from so many seconds in, in place of the orbit's, once the output is ready.
    void recite(std::shared_ptr<const music::Timeline> timeline, double from = 0);
    Recital& recital() { return recital_; }
    [[nodiscard]] const Recital& recital() const { return recital_; }
    /// What has come in lately, on the clock of `now`.
    [[nodiscard]] const std::vector<music::TimedNote>& notesIn() const { return notesIn_.notes(); }

    [[nodiscard]] const Setup& setup() const { return setup_; }
    void change(const Setup& setup);
    /// The next knob that turns is bound to this. An empty target cancels that.
    void learn(Target target) { learning_ = target; }
    [[nodiscard]] Target learning() const { return learning_; }

    /// Opens the output now. Throws if the SoundFont or the audio device is unusable.
    void openOutput();
    /// Of the port or the audio device; `Missing` before it is opened.
    [[nodiscard]] Connection outputConnection() const { return output_ ? output_->connection() : Connection::Missing; }
    /// Null unless a port has been chosen.
    [[nodiscard]] const PortLink* outputPort() const { return dynamic_cast<const PortLink*>(output_.get()); }
    [[nodiscard]] const PortLink* inputPort() const { return input_.get(); }

    [[nodiscard]] const MaterialSource& source() const { return source_; }
    [[nodiscard]] const Player& player() const { return player_; }
    Player& player() { return player_; }
    std::vector<Notice> takeNotices() { return std::exchange(notices_, {}); }

private:
    struct Opened {
        std::shared_ptr<Output> output;
        std::string notice;
    };

    static Opened open(const Setup& setup);
    void adopt(Opened opened);
    void keepOutputOpen();
    void openInput();
    bool applyKnobs(Scene& scene);
    bool takeNotesIn(double afterglow);
    void releaseNotesIn();
    /// Adds a notice if the connection of a port or the audio device differs from the one `reported` last.
    void report(const Output* device, Connection& reported);

    Setup setup_;
    std::vector<Notice> notices_;
    MaterialSource source_;
    Player player_;
    Recital recital_{player_};
    bool starting_ = false;
    bool wasPlaying_ = false;

    std::shared_ptr<Output> output_;
    bool outputIsCurrent_ = false;
    std::future<Opened> opening_;
    Connection outputReported_ = Connection::Ready;
    Connection inputReported_ = Connection::Ready;

    Target learning_;
    std::map<std::pair<int, int>, int> knobPositions_;
    std::mutex turnsMutex_;
    std::vector<MidiMessage> turns_;
    std::vector<music::TimedMessage> arrivals_;
    music::NoteKeeper notesIn_;
    std::atomic<bool> echoes_ = false;
    std::unique_ptr<PortLink> input_;  // Last, because its thread uses the rest.
};

}  // namespace descant::sound
