#include "audio/sequencer.h"

namespace descant::audio {

bool Sequencer::push(const Cue& cue) {
    if (freeSlots() == 0) return false;
    ring_[written_ % capacity] = cue;
    ++written_;
    return true;
}

bool Sequencer::send(MidiMessage message, double time) {
    return push({time, message});
}

bool Sequencer::setScore(std::shared_ptr<const music::ScoreSource> score, double time) {
    while (retained_.size() > 1 && retained_[1].first < read_) retained_.pop_front();
    if (freeSlots() == 0) return false;
    retained_.emplace_back(written_, std::move(score));
    return push({time, {}, true, retained_.back().second.get()});
}

}  // namespace descant::audio
