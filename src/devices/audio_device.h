#pragma once

#include <functional>
#include <memory>
#include <span>

#include "audio/synth.h"
#include "devices/output.h"

namespace descant::devices {

/// The default audio device, which is reopened whenever it stops asking for sound, as when its server restarts. SDL may
/// block for ever when opening or closing a device, so a supervisor thread does both. The constructor and the
/// destructor wait for that thread for at most a few seconds.
class AudioDevice : NonCopyable {
public:
    static constexpr int bufferFrames = 512;  ///< The stereo samples that each callback is asked for.
    /// Fills a buffer, on SDL's audio thread. It must own what it uses, because a hung device outlives this object.
    using FillCallback = std::function<void(std::span<audio::Frame>)>;

    /// Starts playing at `sampleRate` Hz. Throws RuntimeError if there is no device. One that does not answer within 3
    /// s is no error, and starts as `Unresponsive`. Only one AudioDevice plays at a time.
    AudioDevice(int sampleRate, FillCallback fill);
    ~AudioDevice();

    /// Returns `Ready` or `Unresponsive`. Any thread may call this.
    [[nodiscard]] Connection connection() const;

private:
    class Supervisor;
    std::shared_ptr<Supervisor> supervisor_;
};

}  // namespace descant::devices
