#include "sound/midi_client.h"

#include <algorithm>
#include <future>
#include <iostream>
#include <sstream>
#include <thread>
#include <utility>

#include "sound/quiet.h"

namespace descant::sound {
namespace {

/// Ready unless a client is still leaving. While it is, JACK's library cannot be used.
std::future<void> leaving;

bool hasLeftWithin(std::chrono::seconds patience) {
    return !leaving.valid() || leaving.wait_for(patience) == std::future_status::ready;
}

}  // namespace

std::vector<std::string> Client::portNames() const {
    std::vector<std::string> names(midi->getPortCount());
    for (unsigned index = 0; index < names.size(); ++index) names[index] = midi->getPortName(index);
    return names;
}

void joinSystems(Direction direction, std::vector<Client>& clients) {
    quietenAudioLibraries();
    std::vector<RtMidi::Api> apis;
    RtMidi::getCompiledApi(apis);
    for (const RtMidi::Api api : apis) {
        const bool unusable = api == RtMidi::RTMIDI_DUMMY || (api == RtMidi::UNIX_JACK && !hasLeftWithin({}));
        if (unusable || std::ranges::find(clients, api, &Client::api) != clients.end()) continue;
        // With no JACK server the constructor only prints a warning.
        const std::ostringstream complaints;
        std::streambuf* const console = std::cerr.rdbuf(complaints.rdbuf());
        try {
            Client client{api};
            if (direction == Direction::Out) client.midi = std::make_shared<RtMidiOut>(api, "Descant");
            if (direction == Direction::In) client.midi = std::make_shared<RtMidiIn>(api, "Descant input");
            client.midi->setErrorCallback([](RtMidiError::Type, const std::string&, void*) {});
            if (complaints.view().empty()) clients.push_back(client);
        } catch (const RtMidiError&) {  // NOLINT(bugprone-empty-catch): this system is not there
        }
        std::cerr.rdbuf(console);
    }
}

// JACK 2 can deadlock in a client that leaves just as another program joins, so the wait for it is bounded.
void leaveSystems(std::vector<Client>& clients) {
    if (clients.empty()) return;
    std::packaged_task<void()> leave([left = std::exchange(clients, {})]() mutable { left.clear(); });
    std::future<void> done = leave.get_future();
    std::thread(std::move(leave)).detach();
    if (!hasLeftWithin({})) return;
    leaving = std::move(done);
    hasLeftWithin(std::chrono::seconds(2));
}

}  // namespace descant::sound
