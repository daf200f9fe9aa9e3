#include "sound/speaker.h"

#include <SDL.h>

#include <atomic>
#include <deque>

#include "base/clock.h"
#include "base/error.h"
#include "sound/quiet.h"

namespace descant::sound {
namespace {

constexpr int bufferFrames = 512;
/// Messages sound this long after their time, and so keep their spacing whichever buffer they fall in.
constexpr double latency = 1.5 * bufferFrames / sampleRate;
constexpr double ringingSeconds = 6;

class Speaker final : public Output {
public:
    explicit Speaker(std::unique_ptr<Mixer> mixer) : mixer_(std::move(mixer)) {
        quietenAudioLibraries();
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_AUDIO_DEVICE_APP_NAME, "Descant");
        if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) throw Failure("there is no audio device ({})", SDL_GetError());
        const auto callback = [](void* self, Uint8* bytes, int count) {
            static_cast<Speaker*>(self)->fill(
                {reinterpret_cast<Frame*>(bytes), static_cast<std::size_t>(count) / sizeof(Frame)});
        };
        const SDL_AudioSpec wanted{.freq = sampleRate,
                                   .format = AUDIO_F32SYS,
                                   .channels = 2,
                                   .samples = bufferFrames,
                                   .callback = callback,
                                   .userdata = this};
        device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
        if (device_ == 0) {
            const std::string reason = SDL_GetError();
            SDL_QuitSubSystem(SDL_INIT_AUDIO);
            throw Failure("there is no audio device ({})", reason);
        }
        SDL_PauseAudioDevice(device_, 0);
    }
    Speaker(const Speaker&) = delete;
    Speaker& operator=(const Speaker&) = delete;

    ~Speaker() override {
        SDL_CloseAudioDevice(device_);
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
    }

    void send(MidiMessage message, double time) override {
        // If the device stalls, what room is left goes to ending notes.
        if (room() > (message.endsNote() ? 0 : queue_.size() / 2)) push({time, message});
    }

    void announce(const std::shared_ptr<const music::Material>& material, double time) override {
        if (room() == 0) return;
        lent_.emplace_back(written_, material);
        push({time, {}, true, material.get()});
        while (lent_.size() > 1 && lent_[1].first < read_) lent_.pop_front();
    }

private:
    struct Item {
        double time = 0;
        MidiMessage message;
        bool announces = false;
        const music::Material* material = nullptr;
    };

    [[nodiscard]] std::size_t room() const { return queue_.size() - (written_ - read_); }

    void push(const Item& item) {
        queue_[written_ % queue_.size()] = item;
        ++written_;
    }

    void fill(std::span<Frame> frames) {
        // The device's calls come unevenly, so its clock is smoothed.
        const double time = now();
        bufferTime_ = std::abs(time - bufferTime_) > 0.1 ? time : bufferTime_ + 0.1 * (time - bufferTime_);
        std::size_t done = 0;
        for (; read_ != written_; ++read_) {
            const Item& item = queue_[read_ % queue_.size()];
            const auto frame = static_cast<std::size_t>(std::max(item.time + latency - bufferTime_, 0.0) * sampleRate);
            if (frame >= frames.size()) break;
            if (frame > done) mixer_->render(frames.subspan(done, frame - done));
            done = std::max(done, frame);
            item.announces ? mixer_->use(item.material) : mixer_->send(item.message);
            if (item.announces) restsFrom_ = item.material == nullptr ? time + ringingSeconds : HUGE_VAL;
        }
        if (time < restsFrom_) {
            mixer_->render(frames.subspan(done));
        } else {
            std::ranges::fill(frames, Frame(0));
        }
        bufferTime_ += static_cast<double>(frames.size()) / sampleRate;
    }

    std::unique_ptr<Mixer> mixer_;
    std::array<Item, 8192> queue_{};
    std::atomic<std::size_t> written_ = 0;
    std::atomic<std::size_t> read_ = 0;
    /// Materials that the audio thread may be using, by their place in the queue. It never frees one itself.
    std::deque<std::pair<std::size_t, std::shared_ptr<const music::Material>>> lent_;
    double bufferTime_ = 0;
    double restsFrom_ = 0;
    SDL_AudioDeviceID device_ = 0;
};

}  // namespace

std::unique_ptr<Output> openSpeaker(std::unique_ptr<Mixer> mixer) {
    return std::make_unique<Speaker>(std::move(mixer));
}

}  // namespace descant::sound
