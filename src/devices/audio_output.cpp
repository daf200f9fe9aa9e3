#include "devices/audio_output.h"

#include <algorithm>

#include "base/clock.h"
#include "devices/audio_device.h"

namespace descant::devices {
namespace {

/// Messages sound this many frames after their time, so they keep their spacing whichever buffer they fall in.
constexpr double latencyFrames = 1.5 * AudioDevice::bufferFrames;
constexpr double tailSeconds = 6;  ///< Rendering stops this long after the last score, message or sound.
constexpr float silenceLevel = 1e-5F;
/// A note that is this many seconds late has waited for a lost device, and is dropped so that there is no burst.
constexpr double staleSeconds = 1;

/// Drives a Sequencer from the device's callbacks, with times in seconds on the clock of `now`. The player is the
/// sequencer's producer, and the audio thread is its consumer.
class Playback {
public:
    explicit Playback(std::unique_ptr<audio::Mixer> mixer) : mixer_(std::move(mixer)) {}

    audio::Sequencer& sequencer() { return sequencer_; }
    [[nodiscard]] int sampleRate() const { return mixer_->sampleRate(); }

    void fill(std::span<audio::Frame> frames) {
        // The device's callbacks come unevenly, so the buffer's start time is smoothed.
        const double time = now();
        const double rate = sampleRate();
        bufferTime_ = std::abs(time - bufferTime_) > 0.1 ? time : bufferTime_ + 0.1 * (time - bufferTime_);
        if (mixer_->hasScore() || !sequencer_.isEmpty()) restsFrom_ = time + tailSeconds;
        if (time < restsFrom_) {
            mixer_->render(sequencer_, {bufferTime_ - latencyFrames / rate, rate, staleSeconds}, frames);
            const auto isAudible = [](audio::Frame frame) {
                return std::abs(frame.x) + std::abs(frame.y) > silenceLevel;
            };
            if (std::ranges::any_of(frames, isAudible)) restsFrom_ = time + tailSeconds;
        } else {
            std::ranges::fill(frames, audio::Frame(0));
        }
        bufferTime_ += static_cast<double>(frames.size()) / rate;
    }

private:
    std::unique_ptr<audio::Mixer> mixer_;
    audio::Sequencer sequencer_;
    double bufferTime_ = 0;
    double restsFrom_ = 0;
};

class AudioOutput final : public Output {
public:
    explicit AudioOutput(std::unique_ptr<audio::Mixer> mixer)
        : playback_(std::make_shared<Playback>(std::move(mixer))),
          device_(playback_->sampleRate(),
                  [playback = playback_](std::span<audio::Frame> frames) { playback->fill(frames); }) {}

    void send(MidiMessage message, double time) override {
        if (isDisconnected()) wasDisconnected_ = true;
        // If the device stalls, half of the slots are reserved for note-offs, and the last 1/64 for changes of score.
        if (playback_->sequencer().freeSlots() > audio::Sequencer::capacity / (message.endsNote() ? 64 : 2))
            playback_->sequencer().send(message, time);
    }

    void setScore(const std::shared_ptr<const music::Score>& score, double time) override {
        // An animation sets many scores a second, and the sequencer would retain them all while the device is lost.
        deferredScore_ = isDisconnected() ? score : nullptr;
        if (!deferredScore_) playback_->sequencer().setScore(score, time);
    }

    bool takeReconnected() override {
        if (isDisconnected()) return false;
        if (deferredScore_) playback_->sequencer().setScore(std::exchange(deferredScore_, nullptr), now());
        return std::exchange(wasDisconnected_, false);
    }

    [[nodiscard]] Connection connection() const override { return device_.connection(); }

private:
    [[nodiscard]] bool isDisconnected() const { return connection() != Connection::Ready; }

    std::shared_ptr<Playback> playback_;
    AudioDevice device_;
    std::shared_ptr<const music::Score> deferredScore_;  ///< The last score that was set while the device was lost.
    bool wasDisconnected_ = false;  ///< If true, the sequencer may have overflowed and dropped changes of instrument.
};

}  // namespace

std::unique_ptr<Output> openAudioOutput(std::unique_ptr<audio::Mixer> mixer) {
    return std::make_unique<AudioOutput>(std::move(mixer));
}

}  // namespace descant::devices
