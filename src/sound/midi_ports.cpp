#include "sound/midi_ports.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>
#include <thread>

#include "base/clock.h"
#include "base/text.h"
#include "sound/midi_client.h"
#include "sound/quiet.h"

namespace descant::sound {
namespace {

constexpr auto watchInterval = std::chrono::milliseconds(20);
constexpr double retrySeconds = 1;
/// A JACK port is listed a moment before it can be connected.
constexpr double arrivalSeconds = 0.25;

/// ALSA ends a name with its numbers, as in "Synth:In 24:0", and those change when a device is plugged in again.
std::string lastingName(const std::string& name) {
    const std::size_t blank = name.find_last_not_of("0123456789:");
    const bool numbered =
        blank != std::string::npos && name[blank] == ' ' && name.find(':', blank) != std::string::npos;
    return numbered ? name.substr(0, blank) : name;
}

class WatchedLink;

/// Guards `allLinks`, and all use of RtMidi but sending.
std::mutex systemMutex;
std::vector<WatchedLink*> allLinks;
void leaveLostSystems();

class WatchedLink final : public PortLink {
public:
    WatchedLink(std::string wanted, Receiver receiver) : receiver_(std::move(receiver)), name_(std::move(wanted)) {
        const std::scoped_lock lock(systemMutex);
        leaveLostSystems();
        allLinks.push_back(this);
        search(true);
        watcher_ = std::jthread([this](const std::stop_token& quit) {
            for (; !quit.stop_requested(); std::this_thread::sleep_for(watchInterval)) watch();
        });
    }
    WatchedLink(const WatchedLink&) = delete;
    WatchedLink& operator=(const WatchedLink&) = delete;

    ~WatchedLink() override {
        watcher_ = {};
        // JACK carries the last note-offs in its next cycles.
        if (isConnected() && !receiver_) std::this_thread::sleep_for(std::chrono::milliseconds(60));
        const std::scoped_lock lock(systemMutex);
        std::erase(allLinks, this);
        leave();
    }

    void send(MidiMessage message, double) override {
        const std::scoped_lock lock(mutex_);
        if (!connected_) return;
        const std::pair note(message.channel(), message.first());
        if (message.startsNote()) held_.insert(note);
        if (message.endsNote() && held_.erase(note) == 0) return;
        static_cast<RtMidiOut&>(*connected_).sendMessage(message.bytes.data(), message.size());
    }

    bool hasReturned() override { return returned_ && isConnected() && returned_.exchange(false); }

    [[nodiscard]] bool isConnected() const override {
        const std::scoped_lock lock(mutex_);
        return connected_ != nullptr;
    }

    [[nodiscard]] std::string name() const override {
        const std::scoped_lock lock(mutex_);
        return name_;
    }

    void leave() {
        disconnect();
        leaveSystems(clients_);
    }

    [[nodiscard]] bool isInJack() const {
        return std::ranges::find(clients_, RtMidi::UNIX_JACK, &Client::api) != clients_.end();
    }

private:
    void watch() {
        const std::scoped_lock lock(systemMutex);
        leaveLostSystems();
        if (!connected_) {
            if (now() >= nextSearch_) search(false);
            return;
        }
        const bool inPlace = index_ < connected_->getPortCount() && connected_->getPortName(index_) == name_;
        if (inPlace || name_ == virtualPort) return;
        const std::vector<std::string> names = Client{RtMidi::UNSPECIFIED, connected_}.portNames();
        index_ = static_cast<unsigned>(std::ranges::find(names, name_) - names.begin());
        if (index_ == names.size()) disconnect();
    }

    /// Lower is better, and 3 is no match.
    [[nodiscard]] int mismatch(const std::string& port) const {
        if (port == name_) return 0;
        if (strangers_.contains(port)) return 3;
        if (lastingName(port) == lastingName(name_)) return 1;
        return !found_ && lowerCase(port).find(lowerCase(name_)) != std::string::npos ? 2 : 3;
    }

