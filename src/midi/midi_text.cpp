#include "midi/midi_text.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "platform/text_encoding.h"

namespace descant::music {
namespace {

/// The text syntax of one channel message. The message and its first field each have a short and a long name.
struct MessageForm {
    MidiMessage::Kind kind;
    std::array<const char*, 2> names;
    std::array<const char*, 2> first;
    bool hasSecond = false;
};

constexpr std::array<MessageForm, 7> messageForms{{
    {MidiMessage::NoteOff, {"Off", "Off"}, {"n", "note"}, true},
    {MidiMessage::NoteOn, {"On", "On"}, {"n", "note"}, true},
    {MidiMessage::KeyPressure, {"PoPr", "PolyPr"}, {"n", "note"}, true},
    {MidiMessage::Control, {"Par", "Param"}, {"c", "con"}, true},
    {MidiMessage::Program, {"PrCh", "ProgCh"}, {"p", "prog"}},
    {MidiMessage::Pressure, {"ChPr", "ChanPr"}, {"v", "val"}},
    {MidiMessage::Bend, {"Pb", "Pb"}, {"v", "val"}},
}};

/// The names of the text meta events, starting with type 1.
constexpr std::array textNames{"Text", "Copyright", "TrkName", "InstrName", "Lyric", "Marker", "Cue"};

std::string hexOf(std::string_view data) {
    std::string text;
    for (const char byte : data) text += fmt::format(" {:02x}", static_cast<std::uint8_t>(byte));
    return text;
}

std::string quotedBytes(std::string_view data) {
    std::string text = "\"";
    for (const char byte : data) {
        if (byte == '"' || byte == '\\') text += '\\';
        text += byte >= ' ' && byte <= '~' ? std::string(1, byte) : "\\x" + hexOf({&byte, 1}).substr(1);
    }
    return text + '"';
}

std::string metaText(const MidiFile::Event& event) {
    const auto byte = [&](std::size_t at) -> int { return static_cast<std::uint8_t>(event.data[at]); };
    const auto type = static_cast<std::size_t>(event.message.first());
    const std::size_t size = event.data.size();
    if (event.is(MidiFile::EndOfTrack)) return "Meta TrkEnd";
    if (event.is(MidiFile::Tempo) && size == 3)
        return fmt::format("Tempo {}", byte(0) * 65536 + byte(1) * 256 + byte(2));
    if (event.is(MidiFile::Meter) && size == 4 && byte(0) != 0 && byte(1) < 16)
        return fmt::format("TimeSig {}/{} {} {}", byte(0), 1U << static_cast<unsigned>(byte(1)), byte(2), byte(3));
    if (event.is(MidiFile::KeySignature) && size == 2 && byte(1) < 2)
        return fmt::format("KeySig {} {}", byte(0) - byte(0) / 128 * 256, byte(1) == 0 ? "major" : "minor");
    if (type >= 1 && type <= textNames.size())
        return fmt::format("Meta {} {}", textNames.at(type - 1), quotedBytes(event.data));
    return fmt::format("Meta 0x{:02x}{}", type, hexOf(event.data));
}

std::string messageText(MidiMessage message) {
    const MessageForm& form = messageForms.at(static_cast<std::size_t>(message.kind() / 16 - 8));
    return fmt::format("{} ch={} {}={}{}", form.names[0], message.channel() + 1, form.first[0],
                       form.kind == MidiMessage::Bend ? message.value14Bit() : message.first(),
                       form.hasSecond ? fmt::format(" v={}", message.second()) : "");
}

long long integerBetween(std::string_view text, long long minimum, long long maximum, int base = 10) {
    long long number = 0;
    if (text.starts_with("0x")) return integerBetween(text.substr(2), minimum, maximum, 16);
    if (base == 10) {
        number = parseInteger(text);
    } else if (const auto read = std::from_chars(text.begin(), text.end(), number, base);
               read.ec != std::errc() || read.ptr != text.end()) {
        throw InputError("{} is not a hexadecimal number", inQuotes(text));
    }
    if (number < minimum || number > maximum) throw InputError("{} is not from {} to {}", number, minimum, maximum);
    return number;
}

class Words {
public:
    explicit Words(std::string_view line) : rest_(trim(line)) {}

