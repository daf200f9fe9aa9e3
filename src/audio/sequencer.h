#pragma once

#include <atomic>
#include <cmath>
#include <deque>

#include "audio/synth.h"
#include "music/compose/composer.h"

namespace descant::audio {

/// Something that happens at a given time: a MIDI message, or a change of score.
struct Cue {
    double time = 0;  ///< In the unit of time of the Transport.
    MidiMessage message;
    bool setsScore = false;                     ///< If true, `score` applies and `message` does not.
    const music::ScoreSource* score = nullptr;  ///< Null when the music stops.
};

/// Where a block of sound lies in time. The caller chooses the unit of time, and gives its cues the same one: frames
/// for a file, seconds for a device, or ticks if the tempo is only known block by block.
struct Transport {
    double position = 0;  ///< The time of the block's first frame.
    double framesPerUnit = 1;
    double maxLateness = HUGE_VAL;  ///< A note-on that is more units than this before `position` is dropped.
};

/// Places music that was composed ahead on the frames of successive blocks of sound. It has no thread and no clock.
///
/// It is a lock-free ring buffer with a single producer and a single consumer, which may be different threads. The
/// producer composes, and calls `send` and `setScore` in the order of playing. The consumer calls `process`, which
/// neither locks, allocates nor frees.
class Sequencer {
public:
    static constexpr std::size_t capacity = 8192;  ///< The most cues that can wait.

    /// These two add a cue. They return false, and do nothing, if there is no free slot.
    bool send(MidiMessage message, double time);
    /// The score stays alive until the consumer has taken the next one. A later call of this method then releases it.
    bool setScore(std::shared_ptr<const music::ScoreSource> score, double time);

    /// Either thread may call these two.
    [[nodiscard]] std::size_t freeSlots() const { return capacity - (written_ - read_); }
    [[nodiscard]] bool isEmpty() const { return written_ == read_; }

    /// Calls `receive(frame, cue)` for each cue that is due in a block of `frames` frames, in the order of sending.
    /// `frame` counts from the block's start and never falls, so a late cue comes as early as it can. Cues for frame 0
    /// come even if the block is empty, so that more than `capacity` of them can share one frame.
    template <class Receive>
    void process(const Transport& transport, std::size_t frames, const Receive& receive) {
        for (std::size_t frame = 0; !isEmpty(); ++read_) {
            const Cue& cue = ring_[read_ % capacity];
            const double offset = std::max(cue.time - transport.position, 0.0) * transport.framesPerUnit;
            if (offset >= std::max(static_cast<double>(frames), 1.0)) break;
            if (cue.message.startsNote() && transport.position - cue.time > transport.maxLateness) continue;
            frame = std::max(frame, static_cast<std::size_t>(offset));
            receive(frame, cue);
        }
    }

private:
    bool push(const Cue& cue);

    std::vector<Cue> ring_ = std::vector<Cue>(capacity);
    std::atomic<std::size_t> written_ = 0;
    std::atomic<std::size_t> read_ = 0;
    /// The scores that the consumer may be using, each with the number of its cue. Only the producer touches this.
    std::deque<std::pair<std::size_t, std::shared_ptr<const music::ScoreSource>>> retained_;
};

}  // namespace descant::audio
