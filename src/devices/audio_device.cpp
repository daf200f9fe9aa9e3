#include "devices/audio_device.h"

#include <SDL.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "base/error.h"
#include "devices/library_logs.h"

namespace descant::devices {
namespace {

constexpr auto openTimeout = std::chrono::seconds(3);
constexpr auto closeTimeout = std::chrono::seconds(2);
constexpr auto reopeningInterval = std::chrono::milliseconds(500);
constexpr auto callbackCheckInterval = std::chrono::milliseconds(100);
/// Checks are counted, and not seconds, so that a pause of this whole program is not blamed on the device.
constexpr int checksUntilLost = 20;
/// A stream that nothing reads still asks for a few buffers at first, so one check is not enough.
constexpr int checksUntilBack = 3;

/// SDL's audio functions are not thread-safe, so a supervisor thread holds this for as long as it runs.
std::mutex sdlAudioMutex;

}  // namespace

/// The state shared by the supervisor thread, which calls `run`, and the owner's thread, which calls the rest.
class AudioDevice::Supervisor {
public:
    Supervisor(int sampleRate, FillCallback fill) : sampleRate_(sampleRate), fill_(std::move(fill)) {}

    /// Opens and reopens the device until `stop`. It gives up only if the first attempt fails while the owner waits.
    void run() {
        const std::scoped_lock sdlLock(sdlAudioMutex);
        std::string error;
        bool isFirst = true;
        for (std::chrono::milliseconds delay{}; !isStoppedWithin(delay); delay = reopeningInterval, isFirst = false) {
            if (const SDL_AudioDeviceID device = open(error); device != 0) {
                if (isFirst) changeAndNotify([&] { isReady_ = true; });
                playUntilLost(device);
                SDL_CloseAudioDevice(device);
                SDL_QuitSubSystem(SDL_INIT_AUDIO);
            } else if (isFirst && !isOpenWaitOver_) {
                break;
            }
        }
        changeAndNotify([&] {
            error_ = error;
            hasEnded_ = true;
        });
    }

    /// Waits for the first attempt to open the device. Throws RuntimeError if that fails before the timeout.
    void awaitOpening() {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, openTimeout, [&] { return isReady_ || hasEnded_; });
        if (hasEnded_) throw RuntimeError("there is no audio device ({})", error_);
        isOpenWaitOver_ = true;
    }

    void stop() {
        changeAndNotify([&] { isStopped_ = true; });
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, closeTimeout, [&] { return hasEnded_; });
    }

    [[nodiscard]] bool isReady() const { return isReady_; }

private:
    void changeAndNotify(const std::function<void()>& change) {
        const std::scoped_lock lock(mutex_);
        change();
        changed_.notify_all();
    }

    bool isStoppedWithin(std::chrono::milliseconds delay) {
        std::unique_lock lock(mutex_);
        return changed_.wait_for(lock, delay, [&] { return isStopped_; });
    }

    /// Returns a paused device, or 0 with SDL's reason in `error`.
    SDL_AudioDeviceID open(std::string& error) {
        if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) {
            error = SDL_GetError();
            return 0;
        }
        const auto callback = [](void* target, Uint8* bytes, int count) {
            auto& self = *static_cast<Supervisor*>(target);
            self.wasCalled_ = true;
            self.fill_(
                {reinterpret_cast<audio::Frame*>(bytes), static_cast<std::size_t>(count) / sizeof(audio::Frame)});
        };
        const SDL_AudioSpec wanted{.freq = sampleRate_,
                                   .format = AUDIO_F32SYS,
                                   .channels = 2,
                                   .samples = bufferFrames,
                                   .callback = callback,
                                   .userdata = this};
        const SDL_AudioDeviceID device = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
        if (device == 0) {
            error = SDL_GetError();
            SDL_QuitSubSystem(SDL_INIT_AUDIO);
            return 0;
        }
        // While a server restarts, SDL would fall back on ALSA, and so take the sound card from that server.
        SDL_SetHint(SDL_HINT_AUDIODRIVER, SDL_GetCurrentAudioDriver());
        return device;
    }

    /// Returns when the device is lost, or when the owner stops it.
    void playUntilLost(SDL_AudioDeviceID device) {
        SDL_PauseAudioDevice(device, 0);
        int silentChecks = 0;
        int activeChecks = 0;
        while (!isStoppedWithin(callbackCheckInterval)) {
            const bool wasCalled = wasCalled_.exchange(false);
            silentChecks = wasCalled ? 0 : silentChecks + 1;
            // SDL goes on calling back for a device that it knows to be gone.
            if (silentChecks >= checksUntilLost || SDL_GetAudioDeviceStatus(device) != SDL_AUDIO_PLAYING) {
                isReady_ = false;
                return;
            }
            if (wasCalled && !isReady_ && ++activeChecks >= checksUntilBack) isReady_ = true;
        }
    }

    const int sampleRate_;
    const FillCallback fill_;
    std::atomic<bool> wasCalled_ = false;
    std::atomic<bool> isReady_ = false;
    std::atomic<bool> isOpenWaitOver_ = false;  ///< True once the owner has stopped waiting, so failures are retried.

    std::mutex mutex_;  ///< Guards the members below.
    std::condition_variable changed_;
    bool isStopped_ = false;
    bool hasEnded_ = false;
    std::string error_;
};

AudioDevice::AudioDevice(int sampleRate, FillCallback fill)
    : supervisor_(std::make_shared<Supervisor>(sampleRate, std::move(fill))) {
    silenceAudioLibraryLogs();
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_AUDIO_DEVICE_APP_NAME, "Descant");
    std::thread([supervisor = supervisor_] { supervisor->run(); }).detach();
    supervisor_->awaitOpening();
}

AudioDevice::~AudioDevice() {
    supervisor_->stop();
}

Connection AudioDevice::connection() const {
    return supervisor_->isReady() ? Connection::Ready : Connection::Unresponsive;
}

}  // namespace descant::devices
