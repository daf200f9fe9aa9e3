#include "music/compose/performer.h"

#include <algorithm>
#include <cmath>

namespace descant::music {
namespace {

/// Changes of orbit this close together are a glide, in which a new orbit carries on from the same sample number.
constexpr Tick glideTicks = 3 * ticksPerBeat;
constexpr int centredBend = 8192;
constexpr std::array<int, 4> reverbSends{72, 16, 60, 36};

int numberOf(const Note& note) {
    return static_cast<int>(std::lround(note.key));
}

bool sharesKey(const Note& a, const Note& b) {
    return a.channel == b.channel && numberOf(a) == numberOf(b);
}

MidiMessage bendTo(int channel, double semitones) {
    const int value = centredBend + static_cast<int>(std::lround(semitones * 100 / bendRangeCents * centredBend));
    return MidiMessage::of(MidiMessage::Bend, channel, value % 128, value / 128);
}

}  // namespace

void Performer::use(std::shared_ptr<const Score> material) {
    waiting_ = std::move(material);
}

std::optional<Tick> Performer::takeOverTick() const {
    if (!waiting_) return std::nullopt;
    if (located_ || waiting_->passage == composer_->material()->passage) return position_;
    return (position_ + ticksPerBeat - 1) / ticksPerBeat * ticksPerBeat;
}

Tick Performer::nextTick() const {
    Tick next = takeOverTick().value_or(INT64_MAX);
    if (composer_) next = std::min(next, nextBar_ * composer_->settings().ticksPerBar());
    if (!coming_.empty()) next = std::min(next, coming_.front().start);
    for (const Note& note : sounding_) next = std::min(next, note.end);
    return std::max(next, position_);
}

void Performer::advance(Tick to, std::vector<Event>& events) {
    for (Tick next = nextTick(); next < to; next = nextTick()) {
        position_ = next;
        endNotes([&](const Note& note) { return note.end <= position_; }, events);
        if (takeOverTick() == position_) takeOver(events);
        if (nextBar_ * composer_->settings().ticksPerBar() <= position_) {
            std::ranges::copy(composer_->bar(nextBar_++), std::back_inserter(coming_));
        }
        for (; !coming_.empty() && coming_.front().start <= position_; coming_.pop_front())
            strike(coming_.front(), events);
    }
    position_ = std::max(position_, to);
}

void Performer::takeOver(std::vector<Event>& events) {
    const bool isNew = !composer_ || waiting_->passage != composer_->material()->passage;
    Tick origin = composer_ ? composer_->origin() : 0;
    if (isNew && !located_) {
        // An orbit that converges to a fixed point has all its melody at its start, so it restarts even in a glide.
        const bool glides = changedAt_ && position_ - *changedAt_ <= glideTicks;
        if (!glides || waiting_->passage->period == 1) origin = position_;
        changedAt_ = position_;
    }
    composer_ = std::make_shared<const Composer>(std::move(waiting_), located_ ? 0 : origin);
    located_ = false;
    const Tick bar = composer_->settings().ticksPerBar();
    nextBar_ = position_ / bar + 1;

    // A sounding note continues if the new score has it too. Other notes that should have begun already are started
    // late, if the orbit is new or they have at least a beat left.
    coming_.clear();
    std::vector<Note> kept;
    for (Note note : composer_->during(position_, nextBar_ * bar)) {
        const auto isSame = [&](const Note& other) { return other.channel == note.channel && other.key == note.key; };
        if (note.start < position_ && std::ranges::any_of(sounding_, isSame)) {
            if (std::ranges::none_of(kept, isSame)) kept.push_back(note);
        } else if (note.start >= position_ || note.end - position_ >= (isNew ? 1 : ticksPerBeat)) {
            note.start = std::max(note.start, position_);
            coming_.push_back(note);
        }
    }
    endNotes(
        [&](const Note& note) {
            return std::ranges::none_of(kept, [&](const Note& other) { return sharesKey(note, other); });
        },
        events);
    sounding_ = kept;
    setUpChannels(events);
}

void Performer::setUpChannels(std::vector<Event>& events) {
    const Settings& settings = composer_->settings();
    for (const Voice voice : allVoices) {
        const VoiceSettings& own = settings.voices[voice];
        if (own.mute) continue;
        for (const int channel : composer_->material()->channelsOf(voice)) {
            const auto control = [&](int number, int value) {
                return MidiMessage::of(MidiMessage::Control, channel, number, value);
            };
            set(voice, MidiMessage::of(MidiMessage::Program, channel, own.program), events);
            set(voice, control(MidiMessage::Volume, own.level), events);
            set(voice, control(MidiMessage::Reverb, reverbSends[voice]), events);
            if (voice == Drums) continue;
            if (settings.bends && !sent_.contains({MidiMessage::Bend + channel, 0})) {
                bent_.insert(channel);
                // Set the bend range (RPN 0), and then deselect the RPN, so that later data entry cannot change it.
                for (const MidiMessage& message :
                     {control(MidiMessage::Registered, 0), control(MidiMessage::RegisteredFine, 0),
                      control(MidiMessage::DataEntry, static_cast<int>(bendRangeCents / 100)),
                      control(MidiMessage::DataEntryFine, 0), control(MidiMessage::Registered, 127),
                      control(MidiMessage::RegisteredFine, 127)}) {
                    events.push_back({position_, voice, message});
                }
                set(voice, bendTo(channel, 0), events);
            }
        }
    }
}

void Performer::strike(const Note& note, std::vector<Event>& events) {
    endNotes([&](const Note& other) { return sharesKey(note, other); }, events);
    if (bent_.contains(note.channel)) set(note.voice, bendTo(note.channel, note.key - numberOf(note)), events);
    set(note.voice, MidiMessage::of(MidiMessage::Control, note.channel, MidiMessage::Pan, note.pan), events);
    events.push_back({position_, note.voice,
                      MidiMessage::of(MidiMessage::NoteOn, note.channel, numberOf(note), note.velocity), note.sample});
    sounding_.push_back(note);
}

void Performer::endNotes(const std::function<bool(const Note&)>& ends, std::vector<Event>& events) {
    std::erase_if(sounding_, [&](const Note& note) {
        if (!ends(note)) return false;
        events.push_back(
            {position_, note.voice, MidiMessage::of(MidiMessage::NoteOff, note.channel, numberOf(note), 64)});
        return true;
    });
}

void Performer::set(Voice voice, MidiMessage message, std::vector<Event>& events) {
    MidiMessage& last = sent_[{message.bytes[0], message.kind() == MidiMessage::Control ? message.first() : 0}];
    if (std::exchange(last, message) != message) events.push_back({position_, voice, message});
}

void Performer::release(std::vector<Event>& events) {
    endNotes([](const Note&) { return true; }, events);
}

void Performer::locate(Tick time) {
    position_ = time;
    located_ = true;
    changedAt_.reset();
    restate();
}

void Performer::restate() {
    sent_.clear();
    if (composer_ && !waiting_) waiting_ = composer_->material();
}

}  // namespace descant::music
