#include "scene/animation/tunes.h"

#include <cmath>
#include <deque>
#include <mutex>

#include "base/assets.h"
#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "midi/midi_text.h"
#include "midi/song.h"
#include "scene/toml/toml_reader.h"

namespace descant {
namespace {

constexpr std::string_view tunePrefix = "base64:";
constexpr std::string_view base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
/// The size is limited because scenes are copied for every frame.
constexpr std::size_t maxTuneBytes = 1U << 20U;

/// Repacks numbers of `from` bits into numbers of `to` bits, for base64. Bits that are left over are dropped.
std::string repackBits(std::string_view numbers, unsigned from, unsigned to) {
    std::string out;
    unsigned bits = 0;
    unsigned count = 0;
    for (const char number : numbers) {
        bits = bits << from | static_cast<std::uint8_t>(number);
        for (count += from; count >= to; count -= to) out += static_cast<char>(bits >> (count - to) & ((1U << to) - 1));
    }
    return out;
}

music::MidiFile fileOfTune(const std::string& text) {
    if (auto builtIn = findTune(text)) return std::move(*builtIn);
    if (!text.starts_with(tunePrefix)) {
        throw InputError("must be one of {}, not {}; --midi FILE, or opening it in the window, puts a file here",
                         join(tuneNames(), ", "), inQuotes(text));
    }
    std::string digits;
    for (const char letter : std::string_view(text).substr(tunePrefix.size())) {
        if (letter == '=' || letter == '\n' || letter == ' ') continue;
        if (base64Digits.find(letter) == std::string_view::npos) throw InputError("its base64 is damaged");
        digits += static_cast<char>(base64Digits.find(letter));
    }
    if (digits.size() > maxTuneBytes / 3 * 4 + 4) throw InputError("a scene holds a tune of up to 1 MiB");
    return music::MidiFile::read(repackBits(digits, 6, 8));
}

/// Parses words such as "C5:3" (a note), "C3+E3+G3" (a chord) and "r:2" (a rest). Lengths are in eighth notes, and a
/// word without one has the length of the word before.
music::SongNotes notesOfText(std::string_view text, int velocity) {
    music::SongNotes notes;
    music::Tick at = 0;
    music::Tick length = 0;
    const std::string line = replaceAll(text, "\n", " ");
    for (const std::string_view word : split(line, ' ')) {
        if (word.empty() || word == "|") continue;
        const std::vector<std::string_view> halves = split(word, ':');
        if (halves.size() > 1) length = std::llround(parseReal(halves[1]) * music::ticksPerBeat / 2);
        for (const std::string_view name : split(halves[0], '+')) {
            if (name == "r") continue;
            const int key = static_cast<int>(std::string_view("C D EF G A B").find(name[0])) +
                            static_cast<int>(name[1] == '#') - static_cast<int>(name[1] == 'b') +
                            12 * (name.back() - '0' + 1);
            notes.push_back({at, at + length, key, velocity});
        }
        at += length;
    }
    return notes;
}

music::MidiFile fileOfAsset(const Asset& asset) {
    const std::vector<TomlEntry> entries = readToml(asset.text);
    const auto valueOf = [&](const char* key) { return findEntry(entries, key)->value; };
    const Value meter = valueOf("meter");
    music::Song song;
    song.conductor = {music::MidiFile::Event::meter(0, static_cast<int>(meter.asList()[0].asInteger()),
                                                    static_cast<int>(meter.asList()[1].asInteger())),
                      music::MidiFile::Event::tempo(0, 60'000'000 / valueOf("tempo").asInteger())};
    song.parts = {{"melody", 0, static_cast<int>(valueOf("instrument").asInteger()) - 1,
                   notesOfText(valueOf("melody").asString(), 96)},
                  {"chords", 1, 24, notesOfText(valueOf("chords").asString(), 60)}};
    return song.file();
}

}  // namespace

std::vector<std::string> tuneNames() {
    std::vector<std::string> names;
    for (const Asset& file : assetsIn("assets/tunes/")) names.push_back(withoutOrderPrefix(file.stem()));
    return names;
}

std::optional<music::MidiFile> findTune(std::string_view name) {
    for (const Asset& file : assetsIn("assets/tunes/")) {
        if (withoutOrderPrefix(file.stem()) == lowerCase(name.substr(0, 100))) return fileOfAsset(file);
    }
    return std::nullopt;
}

music::MidiFile openTune(const std::string& source) {
    if (auto builtIn = findTune(source)) return std::move(*builtIn);
    if (std::error_code ignored; !std::filesystem::exists(source, ignored) && !Path(source).has_extension())
        throw InputError("{} is no file, and none of the tunes {}", inQuotes(source), join(tuneNames(), ", "));
    return music::openMidi(source);
}

Value tuneValue(const music::MidiFile& file) {
    const std::string bytes = file.bytes();
    if (bytes.size() > maxTuneBytes) throw InputError("a scene holds a tune of up to 1 MiB");
    std::string digits = repackBits(bytes + '\0', 8, 6).substr(0, (4 * bytes.size() + 2) / 3);
    for (char& digit : digits) digit = base64Digits[static_cast<std::size_t>(digit)];
    return std::string(tunePrefix) + digits + std::string((4 - digits.size() % 4) % 4, '=');
}

std::shared_ptr<const music::MidiSequence> sequenceOfTune(const Value& tune) {
    constexpr std::size_t maxCached = 8;
    static std::mutex mutex;
    static std::deque<std::pair<std::string, std::shared_ptr<const music::MidiSequence>>> cache;
    const std::scoped_lock lock(mutex);
    for (const auto& [text, sequence] : cache) {
        if (text == tune.asString()) return sequence;
    }
    cache.emplace_back(tune.asString(), std::make_shared<const music::MidiSequence>(
                                            music::MidiSequence::of(fileOfTune(tune.asString()))));
    if (cache.size() > maxCached) cache.pop_front();
    return cache.back().second;
}

namespace {

Value validateTune(const Parameter& /*parameter*/, const Value& value) {
    if (!value.is<std::string>()) throw InputError("must be the name of a tune, such as \"{}\"", tuneNames().front());
    if (value.asString().empty()) return value;
    const Value tune = value.asString().starts_with(tunePrefix) ? value : Value(lowerCase(trim(value.asString())));
    if (sequenceOfTune(tune)->seconds > 86'000) throw InputError("a tune may last a day at most");
    return tune;
}

std::string describeTune(const Parameter& /*parameter*/) {
    return join(tuneNames(), ", ") + R"(, or "base64:" and a MIDI file)";
}

}  // namespace

const ValueType types::tune{.validate = validateTune, .describe = describeTune, .isAnimatable = false};

}  // namespace descant