    [[nodiscard]] bool isDone() const { return rest_.empty() || rest_.front() == '#'; }

    /// Takes the next word, in lower case.
    std::string word() {
        if (isDone()) throw InputError("the line ends too soon");
        const std::string_view taken = rest_.substr(0, rest_.find_first_of(" \t=/"));
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t=/", taken.size()), rest_.size()));
        return lowerCase(taken);
    }

    int integer(int minimum, int maximum) { return static_cast<int>(integerBetween(word(), minimum, maximum)); }
    char byte() { return static_cast<char>(integer(0, 255)); }

    /// Takes the rest of the line as data: text in quotes, or bytes in hexadecimal.
    std::string data() {
        std::string bytes;
        while (!isDone()) {
            if (rest_.front() == '"') {
                bytes += quoted();
            } else {
                bytes += static_cast<char>(integerBetween(word(), 0, 255, 16));
            }
        }
        return bytes;
    }

private:
    char letter() {
        if (rest_.empty()) throw InputError("a quote is not closed");
        return std::exchange(rest_, rest_.substr(1)).front();
    }

    std::string quoted() {
        constexpr std::string_view escapes = "nrt0";
        std::string bytes;
        letter();
        for (char next = letter(); next != '"'; next = letter()) {
            if (next == '\\') {
                next = letter();
                if (const std::size_t known = escapes.find(next); known != std::string_view::npos) {
                    next = "\n\r\t"[known];
                } else if (next == 'x') {
                    next = static_cast<char>(integerBetween(std::string{letter(), letter()}, 0, 255, 16));
                }
            }
            bytes += next;
        }
        rest_ = trim(rest_);
        return bytes;
    }

    std::string_view rest_;
};

/// Parses a MIDI note number, or a note name such as c#5, where c0 is 0.
int keyOfWord(const std::string& word) {
    const std::size_t semitones = std::string_view("c d ef g a b").find(word.empty() ? '?' : word.front());
    if (semitones == std::string_view::npos) return static_cast<int>(integerBetween(word, 0, 127));
    const int sign =
        static_cast<int>(word[1] == '#' || word[1] == '+') - static_cast<int>(word[1] == 'b' || word[1] == '-');
    const long long key =
        12 * integerBetween(word.substr(sign == 0 ? 1 : 2), 0, 10) + static_cast<int>(semitones) + sign;
    if (key < 0 || key > 127) throw InputError("MIDI has no note {}", inQuotes(word));
    return static_cast<int>(key);
}

MidiMessage readMessage(const MessageForm& form, Words& words) {
    std::map<std::string, std::string> fields;
    while (!words.isDone()) {
        const std::string name = words.word();
        fields[name == "vol" || name == "val" ? "v" : name] = words.word();
    }
    const auto field = [&](const char* name, const char* longName) {
        auto found = fields.extract(fields.contains(name) ? name : longName);
        if (!found) throw InputError("{} needs {}=", form.names[0], name);
        return found.mapped();
    };
    const auto number = [&](const char* name, const char* longName, int minimum, int maximum) {
        const std::string text = field(name, longName);
        return withErrorContext(name, [&] { return static_cast<int>(integerBetween(text, minimum, maximum)); });
    };
    const int channel = number("ch", "ch", 1, channelCount) - 1;
    const int first = form.first[0] == std::string_view("n")
                          ? keyOfWord(field("n", "note"))
                          : number(form.first[0], form.first[1], 0, form.kind == MidiMessage::Bend ? 16383 : 127);
    const int second = form.hasSecond ? number("v", "v", 0, 127) : first / 128;
    if (!fields.empty()) throw InputError("{} has no {}", form.names[0], inQuotes(fields.begin()->first));
    return MidiMessage::of(form.kind, channel, first % 128, second);
}

class TextReader {
public:
    void read(Words words) {
        if (words.isDone()) return;
        const std::string first = words.word();
        if (!hasHeader_) {
            if (first != "mfile") throw InputError("MIDI as text begins with MFile");
            readHeader(words);
        } else if (first == "mtrk" || first == "trkend") {
            if (isInTrack_ == (first == "mtrk")) throw InputError("each MTrk needs one TrkEnd");
            isInTrack_ = !isInTrack_;
            isInTrack_ ? void(file_.tracks.emplace_back()) : MidiFile::finish(file_.tracks.back());
        } else if (isInTrack_) {
            readEvent(tickOf(first), words);
        } else {
            throw InputError("{} is outside any MTrk", inQuotes(first));
        }
        if (!words.isDone()) throw InputError("{} is more than this line takes", inQuotes(words.word()));
    }

