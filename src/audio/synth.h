#pragma once

#include <glm/vec2.hpp>
#include <span>

#include "midi/midi_message.h"

namespace descant::audio {

using music::MidiMessage;

inline constexpr int sampleRate = 48'000;

/// One stereo sample, with the left channel in x and the right in y. Full scale is 1.
using Frame = glm::vec2;

/// The interface of a synthesiser, which turns MIDI messages into sound. Neither method locks or allocates. Both must
/// be called from one thread, which in live play is the audio thread.
class Synth {
public:
    Synth() = default;
    Synth(const Synth&) = delete;
    Synth& operator=(const Synth&) = delete;
    virtual ~Synth() = default;

    virtual void send(MidiMessage message) = 0;
    virtual void addTo(std::span<Frame> frames) = 0;  ///< Adds the next block of sound to `frames`.
};

}  // namespace descant::audio
