#include "music/compose/composer.h"

#include <algorithm>
#include <cmath>

namespace descant::music {
namespace {

/// The General MIDI drum notes for the signs in Rhythm::drumSigns that come before "x".
constexpr std::array drumKeys{36, 38, 37, 39, 42, 44, 46, 51, 70, 54, 49};
/// A "?" in the rhythm of the lead or the drums sounds only if the contour, from 0 to 1, is at least this.
constexpr double optionalNoteThreshold = 0.35;

/// The pitch nearest to `key` among those with one of these scale degrees, or among all if there is no such pitch.
const Pitch& nearestTo(double key, const std::vector<Pitch>& pitches, std::span<const std::size_t> degrees) {
    return *std::ranges::min_element(pitches, {}, [&](const Pitch& pitch) {
        return std::abs(pitch.key - key) + (std::ranges::find(degrees, pitch.degree) == degrees.end() ? 1000 : 0);
    });
}

/// The chord's notes in close position, each as near to `centre` as possible, in rising order.
std::vector<double> voicing(const Chord& chord, const std::vector<Pitch>& pitches, double centre) {
    std::vector<double> keys;
    for (const std::size_t& degree : chord) keys.push_back(nearestTo(centre, pitches, {&degree, 1}).key);
    std::ranges::sort(keys);
    keys.erase(std::ranges::unique(keys).begin(), keys.end());
    return keys;
}

}  // namespace

Score::Score(Settings chosen, std::shared_ptr<const OrbitSequence> sequence)
    : ScoreSource{std::move(chosen), std::move(sequence)},
      harmony(settings.scale),
      energy(*orbit, Source::Step),
      pan(*orbit, Source::X) {
    for (const Voice voice : allVoices) {
        parts.push_back({Contour(*orbit, settings.voices[voice].source), scalePitchesOf(settings, voice)});
    }
}

std::vector<int> Score::channelsOf(Voice voice) const {
    std::vector<int> channels{settings.voices[voice].channel};
    for (int spare = 0; voice == Chords && settings.usesPitchBend && channels.size() < std::tuple_size_v<Chord>;
         ++spare) {
        const bool taken = std::ranges::find(settings.voices, spare, &VoiceSettings::channel) != settings.voices.end();
        if (!taken && spare != drumChannel) channels.push_back(spare);
    }
    return channels;
}

Composer::Composer(std::shared_ptr<const Score> score, Tick origin) : score_(std::move(score)), origin_(origin) {
    for (const Voice voice : allVoices) grids_.emplace_back(settings(), voice, origin);
}

std::size_t Composer::sampleAt(Voice voice, Tick time) const {
    const StepGrid& grid = grids_[voice];
    const auto samplesIn = [&](int bars) {
        return std::max<std::size_t>(static_cast<std::size_t>(std::lround(bars * grid.samplesPerBar())), 1);
    };
    const std::size_t count = grid.countAt(time);
    return score_->orbit->indexAt(settings().repeat == 0 ? count : count % samplesIn(settings().repeat), samplesIn(1));
}

Pitch Composer::pitchAt(Voice voice, Tick time) const {
    const Score::VoiceTables& part = score_->parts[voice];
    return part.pitches[part.contour.pitchIndex(sampleAt(voice, time), part.pitches.size())];
}

Pitch Composer::leadAt(Tick time, ChordCache& cache) const {
    const Pitch plain = pitchAt(Lead, time);
    if (!settings().harmonise || time % ticksPerBeat != 0) return plain;
    return nearestTo(plain.key, score_->parts[Lead].pitches, chordAt(time, cache));
}

Harmony::ChordContext Composer::chordContextOf(std::size_t chordNumber) const {
    constexpr Tick probes = 16;
    const Tick start = grids_[Chords].startOf(chordNumber);
    const Tick length = grids_[Chords].startOf(chordNumber + 1) - start;
    Harmony::ChordContext context{std::vector<double>(settings().scale.degrees.size()),
                                  score_->parts[Chords].contour.at(sampleAt(Chords, start))};
    for (Tick probe = 0; probe < probes; ++probe)
        context.melody[pitchAt(Lead, start + length * probe / probes).degree] += 1.0 / probes;
    return context;
}

Chord Composer::chordAt(Tick time, ChordCache& cache) const {
    const std::size_t count = grids_[Chords].countAt(time);
    const std::size_t number = count / Harmony::progressionLength;
    if (cache.number != number) {
        std::array<Harmony::ChordContext, Harmony::progressionLength> contexts;
        for (std::size_t index = 0; index < contexts.size(); ++index)
            contexts[index] = chordContextOf(number * contexts.size() + index);
        cache = {number, score_->harmony.progression(contexts, number % 2 == 0)};
    }
    return cache.chords[count % Harmony::progressionLength];
}

// A repeated lead note is tied to the one before. So that a long note does not die away, it is played again at every
// second bar line once it has lasted a bar.
bool Composer::isTied(std::size_t count, ChordCache& cache) const {
    const StepGrid& grid = grids_[Lead];
    const Tick start = grid.startOf(count);
    const double key = leadAt(start, cache).key;
    const auto isSame = [&](std::size_t other) { return leadAt(grid.startOf(other), cache).key == key; };
    if (count == 0 || !isSame(count - 1)) return false;
    const Tick bar = settings().ticksPerBar();
    if (start / (2 * bar) == grid.startOf(count - 1) / (2 * bar)) return true;
    for (std::size_t earlier = grid.countAt(start - bar); earlier < count; ++earlier) {
        if (!isSame(earlier)) return true;
    }
    return false;
}

Note Composer::makeNote(const Slot& slot, Voice voice, double key) const {
    const VoiceSettings& voiceSettings = settings().voices[voice];
    const std::size_t sample = sampleAt(voice, slot.start);
    const double energy = score_->energy.at(sample);
    double velocity = voice == Lead ? 64 + 34 * energy : 66 + 14 * energy;
    if (slot.accented) velocity += voice == Lead ? 14 : 24;
    if (slot.sign == 'o' && voice != Drums) velocity -= 8;
    const Tick start = swung(slot.start, settings());
    const auto length = static_cast<double>(swung(slot.start + slot.length, settings()) - start);
    return {.start = start,
            .end = start + std::max<Tick>(std::llround(length * voiceSettings.length), 1),
            .voice = voice,
            .channel = voiceSettings.channel,
            .key = key,
            .velocity = static_cast<int>(velocity),
            .pan = voice == Lead ? static_cast<int>(40 + 48 * score_->pan.at(sample)) : 64,
            .sample = sample};
}

void Composer::addLead(Slot slot, ChordCache& cache, std::vector<Note>& notes) const {
    if (settings().voices[Lead].rhythm.layers.empty()) {
        std::size_t count = grids_[Lead].countAt(slot.start);
        if (isTied(count, cache)) return;
        while (isTied(count + 1, cache)) ++count;
        slot.length = grids_[Lead].startOf(count + 1) - slot.start;
    }
    if (slot.sign == '?' && score_->energy.at(sampleAt(Lead, slot.start)) < optionalNoteThreshold) return;
    notes.push_back(makeNote(slot, Lead, leadAt(slot.start, cache).key));
}

void Composer::addBass(const Slot& slot, ChordCache& cache, std::vector<Note>& notes) const {
    const Score::VoiceTables& part = score_->parts[Bass];
    const Chord chord = chordAt(slot.start, cache);
    const double root = nearestTo(part.pitches.front().key + 6, part.pitches, std::span(chord).first(1)).key;
    // The orbit chooses from a fourth below the root to an octave above.
    const double target = root - 5 + 17 * part.contour.at(sampleAt(Bass, slot.start));
    double key = root;
    if (slot.sign == 'o') key = nearestTo(target, part.pitches, std::span(chord).subspan(1)).key;
    if (slot.sign == '?') key = nearestTo(target, part.pitches, {}).key;
    notes.push_back(makeNote(slot, Bass, key));
}

void Composer::addChord(const Slot& slot, ChordCache& cache, std::vector<Note>& notes) const {
    const Score::VoiceTables& part = score_->parts[Chords];
    const double height = 0.35 + 0.3 * part.contour.at(sampleAt(Chords, slot.start));
    const std::vector<double> keys = voicing(chordAt(slot.start, cache), part.pitches,
                                             std::lerp(part.pitches.front().key, part.pitches.back().key, height));
    const std::vector<int> channels = score_->channelsOf(Chords);
    constexpr std::array<std::size_t, 4> upAndDown{0, 1, 2, 1};
    const std::size_t single = slot.sign == 'o' ? upAndDown[slot.index % upAndDown.size()] % keys.size()
                                                : part.contour.pitchIndex(sampleAt(Lead, slot.start), keys.size());
    for (std::size_t index = 0; index < keys.size(); ++index) {
        if (slot.sign != 'x' && index != single) continue;
        notes.push_back(makeNote(slot, Chords, keys[index]));
        notes.back().channel = channels[index % channels.size()];
    }
}

void Composer::addDrum(const Slot& slot, std::vector<Note>& notes) const {
    const VoiceSettings& voiceSettings = settings().voices[Drums];
    const double height = score_->parts[Drums].contour.at(sampleAt(Drums, slot.start));
    if (slot.sign == '?' && height < optionalNoteThreshold) return;
    const std::size_t named = Rhythm::drumSigns.find(slot.sign);
    const double key = named < drumKeys.size() ? drumKeys[named]
                                               : std::round(std::lerp(voiceSettings.low, voiceSettings.high, height));
    const Slot hit{slot.start, std::min(slot.length, ticksPerBeat / 4), slot.sign, slot.accented};
    notes.push_back(makeNote(hit, Drums, key));
}

std::vector<Note> Composer::bar(Tick number) const {
    std::vector<Note> notes;
    ChordCache cache;
    for (const Voice voice : allVoices) {
        if (settings().voices[voice].mute || score_->orbit->points.empty()) continue;
        for (const Slot& slot : grids_[voice].inBar(number)) {
            if (voice == Lead) addLead(slot, cache, notes);
            if (voice == Bass) addBass(slot, cache, notes);
            if (voice == Chords) addChord(slot, cache, notes);
            if (voice == Drums) addDrum(slot, notes);
        }
    }
    std::ranges::stable_sort(notes, {}, &Note::start);
    return notes;
}

std::vector<Note> Composer::during(Tick from, Tick to) const {
    // No note lasts longer than three bars and one sample, which limits how far back to look.
    const Tick length = settings().ticksPerBar();
    Tick earliest = from - 3 * length;
    for (const StepGrid& grid : grids_) earliest = std::min(earliest, grid.startOf(grid.countAt(from)));
    std::vector<Note> notes;
    for (Tick number = std::max<Tick>(earliest, 0) / length; number * length < to; ++number) {
        for (const Note& note : bar(number)) {
            if (note.end > from && note.start < to) notes.push_back(note);
        }
    }
    return notes;
}

}  // namespace descant::music