    MidiFile finish() {
        if (!hasHeader_) throw InputError("it is empty");
        if (isInTrack_) throw InputError("it is cut short: the last track has no TrkEnd");
        if (file_.tracks.size() != declaredTracks_)
            throw InputError("MFile promises {} tracks, and there are {}", declaredTracks_, file_.tracks.size());
        return std::move(file_);
    }

private:
    void readHeader(Words& words) {
        hasHeader_ = true;
        file_.format = words.integer(0, 2);
        declaredTracks_ = static_cast<std::size_t>(words.integer(0, 65535));
        file_.division = words.integer(-128, 32767);
        if (file_.division == 0) throw InputError("its header gives 0 ticks");
        ticksPerBeat_ = file_.division;
        if (file_.division < 0) file_.division = (256 + file_.division) * 256 + words.integer(1, 255);
    }

    /// Parses a time, given in ticks or as bar:beat:tick with each part counting from 0.
    [[nodiscard]] Tick tickOf(const std::string& word) const {
        std::vector<Tick> parts;
        for (const std::string_view part : split(word, ':'))
            parts.push_back(
                integerBetween(part, 0, word.find(':') == std::string::npos ? Tick{1} << 52U : maxDeltaTicks));
        if (parts.size() == 1) return parts[0];
        const Tick tick =
            parts.size() == 3 && ticksPerBeat_ > 0
                ? meterTick_ + ((parts[0] - meterBar_) * beatsPerBar_ + parts[1]) * ticksPerBeat_ + parts[2]
                : -1;
        if (tick < 0 || tick > maxDeltaTicks) throw InputError("{} is no time in this file", inQuotes(word));
        return tick;
    }

    void readMeter(Tick tick, Words& words) {
        const int beats = words.integer(1, 255);
        const int denominator = words.integer(1, 32768);
        if (!std::has_single_bit(static_cast<unsigned>(denominator)))
            throw InputError("{} is not a power of two", denominator);
        add(tick, MidiFile::Meter,
            {static_cast<char>(beats), static_cast<char>(std::ilogb(denominator)), words.byte(), words.byte()});
        if (ticksPerBeat_ < 0) return;
        meterBar_ += (tick - std::exchange(meterTick_, tick)) / (beatsPerBar_ * ticksPerBeat_);
        beatsPerBar_ = beats;
        ticksPerBeat_ = std::max(4 * file_.division / denominator, 1);
    }

    void readMeta(Tick tick, Words& words) {
        std::string name = words.word();
        if (name == "seqname") name = "trkname";
        const auto* known = std::ranges::find(textNames, name, [](const char* each) { return lowerCase(each); });
        if (name == "trkend") return add(tick, MidiFile::EndOfTrack, {});
        add(tick,
            static_cast<int>(known != textNames.end() ? known - textNames.begin() + 1 : integerBetween(name, 0, 255)),
            words.data());
    }

