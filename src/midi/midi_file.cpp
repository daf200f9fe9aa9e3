#include "midi/midi_file.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace descant::music {
namespace {

constexpr unsigned metaStatus = 0xFF;
/// A little more than Descant writes.
constexpr long long mostEventsRead = 6'000'000;

class Cursor {
public:
    explicit Cursor(std::string_view bytes) : rest_(bytes) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }

    std::string_view take(std::size_t count) {
        if (count > rest_.size()) throw InputError("it is cut short");
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    unsigned number(std::size_t width) {
        unsigned value = 0;
        for (const char byte : take(width)) value = value * 256 + static_cast<std::uint8_t>(byte);
        return value;
    }

    unsigned variable() {
        unsigned value = 0;
        for (int width = 0; width < 4; ++width) {
            const unsigned byte = number(1);
            value = value * 128 + byte % 128;
            if (byte < 128) return value;
        }
        throw InputError("a length or a time has more than four bytes");
    }

private:
    std::string_view rest_;
};

std::string_view withoutRiff(std::string_view bytes) {
    if (!bytes.starts_with("RIFF")) return bytes;
    Cursor cursor(bytes);
    for (cursor.take(12); !cursor.rest().empty();) {
        const std::string_view name = cursor.take(4);
        const std::size_t size = __builtin_bswap32(cursor.number(4));
        if (name == "data") return cursor.rest().substr(0, size);
        cursor.take(size + size % 2);
    }
    throw InputError("its RIFF wrapper has no data chunk");
}

void readEntry(Cursor& cursor, Tick tick, unsigned& running, MidiFile::Track& track) {
    const unsigned status = Cursor(cursor).number(1) < 0x80 ? running : cursor.number(1);
    if (status == 0) throw InputError("there is data with no status before it");
    if (status == metaStatus) {
        const auto type = static_cast<std::uint8_t>(cursor.number(1));
        track.push_back({tick, {{metaStatus, type}}, std::string(cursor.take(cursor.variable()))});
        if (type == MidiFile::EndOfTrack) track.back().data.clear();
    } else if (status == 0xF0 || status == 0xF7) {
        cursor.take(cursor.variable());
    } else if (status > 0xF0) {
        throw InputError("status {:#x} does not belong in a file", status);
    } else {
        running = status;
        MidiMessage message{{static_cast<std::uint8_t>(status)}};
        for (std::size_t at = 1; at < message.size(); ++at) {
            message.bytes[at] = static_cast<std::uint8_t>(cursor.number(1));
            if (message.bytes[at] >= 0x80) throw InputError("a message lacks some of its data");
        }
        track.push_back({tick, message});
    }
}

MidiFile::Track readTrack(std::string_view bytes, std::size_t& eventsLeft) {
    MidiFile::Track track;
    Cursor cursor(bytes);
    Tick tick = 0;
    unsigned running = 0;
    try {
        while (!cursor.rest().empty()) {
            if (eventsLeft-- == 0) throw InputError("a file may have {} events", grouped(mostEventsRead));
            tick += cursor.variable();
            readEntry(cursor, tick, running, track);
            if (!track.empty() && track.back().is(MidiFile::EndOfTrack)) return track;
        }
    } catch (const InputError& error) {
        throw InputError("byte {}: {}", bytes.size() - cursor.rest().size(), error.what());
    }
    track.push_back(MidiFile::Entry::meta(tick, MidiFile::EndOfTrack));
    return track;
}

void putNumber(std::string& out, std::size_t value, int width) {
    while (width-- > 0) out += static_cast<char>(value >> static_cast<unsigned>(8 * width));
}

void putVariable(std::string& out, std::size_t value, bool last = true) {
    if (value >= 128) putVariable(out, value / 128, false);
    out += static_cast<char>(value % 128 + (last ? 0 : 128));
}

/// Adds entries that share one clock, and are in order.
void addToTimeline(const MidiFile::Track& entries, const MidiFile& file, Timeline& timeline) {
    double secondsPerTick = file.hasTimecode() ? 1 / file.timecodeTicksPerSecond() : 0.5 / file.division;
    Tick tick = 0;
    for (const MidiFile::Entry& entry : entries) {
        timeline.seconds += static_cast<double>(entry.tick - tick) * secondsPerTick;
        tick = entry.tick;
        if (entry.message.isForChannel()) timeline.messages.push_back({timeline.seconds, entry.message});
        if (entry.is(MidiFile::Tempo) && entry.data.size() >= 3 && !file.hasTimecode()) {
            secondsPerTick = Cursor(entry.data).number(3) * 1e-6 / file.division;
        }
    }
}

}  // namespace

