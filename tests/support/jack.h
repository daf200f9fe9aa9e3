#pragma once

#include <jack/jack.h>

#include <cstdio>
#include <memory>

#include "midi/midi_message.h"
#include "support/process.h"

class RtMidiOut;

namespace descant::test {

using Messages = std::vector<music::MidiMessage>;

/// A JACK server of its own, on the dummy driver.
class Jack {
public:
    Jack();

    void start();
    void stop();
    void signal(int number) const { server_->signal(number); }
    /// For the programs that should join it.
    [[nodiscard]] Words environment() const;
    /// Waits for a port that has this in its name.
    void awaitPort(const std::string& name) const;
    void awaitConnection(const std::string& port) const;
    void connect(const std::string& from, const std::string& to) const;

    [[nodiscard]] const std::string& name() const { return name_; }

private:
    std::string name_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> lock_{nullptr, std::fclose};
    std::unique_ptr<Process> server_;
    std::unique_ptr<jack_client_t, decltype(&jack_client_close)> client_{nullptr, jack_client_close};
};

/// Another process with a MIDI input, NAME:input, which is JACK's own jack_midi_dump.
class Monitor {
public:
    Monitor(const Jack& jack, const std::string& name);
    Monitor(const Monitor&) = delete;
    Monitor& operator=(const Monitor&) = delete;
    ~Monitor();

    /// What it has received so far, timed by JACK's frames.
    [[nodiscard]] std::vector<music::TimedMessage> timed() const;
    [[nodiscard]] Messages messages() const;
    [[nodiscard]] std::ptrdiff_t noteCount() const;
    [[nodiscard]] bool hearsNotes(std::ptrdiff_t count) const;
    /// Waits until every note-on has had its own note-off.
    [[nodiscard]] bool fallsSilent() const;

private:
    Process process_;
};

/// A MIDI output in this process, desk:out.
class Desk {
public:
    explicit Desk(const Jack& jack);

    void send(music::MidiMessage message) const;

private:
    std::shared_ptr<RtMidiOut> port_;
};

/// Whether note-ons and note-offs alternate on every key, and none is left on.
bool notesArePaired(const Messages& messages);

}  // namespace descant::test
