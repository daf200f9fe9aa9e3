#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>

#include "music/compose/composer.h"

namespace descant::music {

struct Event {
    Tick tick = 0;
    Voice voice = Lead;
    MidiMessage message;
    std::size_t sample = 0;  ///< Of a note-on.
};

/// Turns a composer's notes into MIDI messages as time passes, for files and for live play alike. Every note-on gets a
/// note-off of its own, whatever changes meanwhile.
class Performer {
public:
    /// New settings take over at once, and a new passage on the next beat. It begins from its start, unless changes are
    /// following each other closely, as in a glide.
    void use(std::shared_ptr<const Score> material);

    /// Adds the events before `to`.
    void advance(Tick to, std::vector<Event>& events);
    /// Ends every note now.
    void release(std::vector<Event>& events);
    /// Goes to another time. Call `release` first.
    void locate(Tick time);
    /// The receiver is new, so instruments and levels are sent again, and long notes are struck again.
    void restate();

    /// Everything before this has been played.
    [[nodiscard]] Tick position() const { return position_; }
    /// Nothing happens before this.
    [[nodiscard]] Tick nextTick() const;
    /// The one in charge; null before the first `advance`.
    [[nodiscard]] const std::shared_ptr<const Composer>& composer() const { return composer_; }

private:
    [[nodiscard]] std::optional<Tick> takeOverTick() const;
    void takeOver(std::vector<Event>& events);
    void setUpChannels(std::vector<Event>& events);
    void strike(const Note& note, std::vector<Event>& events);
    void endNotes(const std::function<bool(const Note&)>& ends, std::vector<Event>& events);
    /// Sends it only if the channel does not have that value already.
    void set(Voice voice, MidiMessage message, std::vector<Event>& events);

    std::shared_ptr<const Score> waiting_;
    std::shared_ptr<const Composer> composer_;
    Tick position_ = 0;
    Tick nextBar_ = 0;
    std::optional<Tick> changedAt_;
    bool located_ = true;
    std::deque<Note> coming_;
    std::vector<Note> sounding_;
    std::map<std::pair<int, int>, MidiMessage> sent_;
    std::set<int> bent_;  ///< Channels that a tuning has used. They stay bent until told otherwise, even after a stop.
};

}  // namespace descant::music
