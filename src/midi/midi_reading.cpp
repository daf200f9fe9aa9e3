// Parses Standard MIDI Files leniently, as sequencers do: stated lengths and counts are used only if the data agree.
#include <algorithm>
#include <optional>

#include "base/error.h"
#include "base/text.h"
#include "midi/midi_file.h"

namespace descant::music {
namespace {

using namespace std::string_view_literals;

/// This limit is a little more than the most events that Descant writes.
constexpr long long maxEventsRead = 6'000'000;
constexpr std::size_t maxTracks = 65'535;
constexpr std::size_t chunkHeaderBytes = 8;
constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view endOfTrackBytes = "\xFF\x2F\0"sv;

/// Reads one track's events. After damage it resumes at the next byte that can begin a message.
class TrackReader {
public:
    /// `eventsLeft` is shared by all tracks of a file.
    TrackReader(std::string_view bytes, long long& eventsLeft) : rest_(bytes), eventsLeft_(eventsLeft) {}

    /// Reads up to an end-of-track event, or to the end of the bytes.
    void read() {
        while (!rest_.empty() && !hasEnded()) {
            const std::optional<unsigned> delta = readVariableLength();
            tick_ += delta.value_or(0);
            for (bool isRead = delta && readEvent(); !isRead && findMessage();) isRead = readEvent();
        }
    }

    /// Reads on if what follows the end-of-track event is itself an undamaged track with notes, and not just padding.
    void readPastEarlyEnd() {
        if (!hasEnded() || rest_.empty()) return;
        TrackReader later(rest_, eventsLeft_);
        later.tick_ = tick_;
        later.runningStatus_ = runningStatus_;
        later.read();
        if (!later.hasEnded() || !later.faults.empty() ||
            std::ranges::none_of(later.track, &MidiMessage::startsNote, &MidiFile::Event::message))
            return;
        track.pop_back();
        track.insert(track.end(), later.track.begin(), later.track.end());
        rest_ = later.rest_;
        addFault("has notes after its end");
    }

    [[nodiscard]] bool hasEnded() const { return !track.empty() && track.back().is(MidiFile::EndOfTrack); }
    [[nodiscard]] std::size_t bytesLeft() const { return rest_.size(); }
    [[nodiscard]] Tick tick() const { return tick_; }

    MidiFile::Track track;
    std::vector<std::string_view> faults;  ///< Each is shown to the user after the words "track N".

private:
    void addFault(std::string_view fault) {
        if (std::ranges::count(faults, fault) == 0) faults.push_back(fault);
    }

    std::optional<std::uint8_t> take() {
        if (rest_.empty()) {
            addFault("is cut short");
            return std::nullopt;
        }
        const auto byte = static_cast<std::uint8_t>(rest_.front());
        rest_.remove_prefix(1);
        return byte;
    }

    /// Reads a variable-length quantity: up to four bytes with seven bits each.
    std::optional<unsigned> readVariableLength() {
        unsigned value = 0;
        for (int width = 0; width < 4; ++width) {
            const std::optional<std::uint8_t> byte = take();
            if (!byte) return std::nullopt;
            value = value * 128 + *byte % 128;
            if (*byte < 128) return value;
        }
        return std::nullopt;
    }

    std::optional<std::string_view> sizedData() {
        const std::optional<unsigned> length = readVariableLength();
        if (!length || *length > rest_.size()) return std::nullopt;
        const std::string_view data = rest_.substr(0, *length);
        rest_.remove_prefix(*length);
        return data;
    }

    /// Reads one event after its delta time. Returns false if the bytes are not a valid event.
    bool readEvent() {
        if (--eventsLeft_ < 0) throw InputError("a file may have {} events", withThousands(maxEventsRead));
        const bool repeatsStatus = !rest_.empty() && static_cast<std::uint8_t>(rest_.front()) < 0x80;
        const std::uint8_t status = repeatsStatus ? runningStatus_ : take().value_or(0);
        if (status == 0) return false;
        if (status == MidiFile::metaStatus) return readMeta();
        if (status == 0xF0 || status == 0xF7) return sizedData().has_value();
        if (status < 0xF0) return readMessage(status);
        addFault("has messages that do not belong in a file");
        const std::size_t dataBytes = status == 0xF2 ? 2 : static_cast<std::size_t>(status == 0xF1 || status == 0xF3);
        rest_.remove_prefix(std::min(dataBytes, rest_.size()));
        return true;
    }

