#pragma once

#include <glm/vec2.hpp>
#include <span>

#include "midi/midi_message.h"

namespace descant::audio {

using music::MidiMessage;

inline constexpr int sampleRate = 48'000;

/// Left and right.
using Frame = glm::vec2;

/// Turns MIDI into sound. Neither call locks or allocates, and both come from one thread.
class Synth {
public:
    Synth() = default;
    Synth(const Synth&) = delete;
    Synth& operator=(const Synth&) = delete;
    virtual ~Synth() = default;

    virtual void send(MidiMessage message) = 0;
    virtual void addTo(std::span<Frame> frames) = 0;
};

}  // namespace descant::audio
