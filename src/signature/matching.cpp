#include "signature/matching.h"

#include <algorithm>
#include <map>

#include "base/assets.h"
#include "base/error.h"
#include "families/presets.h"
#include "math/random.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/note_modulation.h"
#include "scene/toml/toml_reader.h"
#include "signature/series.h"
#include "signature/signature.h"

namespace descant::music {
namespace {

using Pitches = std::vector<int>;

constexpr std::string_view levelDigits = "0123456789ab";
/// An excerpt with fewer notes than this scores as if the missing notes were wrong.
constexpr int minNotes = 32;
constexpr std::size_t maxNotes = 100;
constexpr std::size_t maxParts = 16;

std::string hashOf(const Preset& preset) {
    std::uint64_t hash = 0;
    for (const char letter : preset.text) hash = mixBits(hash, static_cast<std::uint8_t>(letter));
    return fmt::format("{:08x} ", hash >> 32U);
}

std::string levelsOf(const Preset& preset) {
    std::string digits;
    for (const Signature::Note& note : Signature::of(modulated(preset.scene()), Route::Auto, {}).notes)
        digits += levelDigits[static_cast<std::size_t>(note.level)];
    return digits;
}

Pitches pitchesOf(const Preset& preset, const std::vector<TomlEntry>& index) {
    const TomlEntry* known = findEntry(index, preset.name);
    const std::string hash = hashOf(preset);
    const bool isFresh = known != nullptr && known->value.asString().starts_with(hash);
    Pitches pitches;
    for (const char digit : isFresh ? known->value.asString().substr(hash.size()) : levelsOf(preset))
        pitches.push_back(static_cast<int>(levelDigits.find(digit)));
    return pitches;
}

/// The first pitches of a part, prepared for approximate matching in any transposition.
class PitchPattern {
public:
    explicit PitchPattern(const SongNotes& notes) {
        std::map<int, int> uses;
        for (const SongNote& note : std::span(notes).first(std::min(notes.size(), maxNotes))) {
            matchMasks_[note.key] |= Bits{1} << static_cast<unsigned>(count_++);
            commonest_ = std::max(commonest_, {++uses[note.key], note.key});
        }
    }

    [[nodiscard]] double similarityTo(const Pitches& known) const {
        int edits = count_;
        for (int level = 0; level < Signature::levels; ++level)
            edits = std::min(edits, editDistance(known, commonest_.second - level));
        const int lacking = std::max(minNotes - count_, 0);
        const int baseline = count_ - commonest_.first;
        return baseline == 0 ? 0 : std::max(static_cast<double>(baseline - edits) / (baseline + lacking), 0.0);
    }

private:
    __extension__ using Bits = unsigned __int128;
    static_assert(maxNotes <= 128);

    /// The fewest wrong, missing and extra notes between this pattern and any substring of `known` transposed up by
    /// `shift`. This is Myers's bit-parallel algorithm, with one bit for each note: pv and mv mark the vertical
    /// differences of +1 and -1 in the table of distances, and ph and mh the horizontal ones.
    [[nodiscard]] int editDistance(const Pitches& known, int shift) const {
        const Bits last = Bits{1} << static_cast<unsigned>(count_ - 1);
        Bits pv = ~Bits{0};
        Bits mv = 0;
        int edits = count_;
        int fewest = edits;
        for (const int pitch : known) {
            const auto found = matchMasks_.find(pitch + shift);
            const Bits eq = found == matchMasks_.end() ? 0 : found->second;
            const Bits xv = eq | mv;
            const Bits xh = (((eq & pv) + pv) ^ pv) | eq;
            const Bits ph = mv | ~(xh | pv);
            const Bits mh = pv & xh;
            edits += static_cast<int>((ph & last) != 0) - static_cast<int>((mh & last) != 0);
            fewest = std::min(fewest, edits);
            pv = mh << 1U | ~(xv | ph << 1U);
            mv = ph << 1U & xv;
        }
        return fewest;
    }

    int count_ = 0;
    std::map<int, Bits> matchMasks_;  ///< For each pitch, a bit for each note that has it.
    std::pair<int, int> commonest_;   ///< The count of the most frequent pitch, and that pitch.
};

/// The sort key that breaks ties: whether the preset is animated, and how many colouring parameters it changes.
std::pair<bool, std::ptrdiff_t> complexityOf(const std::string& name) {
    const std::vector<Preset> presets = allPresets();
    const Scene scene = std::ranges::find(presets, name, &Preset::name)->scene();
    return {secondsOf(scene) > 0, std::ranges::count_if(scene.parameters(), [&](const Parameter* parameter) {
                return isColouring(*parameter) && scene[*parameter] != parameter->defaultValue;
            })};
}

}  // namespace

std::vector<Match> identify(const Song& song) {
    if (song.parts.empty()) throw InputError("it has no notes");
    std::vector<const Song::Part*> parts;
    parts.reserve(song.parts.size());
    for (const Song::Part& part : song.parts) parts.push_back(&part);
    std::ranges::stable_sort(parts, std::greater(), [](const Song::Part* part) {
        return std::pair(std::min(part->notes.size(), maxNotes - 10), part->channel != drumChannel);
    });
    std::vector<PitchPattern> patterns;
    for (const Song::Part* part : std::span(parts).first(std::min(parts.size(), maxParts))) {
        patterns.emplace_back(part->notes);
        if (const SongNotes top = topVoiceOf(part->notes, song.division); top.size() < part->notes.size())
            patterns.emplace_back(top);
    }

    const std::vector<TomlEntry> index = readToml(asset("assets/signatures.toml").text);
    std::vector<Match> all;
    for (const Preset& preset : allPresets()) {
        Match& match = all.emplace_back(Match{preset.name});
        const Pitches known = pitchesOf(preset, index);
        for (const PitchPattern& pattern : patterns) match.score = std::max(match.score, pattern.similarityTo(known));
    }
    std::ranges::stable_sort(all, std::greater(), &Match::score);
    const auto equals = std::ranges::equal_range(all, all.front().score, std::greater(), &Match::score);
    if (all.front().score < Match::closeScore) return all;
    std::ranges::stable_sort(equals, {}, [](const Match& each) { return complexityOf(each.preset); });
    const auto isAnimation = [](const Match& each) { return complexityOf(each.preset).first; };
    if (!isAnimation(all.front())) all.erase(std::ranges::find_if(equals, isAnimation), equals.end());
    return all;
}

std::string signatureIndex() {
    std::string text =
        "# Written by \"descant list --signatures\": a hash of each preset's file, and its signature's pitches.\n";
    for (const Preset& preset : allPresets())
        text += fmt::format("{} = \"{}{}\"\n", preset.name, hashOf(preset), levelsOf(preset));
    return text;
}

}  // namespace descant::music
