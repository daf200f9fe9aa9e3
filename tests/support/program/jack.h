#pragma once

#include <jack/jack.h>

#include <cstdio>
#include <memory>

#include "midi/midi_message.h"
#include "support/process.h"
#include "support/tunes.h"

class RtMidiOut;

namespace descant::test {

/// A private JACK server on the dummy driver, for tests of live MIDI.
class Jack {
public:
    Jack();

    void start();
    void stop();
    void signal(int number) const { server_->signal(number); }
    /// Returns the environment variables that make a program connect to this server.
    [[nodiscard]] Strings environment() const;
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

/// A MIDI input, NAME:input, that records what it receives. It is a process running JACK's own jack_midi_dump.
class MidiMonitor {
public:
    MidiMonitor(const Jack& jack, const std::string& name);
    MidiMonitor(const MidiMonitor&) = delete;
    MidiMonitor& operator=(const MidiMonitor&) = delete;
    ~MidiMonitor();

    /// Returns the messages received so far, with times in seconds from JACK's frame counter.
    [[nodiscard]] std::vector<music::TimedMessage> timed() const;
    [[nodiscard]] Messages messages() const;
    [[nodiscard]] std::ptrdiff_t noteCount() const;
    [[nodiscard]] bool waitForNotes(std::ptrdiff_t count) const;
    /// Waits until every note-on has had its own note-off. Returns false on a timeout.
    [[nodiscard]] bool waitForSilence() const;

private:
    Process process_;
};

/// A MIDI output in this process, with the port name desk:out, through which a test plays the part of a controller.
class MidiSender {
public:
    explicit MidiSender(const Jack& jack);

    void send(music::MidiMessage message) const;

private:
    std::shared_ptr<RtMidiOut> port_;
};

}  // namespace descant::test
