#include "devices/midi_ports.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>
#include <thread>

#include "base/clock.h"
#include "base/text.h"
#include "devices/midi_client.h"

namespace descant::devices {
namespace {

constexpr auto watchInterval = std::chrono::milliseconds(20);
/// After this many polls without a JACK cycle, about 2 s, sending stops: RtMidi would spin for ever once its queue is
/// full. Polls are counted, and not seconds, so that a pause of this whole program is not blamed on the server.
constexpr int maxIdlePolls = 100;
constexpr double retrySeconds = 1;
/// A JACK port is listed a moment before it can be connected.
constexpr double arrivalSeconds = 0.25;

/// Removes the numbers that end an ALSA name, as in "Synth:In 24:0", which change when a device is plugged in again.
std::string stableName(const std::string& name) {
    const std::size_t blank = name.find_last_not_of("0123456789:");
    const bool numbered =
        blank != std::string::npos && name[blank] == ' ' && name.find(':', blank) != std::string::npos;
    return numbered ? name.substr(0, blank) : name;
}

class WatchedLink;

/// Guards `allLinks`, and all use of RtMidi except sending. Lock it before a link's own `mutex_`.
std::mutex systemMutex;
std::vector<WatchedLink*> allLinks;
void closeLostJackClients();

class WatchedLink final : public PortLink {
public:
    WatchedLink(std::string wanted, Receiver receiver) : receiver_(std::move(receiver)), name_(std::move(wanted)) {
        const std::scoped_lock lock(systemMutex);
        closeLostJackClients();
        allLinks.push_back(this);
        search(true);
        watcher_ = std::jthread([this](const std::stop_token& quit) {
            for (; !quit.stop_requested(); std::this_thread::sleep_for(watchInterval)) watch();
        });
    }

    ~WatchedLink() override {
        watcher_ = {};
        // JACK carries the last note-offs in its next cycles.
        if (isConnected() && !receiver_) std::this_thread::sleep_for(std::chrono::milliseconds(60));
        const std::scoped_lock lock(systemMutex);
        std::erase(allLinks, this);
        // Closing the port here could block on a server that hangs, so it closes with its client.
        disconnect();
        closeClients(clients_);
    }

    void send(MidiMessage message, double) override {
        const std::scoped_lock lock(mutex_);
        if (connection_ != Connection::Ready) return;
        const std::pair note(message.channel(), message.first());
        if (message.startsNote()) heldNotes_.insert(note);
        if (message.endsNote() && heldNotes_.erase(note) == 0) return;
        static_cast<RtMidiOut&>(*connected_).sendMessage(message.bytes.data(), message.size());
    }

    bool takeReconnected() override { return reconnected_ && isConnected() && reconnected_.exchange(false); }

    [[nodiscard]] Connection connection() const override {
        const std::scoped_lock lock(mutex_);
        return connection_;
    }

    [[nodiscard]] std::string name() const override {
        const std::scoped_lock lock(mutex_);
        return name_;
    }

    /// Closes this link's JACK client. A connection to a port of another system is kept.
    void closeJackClient() {
        if (api_ == RtMidi::UNIX_JACK) disconnect();
        const auto client = std::ranges::find(clients_, RtMidi::UNIX_JACK, &MidiClient::api);
        std::vector<MidiClient> closing;
        closing.push_back(std::move(*client));
        clients_.erase(client);
        closeClients(closing);
    }

    [[nodiscard]] const JackWatch* jack() const {
        const auto client = std::ranges::find(clients_, RtMidi::UNIX_JACK, &MidiClient::api);
        return client == clients_.end() ? nullptr : client->jack.get();
    }

private:
    /// Runs on the watcher thread: searches for the port while disconnected, and otherwise checks that it still exists.
    void watch() {
        const std::scoped_lock lock(systemMutex);
        closeLostJackClients();
        if (!connected_) {
            if (now() >= nextSearch_) search(false);
            return;
        }
        if (api_ == RtMidi::UNIX_JACK) watchCycles();
        const bool isAtSameIndex = index_ < connected_->getPortCount() && connected_->getPortName(index_) == name_;
        if (isAtSameIndex || name_ == virtualPort) return;
        const std::vector<std::string> names = MidiClient{.api = api_, .midi = connected_}.portNames();
        index_ = static_cast<unsigned>(std::ranges::find(names, name_) - names.begin());
        if (index_ == names.size()) disconnect()->closePort();
    }

    void watchCycles() {
        const std::uint64_t cycles = jack()->cycles();
        idlePolls_ = cycles == std::exchange(cycles_, cycles) ? idlePolls_ + 1 : 0;
        const std::scoped_lock lock(mutex_);
        if (idlePolls_ > maxIdlePolls) {
            connection_ = Connection::Unresponsive;
        } else if (connection_ == Connection::Unresponsive) {
            reconnected_ = true;
            resume();
        }
    }

    /// Ranks a port's name: 0 if exact, 1 if only ALSA's numbers differ, 2 for a substring, and 3 for no match.
    [[nodiscard]] int mismatch(const std::string& port) const {
        if (port == name_) return 0;
        if (otherPorts_.contains(port)) return 3;
        if (stableName(port) == stableName(name_)) return 1;
        return !found_ && lowerCase(port).find(lowerCase(name_)) != std::string::npos ? 2 : 3;
    }

