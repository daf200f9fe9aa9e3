#include "signature/matching.h"

#include <algorithm>
#include <map>

#include "base/assets.h"
#include "base/error.h"
#include "families/presets.h"
#include "math/random.h"
#include "music/note_modulation.h"
#include "scene/animation/evaluate.h"
#include "scene/file/toml_reader.h"
#include "signature/series.h"
#include "signature/signature.h"

namespace descant::music {
namespace {

using Pitches = std::vector<int>;

constexpr std::string_view levelDigits = "0123456789ab";
/// An excerpt with fewer notes than this scores as if the missing notes were wrong.
constexpr int fewestToTell = 32;
constexpr std::size_t mostHeard = 100;
constexpr std::size_t mostPartsHeard = 16;

std::string stampOf(const Preset& preset) {
    std::uint64_t hash = 0;
    for (const char letter : preset.text) hash = mixBits(hash, static_cast<std::uint8_t>(letter));
    return fmt::format("{:08x} ", hash >> 32U);
}

std::string levelsOf(const Preset& preset) {
    std::string digits;
    for (const Signature::Stroke& stroke : Signature::of(steered(preset.scene()), Route::Auto, {}).strokes)
        digits += levelDigits[static_cast<std::size_t>(stroke.level)];
    return digits;
}

Pitches pitchesOf(const Preset& preset, const std::vector<TomlEntry>& index) {
    const TomlEntry* known = findEntry(index, preset.name);
    const std::string stamp = stampOf(preset);
    const bool isFresh = known != nullptr && known->value.asString().starts_with(stamp);
    Pitches pitches;
    for (const char digit : isFresh ? known->value.asString().substr(stamp.size()) : levelsOf(preset))
        pitches.push_back(static_cast<int>(levelDigits.find(digit)));
    return pitches;
}

/// The first pitches of a part, prepared for approximate matching in any transposition.
class Phrase {
public:
    explicit Phrase(const SongNotes& tones) {
        std::map<int, int> uses;
        for (const SongNote& tone : std::span(tones).first(std::min(tones.size(), mostHeard))) {
            places_[tone.key] |= Bits{1} << static_cast<unsigned>(count_++);
            commonest_ = std::max(commonest_, {++uses[tone.key], tone.key});
        }
    }

    [[nodiscard]] double likenessTo(const Pitches& known) const {
        int slips = count_;
        for (int level = 0; level < Signature::levels; ++level)
            slips = std::min(slips, slipsFrom(known, commonest_.second - level));
        const int lacking = std::max(fewestToTell - count_, 0);
        const int ofOneNote = count_ - commonest_.first;
        return ofOneNote == 0 ? 0 : std::max(static_cast<double>(ofOneNote - slips) / (ofOneNote + lacking), 0.0);
    }

private:
    __extension__ using Bits = unsigned __int128;
    static_assert(mostHeard <= 128);

    /// The fewest wrong, missing and extra notes between this pattern and any substring of `known` transposed up by
    /// `shift`. This is Myers's bit-parallel algorithm, with one bit for each note: pv and mv mark the vertical
    /// differences of +1 and -1 in the table of distances, and ph and mh the horizontal ones.
    [[nodiscard]] int slipsFrom(const Pitches& known, int shift) const {
        const Bits last = Bits{1} << static_cast<unsigned>(count_ - 1);
        Bits rises = ~Bits{0};
        Bits falls = 0;
        int slips = count_;
        int fewest = slips;
        for (const int pitch : known) {
            const auto found = places_.find(pitch + shift);
            const Bits same = found == places_.end() ? 0 : found->second;
            const Bits down = same | falls;
            const Bits across = (((same & rises) + rises) ^ rises) | same;
            const Bits gains = falls | ~(across | rises);
            const Bits losses = rises & across;
            slips += static_cast<int>((gains & last) != 0) - static_cast<int>((losses & last) != 0);
            fewest = std::min(fewest, slips);
            rises = losses << 1U | ~(down | gains << 1U);
            falls = gains << 1U & down;
        }
        return fewest;
    }

    int count_ = 0;
    std::map<int, Bits> places_;  ///< For each pitch, a bit for each note that has it.
    std::pair<int, int> commonest_;  ///< The count of the most frequent pitch, and that pitch.
};

/// The sort key that breaks ties: whether the preset is animated, and how many colouring parameters it changes.
std::pair<bool, std::ptrdiff_t> fancinessOf(const std::string& name) {
    const std::vector<Preset> presets = allPresets();
    const Scene scene = std::ranges::find(presets, name, &Preset::name)->scene();
    return {secondsOf(scene) > 0, std::ranges::count_if(scene.parameters(), [&](const Parameter* key) {
                return isColouring(*key) && scene[*key] != key->defaultValue;
            })};
}

}  // namespace

std::vector<Match> identify(const Song& song) {
    if (song.parts.empty()) throw InputError("it has no notes");
    std::vector<const Song::Part*> parts;
    parts.reserve(song.parts.size());
    for (const Song::Part& part : song.parts) parts.push_back(&part);
    std::ranges::stable_sort(parts, std::greater(), [](const Song::Part* part) {
        return std::pair(std::min(part->tones.size(), mostHeard - 10), part->channel != drumChannel);
    });
    std::vector<Phrase> phrases;
    for (const Song::Part* part : std::span(parts).first(std::min(parts.size(), mostPartsHeard))) {
        phrases.emplace_back(part->tones);
        if (const SongNotes top = topVoiceOf(part->tones, song.division); top.size() < part->tones.size())
            phrases.emplace_back(top);
    }

    const std::vector<TomlEntry> index = readToml(asset("assets/signatures.toml").text);
    std::vector<Match> all;
    for (const Preset& preset : allPresets()) {
        Match& likeness = all.emplace_back(Match{preset.name});
        const Pitches known = pitchesOf(preset, index);
        for (const Phrase& phrase : phrases) likeness.score = std::max(likeness.score, phrase.likenessTo(known));
    }
    std::ranges::stable_sort(all, std::greater(), &Match::score);
    const auto equals = std::ranges::equal_range(all, all.front().score, std::greater(), &Match::score);
    if (all.front().score < Match::close) return all;
    std::ranges::stable_sort(equals, {}, [](const Match& each) { return fancinessOf(each.preset); });
    const auto moves = [](const Match& each) { return fancinessOf(each.preset).first; };
    if (!moves(all.front())) all.erase(std::ranges::find_if(equals, moves), equals.end());
    return all;
}

std::string signatureIndex() {
    std::string text =
        "# Written by \"descant list --signatures\": a hash of each preset's file, and its signature's pitches.\n";
    for (const Preset& preset : allPresets())
        text += fmt::format("{} = \"{}{}\"\n", preset.name, stampOf(preset), levelsOf(preset));
    return text;
}

}  // namespace descant::music
