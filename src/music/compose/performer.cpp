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

void Performer::setScore(std::shared_ptr<const Score> score) {
    pendingScore_ = std::move(score);
}

std::optional<Tick> Performer::switchTick() const {
    if (!pendingScore_) return std::nullopt;
    if (isAfterSeek_ || pendingScore_->orbit == composer_->score()->orbit) return position_;
    return (position_ + ticksPerBeat - 1) / ticksPerBeat * ticksPerBeat;
}

Tick Performer::nextTick() const {
    Tick next = switchTick().value_or(INT64_MAX);
    if (composer_) next = std::min(next, nextBar_ * composer_->settings().ticksPerBar());
    if (!upcoming_.empty()) next = std::min(next, upcoming_.front().start);
    for (const Note& note : sounding_) next = std::min(next, note.end);
    return std::max(next, position_);
}

void Performer::advance(Tick to, std::vector<Event>& events) {
    for (Tick next = nextTick(); next < to; next = nextTick()) {
        position_ = next;
        endNotes([&](const Note& note) { return note.end <= position_; }, events);
        if (switchTick() == position_) switchScore(events);
        if (nextBar_ * composer_->settings().ticksPerBar() <= position_) {
            std::ranges::copy(composer_->bar(nextBar_++), std::back_inserter(upcoming_));
        }
        for (; !upcoming_.empty() && upcoming_.front().start <= position_; upcoming_.pop_front())
            startNote(upcoming_.front(), events);
    }
    position_ = std::max(position_, to);
}

void Performer::switchScore(std::vector<Event>& events) {
    const bool isNew = !composer_ || pendingScore_->orbit != composer_->score()->orbit;
    Tick origin = composer_ ? composer_->origin() : 0;
    if (isNew && !isAfterSeek_) {
        // An orbit that converges to a fixed point has all its melody at its start, so it restarts even in a glide.
        const bool glides = orbitChangedAt_ && position_ - *orbitChangedAt_ <= glideTicks;
        if (!glides || pendingScore_->orbit->period == 1) origin = position_;
        orbitChangedAt_ = position_;
    }
    composer_ = std::make_shared<const Composer>(std::move(pendingScore_), isAfterSeek_ ? 0 : origin);
    isAfterSeek_ = false;
    const Tick bar = composer_->settings().ticksPerBar();
    nextBar_ = position_ / bar + 1;

    // A sounding note continues if the new score has it too. Other notes that should have begun already are started
    // late, if the orbit is new or they have at least a beat left.
    upcoming_.clear();
    std::vector<Note> kept;
    for (Note note : composer_->during(position_, nextBar_ * bar)) {
        const auto isSame = [&](const Note& other) { return other.channel == note.channel && other.key == note.key; };
        if (note.start < position_ && std::ranges::any_of(sounding_, isSame)) {
            if (std::ranges::none_of(kept, isSame)) kept.push_back(note);
        } else if (note.start >= position_ || note.end - position_ >= (isNew ? 1 : ticksPerBeat)) {
            note.start = std::max(note.start, position_);
            upcoming_.push_back(note);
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
        const VoiceSettings& voiceSettings = settings.voices[voice];
        if (voiceSettings.mute) continue;
        for (const int channel : composer_->score()->channelsOf(voice)) {
            const auto control = [&](int number, int value) {
                return MidiMessage::of(MidiMessage::Control, channel, number, value);
            };
            sendIfChanged(voice, MidiMessage::of(MidiMessage::Program, channel, voiceSettings.program), events);
            sendIfChanged(voice, control(MidiMessage::Volume, voiceSettings.level), events);
            sendIfChanged(voice, control(MidiMessage::Reverb, reverbSends[voice]), events);
            if (voice == Drums) continue;
            if (settings.usesPitchBend && !lastSent_.contains({MidiMessage::Bend + channel, 0})) {
                bentChannels_.insert(channel);
                // Set the bend range (RPN 0), and then deselect the RPN, so that later data entry cannot change it.
                for (const MidiMessage& message :
                     {control(MidiMessage::Registered, 0), control(MidiMessage::RegisteredFine, 0),
                      control(MidiMessage::DataEntry, static_cast<int>(bendRangeCents / 100)),
                      control(MidiMessage::DataEntryFine, 0), control(MidiMessage::Registered, 127),
                      control(MidiMessage::RegisteredFine, 127)}) {
                    events.push_back({position_, voice, message});
                }
                sendIfChanged(voice, bendTo(channel, 0), events);
            }
        }
    }
}

void Performer::startNote(const Note& note, std::vector<Event>& events) {
    endNotes([&](const Note& other) { return sharesKey(note, other); }, events);
    if (bentChannels_.contains(note.channel))
        sendIfChanged(note.voice, bendTo(note.channel, note.key - numberOf(note)), events);
    sendIfChanged(note.voice, MidiMessage::of(MidiMessage::Control, note.channel, MidiMessage::Pan, note.pan), events);
    events.push_back({position_, note.voice,
                      MidiMessage::of(MidiMessage::NoteOn, note.channel, numberOf(note), note.velocity), note.sample});
    sounding_.push_back(note);
}

void Performer::endNotes(const std::function<bool(const Note&)>& shouldEnd, std::vector<Event>& events) {
    std::erase_if(sounding_, [&](const Note& note) {
        if (!shouldEnd(note)) return false;
        events.push_back(
            {position_, note.voice, MidiMessage::of(MidiMessage::NoteOff, note.channel, numberOf(note), 64)});
        return true;
    });
}

void Performer::sendIfChanged(Voice voice, MidiMessage message, std::vector<Event>& events) {
    MidiMessage& last = lastSent_[{message.bytes[0], message.kind() == MidiMessage::Control ? message.first() : 0}];
    if (std::exchange(last, message) != message) events.push_back({position_, voice, message});
}

void Performer::endAllNotes(std::vector<Event>& events) {
    endNotes([](const Note&) { return true; }, events);
}

void Performer::seek(Tick time) {
    position_ = time;
    isAfterSeek_ = true;
    orbitChangedAt_.reset();
    resendState();
}

void Performer::resendState() {
    lastSent_.clear();
    if (composer_ && !pendingScore_) pendingScore_ = composer_->score();
}

}  // namespace descant::music
