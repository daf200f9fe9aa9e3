#include "devices/audio_output.h"

#include <atomic>
#include <deque>

#include "base/clock.h"
#include "devices/audio_device.h"

namespace descant::devices {
namespace {

/// Messages sound this many seconds after their time, so they keep their spacing whichever buffer they fall in.
constexpr double latency = 1.5 * AudioDevice::bufferFrames / audio::sampleRate;
constexpr double tailSeconds = 6;  ///< Rendering stops this long after the music does.
/// A note that is this many seconds late has waited for a lost device, and is dropped so that there is no burst.
constexpr double staleSeconds = 1;

/// A lock-free ring buffer of timed messages, and the mixer that plays them. The player is its single producer, through
/// `send` and `setScore`. The audio thread is its single consumer, through `fill`.
class MixerQueue {
public:
    explicit MixerQueue(std::unique_ptr<audio::Mixer> mixer) : mixer_(std::move(mixer)) {}

    void send(MidiMessage message, double time) {
        // If the device stalls, half of the queue is reserved for note-offs, and the last 1/64 for changes of score.
        if (freeSlots() > queue_.size() / (message.endsNote() ? 64 : 2)) push({time, message});
    }

    void setScore(const std::shared_ptr<const music::Score>& score, double time) {
        if (freeSlots() == 0) return;
        retained_.emplace_back(written_, score);
        push({time, {}, true, score.get()});
        while (retained_.size() > 1 && retained_[1].first < read_) retained_.pop_front();
    }

    /// Renders one buffer on the audio thread, and applies each due message at its exact frame.
    void fill(std::span<audio::Frame> frames) {
        // The device's callbacks come unevenly, so the buffer's start time is smoothed.
        const double time = now();
        bufferTime_ = std::abs(time - bufferTime_) > 0.1 ? time : bufferTime_ + 0.1 * (time - bufferTime_);
        std::size_t done = 0;
        for (; read_ != written_; ++read_) {
            const Item& item = queue_[read_ % queue_.size()];
            const auto frame =
                static_cast<std::size_t>(std::max(item.time + latency - bufferTime_, 0.0) * audio::sampleRate);
            if (frame >= frames.size()) break;
            if (!item.setsScore && item.message.startsNote() && time - item.time > staleSeconds) continue;
            if (frame > done) mixer_->render(frames.subspan(done, frame - done));
            done = std::max(done, frame);
            item.setsScore ? mixer_->setScore(item.score) : mixer_->send(item.message);
            if (item.setsScore) silentFrom_ = item.score == nullptr ? time + tailSeconds : HUGE_VAL;
        }
        if (time < silentFrom_) {
            mixer_->render(frames.subspan(done));
        } else {
            std::ranges::fill(frames, audio::Frame(0));
        }
        bufferTime_ += static_cast<double>(frames.size()) / audio::sampleRate;
    }

private:
    struct Item {
        double time = 0;
        MidiMessage message;
        bool setsScore = false;
        const music::Score* score = nullptr;
    };

    [[nodiscard]] std::size_t freeSlots() const { return queue_.size() - (written_ - read_); }

    void push(const Item& item) {
        queue_[written_ % queue_.size()] = item;
        ++written_;
    }

    std::unique_ptr<audio::Mixer> mixer_;
    std::array<Item, 8192> queue_{};
    std::atomic<std::size_t> written_ = 0;
    std::atomic<std::size_t> read_ = 0;
    /// Keeps alive the scores that the audio thread may be using, with their queue positions, so it never frees one.
    std::deque<std::pair<std::size_t, std::shared_ptr<const music::Score>>> retained_;
    double bufferTime_ = 0;
    double silentFrom_ = 0;
};

class AudioOutput final : public Output {
public:
    explicit AudioOutput(std::unique_ptr<audio::Mixer> mixer)
        : queue_(std::make_shared<MixerQueue>(std::move(mixer))),
          device_([queue = queue_](std::span<audio::Frame> frames) { queue->fill(frames); }) {}

    void send(MidiMessage message, double time) override {
        if (isDisconnected()) wasDisconnected_ = true;
        queue_->send(message, time);
    }

    void setScore(const std::shared_ptr<const music::Score>& score, double time) override {
        // An animation sets many scores a second, and the queue would retain them all while the device is lost.
        deferredScore_ = isDisconnected() ? score : nullptr;
        if (!deferredScore_) queue_->setScore(score, time);
    }

    bool takeReconnected() override {
        if (isDisconnected()) return false;
        if (deferredScore_) queue_->setScore(std::exchange(deferredScore_, nullptr), now());
        return std::exchange(wasDisconnected_, false);
    }

    [[nodiscard]] Connection connection() const override { return device_.connection(); }

private:
    [[nodiscard]] bool isDisconnected() const { return connection() != Connection::Ready; }

    std::shared_ptr<MixerQueue> queue_;
    AudioDevice device_;
    std::shared_ptr<const music::Score> deferredScore_;  ///< The last score that was set while the device was lost.
    bool wasDisconnected_ = false;  ///< If true, the queue may have overflowed and dropped changes of instrument.
};

}  // namespace

std::unique_ptr<Output> openAudioOutput(std::unique_ptr<audio::Mixer> mixer) {
    return std::make_unique<AudioOutput>(std::move(mixer));
}

}  // namespace descant::devices