    bool readMeta() {
        const std::optional<std::uint8_t> type = take();
        const std::optional<std::string_view> data = type ? sizedData() : std::nullopt;
        if (!type || !data) return false;
        track.push_back(
            {tick_, {{MidiFile::metaStatus, *type}}, std::string(*type == MidiFile::EndOfTrack ? "" : *data)});
        return true;
    }

    bool readMessage(std::uint8_t status) {
        runningStatus_ = status;
        MidiMessage message{{status}};
        for (std::size_t at = 1; at < message.size(); ++at) {
            const std::optional<std::uint8_t> byte = take();
            if (!byte) return false;
            if (*byte > 127) addFault("has values over 127");
            // A velocity or level that is too high was meant as the maximum, so it is clamped. A key, program or
            // controller number only has a stray top bit, which is cleared.
            const bool isLevel = at == 2 || status / 16 == 0xD;
            message.bytes[at] = isLevel ? std::min<std::uint8_t>(*byte, 127) : *byte % 128;
        }
        track.push_back({tick_, message});
        return true;
    }

    /// Skips to a channel status byte that data bytes follow, or to an end-of-track event. False if there is neither.
    bool findMessage() {
        if (std::ranges::count(faults, "is cut short") == 0) addFault("has bytes that make no event");
        for (; rest_.size() >= 3; rest_.remove_prefix(1)) {
            const auto byteAt = [&](std::size_t at) { return static_cast<std::uint8_t>(rest_[at]); };
            const bool isMessage = byteAt(0) >= 0x80 && byteAt(0) < 0xF0 && byteAt(1) < 0x80 &&
                                   (MidiMessage{{byteAt(0)}}.size() < 3 || byteAt(2) < 0x80);
            if (isMessage || rest_.starts_with(endOfTrackBytes)) return true;
        }
        rest_ = {};
        return false;
    }

    std::string_view rest_;
    long long& eventsLeft_;
    Tick tick_ = 0;
    std::uint8_t runningStatus_ = 0;  ///< The status of a message that has no status byte.
};

class ChunkReader {
public:
    explicit ChunkReader(std::string_view bytes) : rest_(bytes) {}

    MidiFile read() {
        const std::size_t declaredTracks = readHeader();
        // Files are sometimes concatenated, in which case only the first is read.
        while (rest_.size() >= chunkHeaderBytes &&
               (!rest_.starts_with("MThd") || file_.tracks.size() < declaredTracks)) {
            if (rest_.starts_with("MTrk") || isMisnamedTrack()) {
                readTrack();
            } else if (const std::size_t length = lengthOfChunk(rest_); length != npos && hasAsciiName(rest_)) {
                rest_.remove_prefix(length);  // The format allows chunks of other kinds.
            } else {
                rest_.remove_prefix(std::min(rest_.find("MTrk"), rest_.size()));
                if (!rest_.empty()) file_.addRepair(fmt::format("stray bytes stand before {}", nextTrack()));
            }
        }
        if (file_.tracks.empty() && declaredTracks > 0) throw InputError("it has no tracks; it may be cut short");
        if (file_.tracks.size() != declaredTracks) {
            file_.addRepair(fmt::format("its header promises {} track{}, and it has {}", declaredTracks,
                                        declaredTracks == 1 ? "" : "s", file_.tracks.size()));
        }
        return std::move(file_);
    }

private:
    /// The stated length, with header, of the chunk that starts `bytes`, or `npos` if there are not that many bytes.
    static std::size_t lengthOfChunk(std::string_view bytes) {
        if (bytes.size() < chunkHeaderBytes) return npos;
        const std::size_t length = chunkHeaderBytes + fromBigEndian(bytes.substr(4, 4));
        return length <= bytes.size() ? length : npos;
    }

    static bool hasAsciiName(std::string_view chunk) {
        return std::ranges::all_of(chunk.substr(0, 4), [](char letter) { return letter >= ' ' && letter <= '~'; });
    }

    [[nodiscard]] std::string nextTrack() const { return fmt::format("track {}", file_.tracks.size() + 1); }

