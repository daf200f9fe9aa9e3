#include "midi/note_tracker.h"

#include <algorithm>
#include <cmath>

namespace descant::music {

template <class Test>
void NoteTracker::end(int channel, double time, const Test& shouldEnd) {
    std::erase_if(sounding_[static_cast<std::size_t>(channel)], [&](const Sounding& each) {
        if (!shouldEnd(each)) return false;
        notes_[each.note].end = time;
        return true;
    });
}

void NoteTracker::process(const TimedMessage& timed) {
    const MidiMessage message = timed.message;
    const auto channel = static_cast<std::size_t>(message.channel());
    const auto isKey = [&](const Sounding& each) { return notes_[each.note].key == message.first(); };
    const bool isControl = message.kind() == MidiMessage::Control;
    if (message.startsNote()) {
        end(message.channel(), timed.seconds, isKey);
        sounding_[channel].push_back({notes_.size()});
        notes_.push_back({timed.seconds, HUGE_VAL, message.first(), message.second(), message.channel()});
    }
    const bool endsAll =
        isControl && (message.first() == MidiMessage::AllSoundOff || message.first() >= MidiMessage::AllNotesOff);
    if (isControl && message.first() == MidiMessage::Sustain) pedals_[channel] = message.second() >= 64;
    if (endsAll) pedals_[channel] = false;
    for (Sounding& each : sounding_[channel]) {
        if (endsAll || (message.endsNote() && isKey(each))) each.isDown = false;
    }
    if (!pedals_[channel]) end(message.channel(), timed.seconds, [](const Sounding& each) { return !each.isDown; });
}

void NoteTracker::endAll(double time) {
    for (int channel = 0; channel < channelCount; ++channel)
        process({time, MidiMessage::of(MidiMessage::Control, channel, MidiMessage::AllNotesOff)});
}

void NoteTracker::forgetEndedBefore(double time) {
    const auto isOver = [&](const TimedNote& note) { return note.end < time; };
    for (std::vector<Sounding>& channel : sounding_) {
        for (Sounding& each : channel)
            each.note -= static_cast<std::size_t>(
                std::count_if(notes_.begin(), notes_.begin() + static_cast<std::ptrdiff_t>(each.note), isOver));
    }
    std::erase_if(notes_, isOver);
}

}  // namespace descant::music
