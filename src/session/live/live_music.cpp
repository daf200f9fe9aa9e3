#include "session/live/live_music.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "devices/audio_output.h"
#include "music/note_modulation.h"
#include "session/live/midi_learn.h"

namespace descant::session {
namespace {

/// An input note is kept for display for at least this long after it ends.
constexpr double shownSeconds = 3;
constexpr std::size_t mostWaitingTurns = 4096;
/// Controllers from here on are commands, such as "all notes off", which devices send unasked.
constexpr int firstModeController = 120;

}  // namespace

LiveMusic::LiveMusic(const DeviceSettings& setup) {
    change(setup);
}

void LiveMusic::change(const DeviceSettings& setup) {
    const DeviceSettings before = std::exchange(setup_, setup);
    player_.setClock(setup.sendsClock, setup.followsClock && !setup.input.empty());
    if (setup.output != before.output || (setup.output.empty() && setup.soundFont != before.soundFont))
        outputIsCurrent_ = false;
    const bool echoes = setup.echoes && setup.output.empty() && !setup.followsClock;
    if (echoes != echoes_ || setup.input != before.input) releaseNotesIn();
    echoes_ = echoes;
    if (setup.input != before.input) openInput();
}

LiveMusic::Opened LiveMusic::open(const DeviceSettings& setup) {
    if (!setup.output.empty()) return {devices::PortLink::open(setup.output)};
    auto mixer = std::make_unique<audio::Mixer>(setup.soundFont);
    const std::string notice = mixer->notice();
    return {devices::openSpeaker(std::move(mixer)), notice};
}

void LiveMusic::openOutput() {
    outputIsCurrent_ = true;
    adopt(open(setup_));
}

void LiveMusic::adopt(Opened opened) {
    if (!opened.notice.empty()) notices_.push_back({opened.notice});
    player_.setOutput(opened.output);
    output_ = std::move(opened.output);
    outputReported_ = devices::Connection::Ready;
}

void LiveMusic::keepOutputOpen() {
    if (opening_.valid()) {
        if (opening_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
        try {
            adopt(opening_.get());
        } catch (const std::exception& error) {
            notices_.push_back({fmt::format("The music is silent: {}", error.what()), true});
        }
    }
    // A port is opened before it is needed, so that other programs can connect to it.
    const bool needed = isPlaying() || setup_.followsClock || !setup_.output.empty() || recital_.timeline() ||
                        (echoes_ && !notesIn().empty());
    if (outputIsCurrent_ || (!needed && !output_)) return;
    outputIsCurrent_ = true;
    recital_.hold();
    player_.setOutput(nullptr);
    // Closing takes time, and a SoundFont may be large, so both happen on another thread. It is not a Worker, which
    // would pass its low priority on to the audio thread.
    opening_ = std::async(std::launch::async, [old = std::move(output_), setup = setup_]() mutable {
        old.reset();
        try {
            return open(setup);
        } catch (const InputError& error) {
            // If the chosen SoundFont is no longer usable, fall back on the system's.
            setup.soundFont.clear();
            return Opened{open(setup).output, fmt::format("{}; the system's instruments play instead", error.what())};
        }
    });
}

void LiveMusic::openInput() {
    input_.reset();
    inputReported_ = devices::Connection::Ready;
    if (setup_.input.empty()) return;
    input_ = devices::PortLink::open(setup_.input, [this](music::MidiMessage message) {
        if (!message.isForChannel()) return player_.receive(message);
        const bool isPlayed = message.kind() != music::MidiMessage::Control ||
                              message.first() == music::MidiMessage::Sustain || message.first() >= firstModeController;
        if (isPlayed && echoes_) player_.pass(message, now());
        const std::scoped_lock lock(turnsMutex_);
        // Only note-ons are dropped when the queue is full, so that no note sticks.
        if (isPlayed && (arrivals_.size() < mostWaitingTurns || !message.startsNote()))
            arrivals_.push_back({now(), message});
        const bool isKnob = message.kind() == music::MidiMessage::Control && message.first() < firstModeController;
        if (isKnob && turns_.size() < mostWaitingTurns) turns_.push_back(message);
    });
}

bool LiveMusic::applyKnobs(Scene& scene) {
    std::unique_lock lock(turnsMutex_);
    const std::vector<music::MidiMessage> turns = std::exchange(turns_, {});
    lock.unlock();
    for (const music::MidiMessage& turn : turns) {
        const auto isTurned = [&](const Binding& knob) {
            return knob.channel == turn.channel() && knob.controller == turn.first();
        };
        if (const auto [parameter, part] = std::exchange(learning_, {}); parameter != nullptr) {
            std::erase_if(setup_.bindings, [&](const Binding& knob) {
                return isTurned(knob) || (knob.key == parameter->key && knob.part == part);
            });
            setup_.bindings.push_back({turn.channel(), turn.first(), parameter->key, part});
            notices_.push_back({fmt::format("{} now follows controller {} on channel {}", parameter->label,
                                            turn.first(), turn.channel() + 1)});
        }
        const auto [known, isFirst] = knobPositions_.try_emplace({turn.channel(), turn.first()});
        const int before = std::exchange(known->second, turn.second());
        for (const Binding& knob : setup_.bindings) {
            const std::vector<const Parameter*> all = scene.parameters();
            const auto found = std::ranges::find(all, knob.key, &Parameter::key);
            if (!isTurned(knob) || found == all.end()) continue;
            turnKnob(scene, **found, knob.part, turn.second(), isFirst ? std::nullopt : std::optional(before));
        }
    }
    return !turns.empty();
}

bool LiveMusic::takeNotesIn(double afterglow) {
    std::unique_lock lock(turnsMutex_);
    const std::vector<music::TimedMessage> arrivals = std::exchange(arrivals_, {});
    lock.unlock();
    const bool hadAny = !notesIn().empty();
    for (const music::TimedMessage& arrival : arrivals) notesIn_.take(arrival);
    if (input_ && !input_->isConnected()) releaseNotesIn();
    notesIn_.forgetEndedBefore(now() - std::max(afterglow, shownSeconds));
    return hadAny != !notesIn().empty() || !arrivals.empty();
}

void LiveMusic::releaseNotesIn() {
    for (const music::TimedNote& note : notesIn()) {
        if (!echoes_ || std::isfinite(note.end)) continue;
        player_.pass(music::MidiMessage::of(music::MidiMessage::NoteOff, note.channel, note.key), now());
        player_.pass(music::MidiMessage::of(music::MidiMessage::Control, note.channel, music::MidiMessage::Sustain),
                     now());
    }
    notesIn_.endAll(now());
}

void LiveMusic::report(const devices::Output* device, devices::Connection& reported) {
    const devices::Connection connection = device == nullptr ? reported : device->connection();
    if (connection == reported) return;
    const auto* port = dynamic_cast<const devices::PortLink*>(device);
    const std::string name = port == nullptr ? "The audio device" : "The MIDI port " + inQuotes(port->name());
    if (connection == devices::Connection::Ready) {
        notices_.push_back({name + (reported == devices::Connection::Busy ? " is free, and connected" : " is back")});
    } else {
        notices_.push_back({fmt::format("{} {}; waiting for it", name, devices::problemOf(connection))});
    }
    reported = connection;
}

bool LiveMusic::update(Scene& scene, bool shown) {
    keepOutputOpen();
    report(output_.get(), outputReported_);
    report(inputPort(), inputReported_);
    const bool turned = applyKnobs(scene);
    const bool played = takeNotesIn(afterglowOf(scene));
    if (player_.status().playing) recital_.stop();
    const bool recited = recital_.update(!opening_.valid() && outputIsCurrent_);
    const bool needed = shown || isPlaying() || setup_.followsClock || source_.isBusy();
    const bool composed = needed && source_.update(scene);
    if (composed) player_.use(source_.material());
    // While the user drags the point an orbit is always being computed, so any new score is good enough to start.
    const bool ready = source_.material() && (!source_.isBusy() || composed);
    if (starting_ && ready && !opening_.valid() && outputIsCurrent_) {
        starting_ = false;
        player_.start();
    }
    const bool stopped = std::exchange(wasPlaying_, isPlaying()) && !wasPlaying_;
    return turned || played || recited || composed || stopped || !notices_.empty();
}

void LiveMusic::play() {
    if (isPlaying()) return;
    recital_.stop();
    starting_ = true;
}

void LiveMusic::recite(std::shared_ptr<const music::MidiSequence> timeline, double from) {
    stop();
    recital_.cue(std::move(timeline), from);
}

void LiveMusic::stop() {
    recital_.stop();
    starting_ = false;
    player_.stop();
}

}  // namespace descant::session