    /// Reads the header chunk, and returns the number of tracks that it declares.
    std::size_t readHeader() {
        constexpr std::size_t headerBytes = 14;
        constexpr int commonDivision = 96;
        std::size_t start = rest_.find("MThd");
        if (start == npos && rest_.find("MTrk") != headerBytes) throw InputError("it is not a MIDI file");
        if (start == npos) {
            file_.addRepair("its header has a wrong name");
            start = 0;
        }
        if (start > 0 && !rest_.starts_with("RIFF")) file_.addRepair("stray bytes stand before its header");
        rest_.remove_prefix(start);
        if (rest_.size() < headerBytes) throw InputError("it is cut short in its header");

        file_.format = static_cast<int>(fromBigEndian(rest_.substr(8, 2)));
        const std::size_t declaredTracks = fromBigEndian(rest_.substr(10, 2));
        file_.division = static_cast<int>(fromBigEndian(rest_.substr(12, 2)));
        if (file_.format > 2) {
            file_.addRepair(fmt::format("its header gives format {}", std::exchange(file_.format, 1)));
        }
        if (file_.division % (file_.hasTimecode() ? 256 : 0x8000) == 0) {
            file_.addRepair(fmt::format("its header gives 0 ticks, so a beat is taken to have {}", commonDivision));
            file_.division = commonDivision;
        }
        const std::size_t length = lengthOfChunk(rest_);
        const bool isLonger = length != npos && length > headerBytes && !rest_.substr(headerBytes).starts_with("MTrk");
        if (!isLonger && length != headerBytes) file_.addRepair("its header has a wrong length");
        rest_.remove_prefix(isLonger ? length : headerBytes);
        return declaredTracks;
    }

    /// True if the next chunk ends with an end-of-track event, and its name is unreadable or nearly "MTrk". The name
    /// matters because Yamaha's proprietary chunks end with that event too.
    bool isMisnamedTrack() {
        const std::size_t length = lengthOfChunk(rest_);
        if (length == npos || !rest_.substr(0, length).ends_with(endOfTrackBytes)) return false;
        const std::string name = lowerCase(rest_.substr(0, 4));
        int alike = 0;
        for (std::size_t at = 0; at < name.size(); ++at) alike += static_cast<int>(name[at] == "mtrk"[at]);
        if (alike < 2 && hasAsciiName(rest_)) return false;
        file_.addRepair(nextTrack() + " has a wrong name");
        return true;
    }

    /// True if the current track can plausibly end after `length` bytes, judging by its last event and what follows.
    [[nodiscard]] bool canEndAt(std::size_t length) const {
        if (length == npos) return false;
        const std::string_view after = rest_.substr(length);
        return rest_.substr(0, length).ends_with(endOfTrackBytes) || after.starts_with("MTrk") ||
               (hasAsciiName(after) && lengthOfChunk(after) != npos) ||
               (after.size() != 1 && after.find_first_not_of("\0\x1A"sv) == npos);
    }

    void readTrack() {
        if (file_.tracks.size() == maxTracks) throw InputError("a file may have {} tracks", withThousands(maxTracks));
        const std::size_t stated = lengthOfChunk(rest_);
        const std::size_t nextName = std::min(rest_.find("MTrk", chunkHeaderBytes), rest_.size());
        const std::size_t limit = canEndAt(stated) ? stated : nextName;
        TrackReader reader(rest_.substr(chunkHeaderBytes, limit - chunkHeaderBytes), eventsLeft_);
        reader.read();
        // A stated length that is too large may include the next track, and still end where a track does.
        const bool holdsNextTrack = nextName < limit && nextName >= limit - reader.bytesLeft();
        if (!holdsNextTrack) reader.readPastEarlyEnd();

        const std::size_t used = limit - reader.bytesLeft();
        const bool isStatedRight =
            !holdsNextTrack && (limit == stated || (reader.hasEnded() && used <= stated && stated < limit));
        if (!isStatedRight && std::ranges::count(reader.faults, "is cut short") == 0)
            file_.addRepair(nextTrack() +
                            (reader.hasEnded() || limit < rest_.size() ? " has a wrong length" : " is cut short"));
        for (const std::string_view fault : reader.faults) file_.addRepair(fmt::format("{} {}", nextTrack(), fault));
        if (!reader.hasEnded()) reader.track.push_back(MidiFile::Event::meta(reader.tick(), MidiFile::EndOfTrack));
        file_.tracks.push_back(std::move(reader.track));
        rest_.remove_prefix(isStatedRight ? stated : std::min(nextName >= used ? nextName : used, limit));
    }

    std::string_view rest_;
    MidiFile file_;
    long long eventsLeft_ = maxEventsRead;
};

}  // namespace

bool MidiFile::hasMidiHeader(std::string_view firstBytes) {
    return firstBytes.starts_with("MThd") || (firstBytes.starts_with("RIFF") && firstBytes.find("RMID") == 8) ||
           firstBytes.substr(0, 1024).find("MThd\0\0\0\6"sv) != npos;
}

MidiFile MidiFile::read(std::string_view bytes) {
    return ChunkReader(bytes).read();
}

}  // namespace descant::music
