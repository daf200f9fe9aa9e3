#include "devices/midi_client.h"

#include <algorithm>
#include <future>
#include <iostream>
#include <sstream>
#include <thread>
#include <utility>

#include "devices/library_logs.h"

namespace descant::devices {
namespace {

/// A call into JACK's library that has not returned in time. Until it does, the library cannot be used.
std::future<void> overdueCall;

/// Runs `call` on a new thread, and returns whether it finished in time. If not, it is left running.
bool returnsWithin(std::chrono::seconds timeout, std::packaged_task<void()> call) {
    std::future<void> done = call.get_future();
    std::thread(std::move(call)).detach();
    if (isJackBlocked()) return false;
    if (done.wait_for(timeout) == std::future_status::ready) return true;
    overdueCall = std::move(done);
    return false;
}

/// Returns null unless a JACK server answers in time. PipeWire's library would wait for ever for one that hangs.
std::shared_ptr<JackWatch> watchJack() {
    if (isJackBlocked()) return nullptr;
    auto result = std::make_shared<std::unique_ptr<JackWatch>>();
    // A result that comes too late is closed inside the task, while the library still counts as blocked.
    std::packaged_task<void()> open([result]() mutable { *std::exchange(result, nullptr) = JackWatch::open(); });
    return returnsWithin(std::chrono::seconds(5), std::move(open)) ? std::move(*result) : nullptr;
}

void listenTo(RtMidiIn& input, MidiClient::Inbox& inbox) {
    const auto callback = [](double, std::vector<unsigned char>* bytes, void* target) {
        MidiMessage message;
        std::copy_n(bytes->begin(), std::min(bytes->size(), message.bytes.size()), message.bytes.begin());
        auto& [mutex, receiver] = *static_cast<MidiClient::Inbox*>(target);
        const std::scoped_lock lock(mutex);
        if (receiver && bytes->size() == message.size()) receiver(message);
    };
    input.ignoreTypes(true, false, true);
    input.setCallback(callback, &inbox);
}

}  // namespace

bool isJackBlocked() {
    return overdueCall.valid() && overdueCall.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
}

std::vector<std::string> MidiClient::portNames() const {
    std::vector<std::string> names(midi->getPortCount());
    for (unsigned index = 0; index < names.size(); ++index) names[index] = midi->getPortName(index);
    return names;
}

void openClients(Direction direction, std::vector<MidiClient>& clients, const PortLink::Receiver& receiver) {
    silenceAudioLibraryLogs();
    std::vector<RtMidi::Api> apis;
    RtMidi::getCompiledApi(apis);
    for (const RtMidi::Api api : apis) {
        if (api == RtMidi::RTMIDI_DUMMY || std::ranges::find(clients, api, &MidiClient::api) != clients.end()) continue;
        MidiClient client{api};
        if (api == RtMidi::UNIX_JACK) {
            client.jack = watchJack();
            if (!client.jack) continue;
        }
        // If the JACK server has just gone, the constructor only prints a warning.
        const std::ostringstream warnings;
        std::streambuf* const console = std::cerr.rdbuf(warnings.rdbuf());
        try {
            if (direction == Direction::Out) {
                client.midi = std::make_shared<RtMidiOut>(api, "Descant");
            } else {
                // The inbox is complete before RtMidi starts the thread that reads it.
                client.inbox = std::make_shared<MidiClient::Inbox>();
                client.inbox->receiver = receiver;
                const auto input = std::make_shared<RtMidiIn>(api, "Descant input");
                listenTo(*input, *client.inbox);
                client.midi = input;
            }
            client.midi->setErrorCallback([](RtMidiError::Type, const std::string&, void*) {});
            if (warnings.view().empty()) clients.push_back(client);
        } catch (const RtMidiError&) {  // NOLINT(bugprone-empty-catch): this system is not there
        }
        std::cerr.rdbuf(console);
    }
}

// This needs a timeout: a server may hang, and JACK 2 can deadlock in a client that closes just as another opens.
void closeClients(std::vector<MidiClient>& clients) {
    if (clients.empty()) return;
    for (const MidiClient& client : clients) {
        if (!client.inbox) continue;
        const std::scoped_lock lock(client.inbox->mutex);
        client.inbox->receiver = {};
    }
    std::packaged_task<void()> leave([closing = std::exchange(clients, {})]() mutable { closing.clear(); });
    returnsWithin(std::chrono::seconds(2), std::move(leave));
}

}  // namespace descant::devices