    void search(bool atOnce) {
        if (now() >= nextOpenClients_) {
            openClients(receiver_ ? Direction::In : Direction::Out, clients_, receiver_);
            nextOpenClients_ = now() + retrySeconds;
        }
        nextSearch_ = now() + arrivalSeconds;
        reconnected_ = !atOnce;
        if (name_ == virtualPort && !clients_.empty()) return connect(clients_.front(), {}, 0);
        for (int rank = 0; rank < 3; ++rank) {
            for (const MidiClient& client : clients_) {
                const std::vector<std::string> names = client.portNames();
                const auto match =
                    std::ranges::find(names, rank, [&](const std::string& port) { return mismatch(port); });
                if (match == names.end()) continue;
                if (atOnce || std::exchange(arriving_, true))
                    connect(client, names, static_cast<unsigned>(match - names.begin()));
                return;
            }
        }
        arriving_ = false;
        disconnect();
    }

    void connect(const MidiClient& client, const std::vector<std::string>& names, unsigned index) {
        const char* ownName = receiver_ ? "in" : "out";
        names.empty() ? client.midi->openVirtualPort(ownName) : client.midi->openPort(index, ownName);
        // RtMidi opens by number, so a list that has just changed may have led to another device.
        if (!names.empty() &&
            (index >= client.midi->getPortCount() || client.midi->getPortName(index) != names[index])) {
            return client.midi->closePort();
        }
        api_ = client.api;
        index_ = index;
        found_ = true;
        arriving_ = false;
        idlePolls_ = 0;
        otherPorts_ = {names.begin(), names.end()};
        const std::scoped_lock lock(mutex_);
        if (!names.empty()) name_ = names[index];
        if (!names.empty() && !client.midi->isPortOpen()) {
            connection_ = Connection::Busy;
            return;
        }
        connected_ = client.midi;
        resume();
    }

    /// Resumes sending, after ending the notes that were on when it stopped. The caller must hold `mutex_`.
    void resume() {
        connection_ = Connection::Ready;
        for (const auto& [channel, key] : std::exchange(heldNotes_, {})) {
            const MidiMessage off = MidiMessage::of(MidiMessage::NoteOff, channel, key, 64);
            static_cast<RtMidiOut&>(*connected_).sendMessage(off.bytes.data(), off.size());
        }
    }

    /// Stops sending, and returns the client whose port was in use, if any. That port is still open.
    std::shared_ptr<RtMidi> disconnect() {
        const std::scoped_lock lock(mutex_);
        connection_ = Connection::Missing;
        return std::exchange(connected_, nullptr);
    }

    const Receiver receiver_;
    std::vector<MidiClient> clients_;
    RtMidi::Api api_ = RtMidi::UNSPECIFIED;  ///< The MIDI system that the port belongs to.
    unsigned index_ = 0;
    std::uint64_t cycles_ = 0;
    int idlePolls_ = 0;
    bool found_ = false;
    bool arriving_ = false;  ///< True if the last search saw the port, so that the next may connect.
    /// Ports that existed beside ours, and so are other devices even if named alike.
    std::set<std::string> otherPorts_;
    double nextOpenClients_ = 0;
    double nextSearch_ = 0;
    std::atomic<bool> reconnected_ = false;

    mutable std::mutex mutex_;  ///< Guards sending, and changes to the next four members.
    Connection connection_ = Connection::Missing;
    std::string name_;
    std::shared_ptr<RtMidi> connected_;
    std::set<std::pair<int, int>> heldNotes_;  ///< The notes that are on at the device, by channel and key.

    std::jthread watcher_;
};

// Sending to a dead JACK server hangs, and JACK frees its old clients without notice when a new one is opened.
void closeLostJackClients() {
    const auto hasLostJack = [](const WatchedLink* link) { return link->jack() != nullptr && link->jack()->isLost(); };
    if (std::ranges::none_of(allLinks, hasLostJack)) return;
    for (WatchedLink* link : allLinks) {
        if (link->jack() != nullptr) link->closeJackClient();
    }
}

}  // namespace

const char* describeProblem(Connection connection) {
    if (connection == Connection::Busy) return "is busy: another program has it, or it refuses connections";
    return connection == Connection::Missing ? "is not there" : "does not respond";
}

PortList listPorts(Direction direction) {
    const std::scoped_lock lock(systemMutex);
    closeLostJackClients();
    std::vector<MidiClient> clients;
    openClients(direction, clients);
    PortList list{.hasSystem = !clients.empty()};
    for (const MidiClient& client : clients) {
        const std::string system = client.api == RtMidi::UNIX_JACK ? "JACK" : RtMidi::getApiDisplayName(client.api);
        for (const std::string& name : client.portNames()) list.ports.push_back({system, name});
    }
    closeClients(clients);
    return list;
}

std::unique_ptr<PortLink> PortLink::open(const std::string& wanted, Receiver receiver) {
    return std::make_unique<WatchedLink>(wanted, std::move(receiver));
}

}  // namespace descant::devices