    void search(bool atOnce) {
        if (now() >= nextJoin_) {
            joinSystems(receiver_ ? Direction::In : Direction::Out, clients_);
            nextJoin_ = now() + retrySeconds;
        }
        nextSearch_ = now() + arrivalSeconds;
        returned_ = !atOnce;
        if (name_ == virtualPort && !clients_.empty()) return connect(clients_.front(), {}, 0);
        for (int rank = 0; rank < 3; ++rank) {
            for (const Client& client : clients_) {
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
    }

    void connect(const Client& client, const std::vector<std::string>& names, unsigned index) {
        const char* own = receiver_ ? "in" : "out";
        names.empty() ? client.midi->openVirtualPort(own) : client.midi->openPort(index, own);
        // RtMidi opens by number, so a list that has just changed may have led to another device.
        if (!names.empty() &&
            (index >= client.midi->getPortCount() || client.midi->getPortName(index) != names[index])) {
            return client.midi->closePort();
        }
        if (receiver_) listenTo(static_cast<RtMidiIn&>(*client.midi));
        index_ = index;
        found_ = true;
        arriving_ = false;
        strangers_ = {names.begin(), names.end()};
        const std::scoped_lock lock(mutex_);
        if (!names.empty()) name_ = names[index];
        connected_ = client.midi;
        for (const auto& [channel, key] : std::exchange(held_, {})) {
            const MidiMessage off = MidiMessage::of(MidiMessage::NoteOff, channel, key, 64);
            static_cast<RtMidiOut&>(*connected_).sendMessage(off.bytes.data(), off.size());
        }
    }

    void listenTo(RtMidiIn& input) {
        const auto callback = [](double, std::vector<unsigned char>* bytes, void* self) {
            MidiMessage message;
            std::copy_n(bytes->begin(), std::min(bytes->size(), message.bytes.size()), message.bytes.begin());
            if (bytes->size() == message.size()) static_cast<WatchedLink*>(self)->receiver_(message);
        };
        input.ignoreTypes(true, false, true);
        input.setCallback(callback, this);
    }

    void disconnect() {
        std::unique_lock lock(mutex_);
        const std::shared_ptr<RtMidi> midi = std::exchange(connected_, nullptr);
        lock.unlock();
        if (midi) midi->closePort();
    }

    const Receiver receiver_;
    std::vector<Client> clients_;
    unsigned index_ = 0;
    bool found_ = false;
    bool arriving_ = false;
    std::set<std::string> strangers_;  ///< Ports that were there beside ours, so even a twin of it is another device.
    double nextJoin_ = 0;
    double nextSearch_ = 0;
    std::atomic<bool> returned_ = false;

    mutable std::mutex mutex_;  ///< Guards sending, and changes to the next three.
    std::string name_;
    std::shared_ptr<RtMidi> connected_;
    std::set<std::pair<int, int>> held_;  ///< Notes that the device has, by channel and key.

    std::jthread watcher_;
};

// Sending to a dead JACK server hangs, and JACK frees its old clients behind our back when a new one is opened.
void leaveLostSystems() {
    if (!takeJackLoss()) return;
    for (WatchedLink* link : allLinks) {
        if (link->isInJack()) link->leave();
    }
    takeJackLoss();
}

}  // namespace

PortList listPorts(Direction direction) {
    const std::scoped_lock lock(systemMutex);
    leaveLostSystems();
    std::vector<Client> clients;
    joinSystems(direction, clients);
    PortList list{.hasSystem = !clients.empty()};
    for (const Client& client : clients) {
        const std::string system = client.api == RtMidi::UNIX_JACK ? "JACK" : RtMidi::getApiDisplayName(client.api);
        for (const std::string& name : client.portNames()) list.ports.push_back({system, name});
    }
    leaveSystems(clients);
    return list;
}

std::unique_ptr<PortLink> PortLink::open(const std::string& wanted, Receiver receiver) {
    return std::make_unique<WatchedLink>(wanted, std::move(receiver));
}

}  // namespace descant::sound
