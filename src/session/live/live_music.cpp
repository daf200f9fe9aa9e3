#include "session/live/live_music.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "devices/audio_output.h"
#include "scene/animation/note_modulation.h"
#include "session/live/midi_learn.h"

namespace descant::session {
namespace {

/// An input note is kept for display for at least this long after it ends.
constexpr double shownSeconds = 3;
constexpr std::size_t maxQueuedMessages = 4096;
/// Controllers from here on are commands, such as "all notes off", which devices send unasked.
constexpr int firstModeController = 120;

}  // namespace

LiveMusic::LiveMusic(const DeviceSettings& settings) {
    setSettings(settings);
}

void LiveMusic::setSettings(const DeviceSettings& settings) {
    const DeviceSettings before = std::exchange(settings_, settings);
    player_.setClock(settings.sendsClock, settings.followsClock && !settings.input.empty());
    if (settings.output != before.output || (settings.output.empty() && settings.soundFont != before.soundFont))
        outputIsCurrent_ = false;
    const bool echoes = settings.echoesInput && settings.output.empty() && !settings.followsClock;
    if (echoes != echoesInput_ || settings.input != before.input) endInputNotes();
    echoesInput_ = echoes;
    if (settings.input != before.input) openInput();
}

LiveMusic::OpenedOutput LiveMusic::open(const DeviceSettings& settings) {
    if (!settings.output.empty()) return {devices::PortLink::open(settings.output)};
    auto mixer = std::make_unique<audio::Mixer>(settings.soundFont, devices::liveSampleRate);
    const std::string notice = mixer->notice();
    return {devices::openAudioOutput(std::move(mixer)), notice};
}

void LiveMusic::openOutput() {
    outputIsCurrent_ = true;
    installOutput(open(settings_));
}

void LiveMusic::installOutput(OpenedOutput opened) {
    if (!opened.notice.empty()) notices_.push_back({opened.notice});
    player_.setOutput(opened.output);
    output_ = std::move(opened.output);
    outputReported_ = devices::Connection::Ready;
}

void LiveMusic::keepOutputOpen() {
    if (opening_.valid()) {
        if (opening_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
        try {
            installOutput(opening_.get());
        } catch (const std::exception& error) {
            notices_.push_back({fmt::format("The music is silent: {}", error.what()), true});
        }
    }
    // A port is opened before it is needed, so that other programs can connect to it.
    const bool needed = isPlaying() || settings_.followsClock || !settings_.output.empty() || filePlayer_.sequence() ||
                        (echoesInput_ && !inputNotes().empty());
    if (outputIsCurrent_ || (!needed && !output_)) return;
    outputIsCurrent_ = true;
    filePlayer_.suspend();
    player_.setOutput(nullptr);
    // Closing takes time, and a SoundFont may be large, so both happen on another thread. It is not a Worker, which
    // would pass its low priority on to the audio thread.
    opening_ = std::async(std::launch::async, [old = std::move(output_), settings = settings_]() mutable {
        old.reset();
        try {
            return open(settings);
        } catch (const InputError& error) {
            // If the chosen SoundFont is no longer usable, fall back on the system's.
            settings.soundFont.clear();
            return OpenedOutput{open(settings).output,
                                fmt::format("{}; the system's instruments play instead", error.what())};
        }
    });
}

void LiveMusic::openInput() {
    input_.reset();
    inputReported_ = devices::Connection::Ready;
    if (settings_.input.empty()) return;
    input_ = devices::PortLink::open(settings_.input, [this](music::MidiMessage message) {
        if (!message.isForChannel()) return player_.receiveClock(message);
        const bool isPlayed = message.kind() != music::MidiMessage::Control ||
                              message.first() == music::MidiMessage::Sustain || message.first() >= firstModeController;
        if (isPlayed && echoesInput_) player_.sendThrough(message, now());
        const std::scoped_lock lock(inputMutex_);
        // Only note-ons are dropped when the queue is full, so that no note sticks.
        if (isPlayed && (noteQueue_.size() < maxQueuedMessages || !message.startsNote()))
            noteQueue_.push_back({now(), message});
        const bool isKnob = message.kind() == music::MidiMessage::Control && message.first() < firstModeController;
        if (isKnob && knobQueue_.size() < maxQueuedMessages) knobQueue_.push_back(message);
    });
}

bool LiveMusic::applyKnobs(Scene& scene) {
    std::unique_lock lock(inputMutex_);
    const std::vector<music::MidiMessage> messages = std::exchange(knobQueue_, {});
    lock.unlock();
    for (const music::MidiMessage& message : messages) {
        const auto isTurned = [&](const KnobBinding& knob) {
            return knob.channel == message.channel() && knob.controller == message.first();
        };
        if (const auto [parameter, component] = std::exchange(learning_, {}); parameter != nullptr) {
            std::erase_if(settings_.bindings, [&](const KnobBinding& knob) {
                return isTurned(knob) || (knob.key == parameter->key && knob.component == component);
            });
            settings_.bindings.push_back({message.channel(), message.first(), parameter->key, component});
            notices_.push_back({fmt::format("{} now follows controller {} on channel {}", parameter->label,
                                            message.first(), message.channel() + 1)});
        }
        const auto [known, isFirst] = knobPositions_.try_emplace({message.channel(), message.first()});
        const int before = std::exchange(known->second, message.second());
        for (const KnobBinding& knob : settings_.bindings) {
            const ParameterList all = scene.parameters();
            const auto found = std::ranges::find(all, knob.key, &Parameter::key);
            if (!isTurned(knob) || found == all.end()) continue;
            turnKnob(scene, **found, knob.component, message.second(), isFirst ? std::nullopt : std::optional(before));
        }
    }
    return !messages.empty();
}

bool LiveMusic::updateInputNotes(double fadeSeconds) {
    std::unique_lock lock(inputMutex_);
    const std::vector<music::TimedMessage> messages = std::exchange(noteQueue_, {});
    lock.unlock();
    const bool hadAny = !inputNotes().empty();
    for (const music::TimedMessage& message : messages) inputNotes_.process(message);
    if (input_ && !input_->isConnected()) endInputNotes();
    inputNotes_.forgetEndedBefore(now() - std::max(fadeSeconds, shownSeconds));
    return hadAny != !inputNotes().empty() || !messages.empty();
}

void LiveMusic::endInputNotes() {
    for (const music::TimedNote& note : inputNotes()) {
        if (!echoesInput_ || std::isfinite(note.end)) continue;
        player_.sendThrough(music::MidiMessage::of(music::MidiMessage::NoteOff, note.channel, note.key), now());
        player_.sendThrough(
            music::MidiMessage::of(music::MidiMessage::Control, note.channel, music::MidiMessage::Sustain), now());
    }
    inputNotes_.endAll(now());
}

void LiveMusic::reportConnection(const devices::Output* device, devices::Connection& reported) {
    const devices::Connection connection = device == nullptr ? reported : device->connection();
    if (connection == reported) return;
    const auto* port = dynamic_cast<const devices::PortLink*>(device);
    const std::string name = port == nullptr ? "The audio device" : "The MIDI port " + inQuotes(port->name());
    if (connection == devices::Connection::Ready) {
        notices_.push_back({name + (reported == devices::Connection::Busy ? " is free, and connected" : " is back")});
    } else {
        notices_.push_back({fmt::format("{} {}; waiting for it", name, devices::describeProblem(connection))});
    }
    reported = connection;
}

bool LiveMusic::update(Scene& scene, bool shown) {
    keepOutputOpen();
    reportConnection(output_.get(), outputReported_);
    reportConnection(inputPort(), inputReported_);
    const bool turned = applyKnobs(scene);
    const bool played = updateInputNotes(noteFadeOf(scene));
    if (player_.status().playing) filePlayer_.stop();
    const bool fileEnded = filePlayer_.update(!opening_.valid() && outputIsCurrent_);
    const bool needed = shown || isPlaying() || settings_.followsClock || scoreUpdater_.isBusy();
    const bool hasNewScore = needed && scoreUpdater_.update(scene);
    if (hasNewScore) player_.setScore(scoreUpdater_.score());
    // While the user drags the point an orbit is always being computed, so any new score is good enough to start.
    const bool ready = scoreUpdater_.score() && (!scoreUpdater_.isBusy() || hasNewScore);
    if (starting_ && ready && !opening_.valid() && outputIsCurrent_) {
        starting_ = false;
        player_.start();
    }
    const bool stopped = std::exchange(wasPlaying_, isPlaying()) && !wasPlaying_;
    return turned || played || fileEnded || hasNewScore || stopped || !notices_.empty();
}

void LiveMusic::play() {
    if (isPlaying()) return;
    filePlayer_.stop();
    starting_ = true;
}

void LiveMusic::playFile(std::shared_ptr<const music::MidiSequence> sequence, double from) {
    stop();
    filePlayer_.cue(std::move(sequence), from);
}

void LiveMusic::stop() {
    filePlayer_.stop();
    starting_ = false;
    player_.stop();
}

}  // namespace descant::session