MidiFile::Entry MidiFile::Entry::tempo(Tick tick, long long microsecondsPerBeat) {
    std::string data;
    putNumber(data, static_cast<std::size_t>(microsecondsPerBeat), 3);
    return meta(tick, Tempo, data);
}

MidiFile::Entry MidiFile::Entry::meter(Tick tick, int beats, int value) {
    return meta(tick, Meter, {static_cast<char>(beats), static_cast<char>(std::ilogb(value)), 24, 8});
}

void MidiFile::finish(Track& track, Tick end) {
    std::ranges::stable_sort(track, {}, &Entry::tick);
    if (!track.empty()) end = std::max(end, track.back().tick);
    std::erase_if(track, [](const Entry& entry) { return entry.is(EndOfTrack); });
    track.push_back(Entry::meta(end, EndOfTrack));
}

double MidiFile::timecodeTicksPerSecond() const {
    const int frames = 256 - division / 256;
    return (frames == 29 ? 30000.0 / 1001 : frames) * (division % 256);
}

bool MidiFile::isOne(std::string_view firstBytes) {
    return firstBytes.starts_with("MThd") || (firstBytes.starts_with("RIFF") && firstBytes.find("RMID") == 8);
}

MidiFile MidiFile::read(std::string_view bytes) {
    Cursor cursor(withoutRiff(bytes));
    if (!cursor.rest().starts_with("MThd")) throw InputError("it is not a MIDI file");
    cursor.take(4);
    Cursor header(cursor.take(cursor.number(4)));
    MidiFile file{.format = static_cast<int>(header.number(2))};
    const std::size_t promised = header.number(2);
    file.division = static_cast<int>(header.number(2));
    if (file.format > 2) throw InputError("MIDI files have no format {}", file.format);
    if (file.division % (file.hasTimecode() ? 256 : 0x8000) == 0) throw InputError("its header gives 0 ticks");
    std::size_t eventsLeft = mostEventsRead;
    while (file.tracks.size() < promised) {
        blaming(fmt::format("track {} of {}", file.tracks.size() + 1, promised), [&] {
            const bool isTrack = cursor.take(4) == "MTrk";
            const std::string_view chunk = cursor.take(cursor.number(4));
            if (isTrack) file.tracks.push_back(readTrack(chunk, eventsLeft));
        });
    }
    return file;
}

std::string MidiFile::bytes() const {
    std::string out = "MThd";
    putNumber(out, 6, 4);
    for (const std::size_t field :
         {static_cast<std::size_t>(format), tracks.size(), static_cast<std::size_t>(division)})
        putNumber(out, field, 2);
    for (const Track& track : tracks) {
        std::string body;
        Tick tick = 0;
        for (const Entry& entry : track) {
            if (entry.tick - tick > longestDelta) throw InputError("two events are further apart than MIDI allows");
            putVariable(body, static_cast<std::size_t>(entry.tick - std::exchange(tick, entry.tick)));
            const bool isMeta = entry.message.bytes[0] == metaStatus;
            body.append(entry.message.bytes.begin(), entry.message.bytes.begin() + (isMeta ? 2 : entry.message.size()));
            if (isMeta) putVariable(body, entry.data.size());
            body += entry.data;
        }
        out += "MTrk";
        putNumber(out, body.size(), 4);
        out += body;
    }
    return out;
}

Timeline Timeline::of(const MidiFile& file) {
    Timeline timeline;
    MidiFile::Track together;
    for (const MidiFile::Track& track : file.tracks) {
        if (file.format == 2) {
            addToTimeline(track, file, timeline);
        } else {
            together.insert(together.end(), track.begin(), track.end());
        }
    }
    std::ranges::stable_sort(together, {}, &MidiFile::Entry::tick);
    addToTimeline(together, file, timeline);
    NoteKeeper keeper;
    for (const TimedMessage& message : timeline.messages) keeper.take(message);
    keeper.endAll(timeline.seconds);
    timeline.notes = keeper.notes();
    return timeline;
}

}  // namespace descant::music
