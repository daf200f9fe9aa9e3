#pragma once

#include <functional>
#include <memory>
#include <span>

#include "audio/synth.h"
#include "devices/output.h"

namespace descant::devices {

/// The default audio device, which is opened again whenever it stops asking for sound, as when its server restarts.
/// SDL may block for ever in opening or closing a device, so a thread of its own does both, and nobody waits for that
/// thread for more than a few seconds.
class AudioDevice {
public:
    static constexpr int bufferFrames = 512;
    /// Called on the audio thread. It must own what it uses, because a device that hangs outlasts this object.
    using Fill = std::function<void(std::span<audio::Frame>)>;

    /// Throws Failure if there is no device. One that does not answer is no error, and starts as `Unresponsive`.
    explicit AudioDevice(Fill fill);
    AudioDevice(const AudioDevice&) = delete;
    AudioDevice& operator=(const AudioDevice&) = delete;
    ~AudioDevice();

    /// `Ready` or `Unresponsive`. Any thread may ask.
    [[nodiscard]] Connection connection() const;

private:
    class Supervisor;
    std::shared_ptr<Supervisor> supervisor_;
};

}  // namespace descant::devices
