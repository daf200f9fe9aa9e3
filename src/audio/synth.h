#pragma once

#include <algorithm>
#include <glm/vec2.hpp>
#include <span>

#include "base/non_copyable.h"
#include "midi/midi_message.h"

namespace descant::audio {

using music::MidiMessage;

/// One stereo sample, as made by the Synth interface below. The left channel is x and the right y. Full scale is 1.
using Frame = glm::vec2;

/// The coefficient of a one-pole low-pass filter with a time constant of about 1 / `perSecond` seconds. It is the
/// fraction of the way to its input that the filter moves in one frame. Sample rates are in Hz throughout.
inline double onePoleCoefficient(double perSecond, int sampleRate) {
    return std::min(perSecond / sampleRate, 1.0);
}

/// The interface of a synthesiser, which turns MIDI messages into sound at the sample rate that it was made for.
/// Neither method locks or allocates. Both must be called from one thread, which in live play is the audio thread.
class Synth : public Polymorphic {
public:
    virtual void send(MidiMessage message) = 0;
    virtual void addTo(std::span<Frame> frames) = 0;  ///< Adds the next block of sound to `frames`.
};

}  // namespace descant::audio