    void readEvent(Tick tick, Words& words) {
        const std::string name = words.word();
        const auto* form = std::ranges::find_if(messageForms, [&](const MessageForm& each) {
            return name == lowerCase(each.names[0]) || name == lowerCase(each.names[1]);
        });
        if (form != messageForms.end()) {
            file_.tracks.back().push_back({tick, readMessage(*form, words)});
        } else if (name == "tempo") {
            file_.tracks.back().push_back(MidiFile::Event::tempo(tick, words.integer(0, 0xFFFFFF)));
        } else if (name == "timesig") {
            readMeter(tick, words);
        } else if (name == "keysig") {
            add(tick, MidiFile::KeySignature,
                {static_cast<char>(words.integer(-128, 127)), static_cast<char>(words.word() == "minor")});
        } else if (name == "smpte") {
            add(tick, 0x54, {words.byte(), words.byte(), words.byte(), words.byte(), words.byte()});
        } else if (name == "seqnr") {
            const int number = words.integer(0, 65535);
            add(tick, 0, {static_cast<char>(number / 256), static_cast<char>(number)});
        } else if (name == "seqspec") {
            add(tick, 0x7F, words.data());
        } else if (name == "meta") {
            readMeta(tick, words);
        } else if (name == "sysex" || name == "arb") {
            words.data();
        } else {
            throw InputError("there is no event {}", inQuotes(name));
        }
    }

    void add(Tick tick, int type, std::string data) {
        file_.tracks.back().push_back(MidiFile::Event::meta(tick, static_cast<MidiFile::Meta>(type), std::move(data)));
    }

    MidiFile file_;
    bool hasHeader_ = false;
    bool isInTrack_ = false;
    std::size_t declaredTracks_ = 0;
    Tick ticksPerBeat_ = 0;  ///< Negative if the file uses SMPTE timecode.
    Tick beatsPerBar_ = 4;
    Tick meterTick_ = 0;
    Tick meterBar_ = 0;
};

bool isMidiText(std::string_view firstBytes) {
    const std::string text = decodeText(firstBytes);
    for (const std::string_view line : split(text, '\n')) {
        if (Words words(line); !words.isDone()) return words.word() == "mfile";
    }
    return false;
}

}  // namespace

std::string writeMidiText(const MidiFile& file) {
    std::string text =
        fmt::format("MFile {} {} {}\n", file.format, file.tracks.size(),
                    file.hasTimecode() ? fmt::format("{} {}", file.division / 256 - 256, file.division % 256)
                                       : std::to_string(file.division));
    for (const MidiFile::Track& track : file.tracks) {
        text += "MTrk\n";
        for (const MidiFile::Event& event : track)
            text += fmt::format("{} {}\n", event.tick,
                                event.message.isForChannel() ? messageText(event.message) : metaText(event));
        text += "TrkEnd\n";
    }
    return text;
}

MidiFile readMidiText(std::string_view bytes) {
    const std::string text = replaceAll(decodeText(bytes), "\u00A0", " ");
    TextReader reader;
    std::string joinedLine;
    for (int number = 0; const std::string_view line : split(text, '\n')) {
        ++number;
        joinedLine += line.substr(!joinedLine.empty() && line.starts_with('\t') ? 1 : 0);
        if (line.ends_with('\\')) {
            joinedLine.pop_back();
        } else {
            withErrorContext(fmt::format("line {}", number),
                             [&] { reader.read(Words(std::exchange(joinedLine, {}))); });
        }
    }
    return reader.finish();
}

bool isMidiFile(const Path& path) {
    std::error_code ignored;
    if (!is_regular_file(path, ignored)) return false;
    if (hasExtension(path, ".mid") || hasExtension(path, ".midi")) return true;
    return withErrorContext(path.string(), [&] {
        const std::string start = readFileStart(path, 1024);
        try {
            return MidiFile::hasMidiHeader(start) || isMidiText(start);
        } catch (const InputError&) {
            return false;  // The file is not text either.
        }
    });
}

MidiFile openMidi(const Path& path) {
    return withErrorContext(path.string(), [&] {
        const std::string bytes = readFile(path);
        // Every binary file with a note in it has "MTrk" followed by a length that begins with a zero byte.
        const bool isBinary =
            MidiFile::hasMidiHeader(bytes) || bytes.find(std::string_view("MTrk\0", 5)) != std::string::npos;
        if (!isBinary && isMidiText(bytes)) return readMidiText(bytes);
        MidiFile file = MidiFile::read(bytes);
        file.repairTiming();
        return file;
    });
}

}  // namespace descant::music
