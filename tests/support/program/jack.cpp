#include "support/program/jack.h"

#include <RtMidi.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <set>
#include <sstream>

#include "base/error.h"
#include "base/text.h"

namespace descant::test {

using music::MidiMessage;

// Names are reused, since JACK has eight server slots and gives that of a killed server only to one of the same name.
Jack::Jack() {
    for (int number = 0; !lock_ || flock(fileno(lock_.get()), LOCK_EX | LOCK_NB) != 0; ++number) {
        name_ = fmt::format("descant-test-{}-{}", getuid(), number);
        lock_.reset(std::fopen((std::filesystem::temp_directory_path() / (name_ + ".lock")).c_str(), "we"));
        if (!lock_) throw RuntimeError("cannot lock a name for JACK");
    }
    start();
}

void Jack::start() {
    // Without -S, a busy machine loses messages.
    server_ = std::make_unique<Process>(
        Strings{"jackd", "-n", name_, "-r", "-S", "-t", "2000", "-d", "dummy", "-r", "48000", "-p", "256"},
        environment());
    // One long-lived client makes all queries. A client that leaves while another joins can hang, as jack_lsp would.
    jack_set_error_function([](const char*) {});
    const auto joins = [&] {
        const auto options = static_cast<jack_options_t>(JackNoStartServer | JackServerName);
        client_.reset(jack_client_open(("eye-" + name_).c_str(), options, nullptr, name_.c_str()));
        return client_ != nullptr;
    };
    if (!eventually(joins)) throw RuntimeError("JACK did not start");
}

void Jack::stop() {
    client_.reset();
    server_.reset();
}

Strings Jack::environment() const {
    return {"JACK_DEFAULT_SERVER=" + name_, "JACK_NO_START_SERVER=1", "JACK_NO_AUDIO_RESERVATION=1"};
}

void Jack::awaitPort(const std::string& name) const {
    const auto isListed = [&] {
        const std::unique_ptr<const char*, decltype(&jack_free)> found(
            jack_get_ports(client_.get(), name.c_str(), nullptr, 0), jack_free);
        return found != nullptr;
    };
    if (!eventually(isListed)) throw RuntimeError("JACK has no port {}", name);
    usleep(100'000);  // Its owner may not be active yet.
}

void Jack::awaitConnection(const std::string& port) const {
    const auto isConnected = [&] { return jack_port_connected(jack_port_by_name(client_.get(), port.c_str())) != 0; };
    if (!eventually(isConnected)) throw RuntimeError("nothing connected to {}", port);
}

void Jack::connect(const std::string& from, const std::string& to) const {
    if (jack_connect(client_.get(), from.c_str(), to.c_str()) != 0)
        throw RuntimeError("cannot connect {} to {}", from, to);
}

MidiMonitor::MidiMonitor(const Jack& jack, const std::string& name)
    : process_({"stdbuf", "-oL", "jack_midi_dump", "-a", name}, jack.environment()) {
    jack.awaitPort(name + ":input");
}

MidiMonitor::~MidiMonitor() {
    // Any other signal kills it outright, and the server then waits long for it.
    process_.signal(SIGINT);
    usleep(200'000);
}

std::vector<music::TimedMessage> MidiMonitor::timed() const {
    std::vector<music::TimedMessage> all;
    const std::string text = process_.outputSoFar();
    for (const std::string_view line : split(std::string_view(text).substr(0, text.rfind('\n') + 1), '\n')) {
        std::istringstream fields{std::string(line)};
        double frame = 0;
        char colon = 0;
        if (!(fields >> frame >> colon)) continue;
        MidiMessage message;
        for (std::size_t at = 0; at < message.size(); ++at) {
            unsigned byte = 0;
            fields >> std::hex >> byte;
            message.bytes[at] = static_cast<std::uint8_t>(byte);
        }
        all.push_back({frame / 48000, message});
    }
    return all;
}

Messages MidiMonitor::messages() const {
    Messages all;
    for (const music::TimedMessage& each : timed()) all.push_back(each.message);
    return all;
}

std::ptrdiff_t MidiMonitor::noteCount() const {
    return std::ranges::count_if(messages(), &MidiMessage::startsNote);
}

bool MidiMonitor::waitForNotes(std::ptrdiff_t count) const {
    return eventually([&] { return noteCount() >= count; });
}

bool MidiMonitor::waitForSilence() const {
    return eventually([&] { return notesArePaired(messages()); });
}

MidiSender::MidiSender(const Jack& jack) {
    setenv("JACK_DEFAULT_SERVER", jack.name().c_str(), 1);
    port_ = std::make_shared<RtMidiOut>(RtMidi::UNIX_JACK, "desk");
    port_->openVirtualPort("out");
}

void MidiSender::send(MidiMessage message) const {
    port_->sendMessage(message.bytes.data(), message.size());
}

}  // namespace descant::test
