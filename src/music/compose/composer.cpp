#include "music/compose/composer.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace descant::music {
namespace {

/// The General MIDI drum notes for the signs in Rhythm::drumSigns that come before "x".
constexpr std::array drumKeys{36, 38, 37, 39, 42, 44, 46, 51, 70, 54, 49};
/// A "?" in the rhythm of the lead or the drums sounds only if the contour, from 0 to 1, is at least this.
constexpr double livelyStep = 0.35;

/// The pitch nearest to `key` among those with one of these scale degrees, or among all if there is no such pitch.
const Pitch& nearestTo(double key, const std::vector<Pitch>& ladder, std::span<const std::size_t> degrees) {
    return *std::ranges::min_element(ladder, {}, [&](const Pitch& pitch) {
        return std::abs(pitch.key - key) + (std::ranges::find(degrees, pitch.degree) == degrees.end() ? 1000 : 0);
    });
}

/// The chord's notes in close position, each as near to `centre` as possible, in rising order.
std::vector<double> voicing(const Chord& chord, const std::vector<Pitch>& ladder, double centre) {
    std::vector<double> keys;
    for (const std::size_t& degree : chord) keys.push_back(nearestTo(centre, ladder, {&degree, 1}).key);
    std::ranges::sort(keys);
    keys.erase(std::ranges::unique(keys).begin(), keys.end());
    return keys;
}

}  // namespace

Score::Score(Settings chosen, std::shared_ptr<const OrbitSequence> heard)
    : ScoreSource{std::move(chosen), std::move(heard)},
      harmony(settings.scale),
      energy(*passage, Source::Step),
      side(*passage, Source::X) {
    for (const Voice voice : allVoices) {
        parts.push_back({Contour(*passage, settings.voices[voice].source), ladderOf(settings, voice)});
    }
}

std::vector<int> Score::channelsOf(Voice voice) const {
    std::vector<int> channels{settings.voices[voice].channel};
    for (int spare = 0; voice == Chords && settings.bends && channels.size() < std::tuple_size_v<Chord>; ++spare) {
        const bool taken = std::ranges::find(settings.voices, spare, &VoiceSettings::channel) != settings.voices.end();
        if (!taken && spare != drumChannel) channels.push_back(spare);
    }
    return channels;
}

Composer::Composer(std::shared_ptr<const Score> material, Tick origin)
    : material_(std::move(material)), origin_(origin) {
    for (const Voice voice : allVoices) slots_.emplace_back(settings(), voice, origin);
}

std::size_t Composer::sampleAt(Voice voice, Tick time) const {
    const StepGrid& slots = slots_[voice];
    const auto samplesIn = [&](int bars) {
        return std::max<std::size_t>(static_cast<std::size_t>(std::lround(bars * slots.samplesPerBar())), 1);
    };
    const std::size_t count = slots.countAt(time);
    return material_->passage->indexAt(settings().repeat == 0 ? count : count % samplesIn(settings().repeat),
                                       samplesIn(1));
}

Pitch Composer::pitchAt(Voice voice, Tick time) const {
    const Score::Part& part = material_->parts[voice];
    return part.ladder[part.contour.rung(sampleAt(voice, time), part.ladder.size())];
}

Pitch Composer::leadAt(Tick time, Line& line) const {
    const Pitch own = pitchAt(Lead, time);
    if (!settings().harmonise || time % ticksPerBeat != 0) return own;
    return nearestTo(own.key, material_->parts[Lead].ladder, chordAt(time, line));
}

Harmony::Span Composer::spanOf(std::size_t chordNumber) const {
    constexpr Tick looks = 16;
    const Tick start = slots_[Chords].startOf(chordNumber);
    const Tick length = slots_[Chords].startOf(chordNumber + 1) - start;
    Harmony::Span span{std::vector<double>(settings().scale.degrees.size()),
                       material_->parts[Chords].contour.at(sampleAt(Chords, start))};
    for (Tick look = 0; look < looks; ++look)
        span.melody[pitchAt(Lead, start + length * look / looks).degree] += 1.0 / looks;
    return span;
}

Chord Composer::chordAt(Tick time, Line& line) const {
    const std::size_t count = slots_[Chords].countAt(time);
    const std::size_t number = count / Harmony::chordsInLine;
    if (line.number != number) {
        std::array<Harmony::Span, Harmony::chordsInLine> spans;
        for (std::size_t place = 0; place < spans.size(); ++place) spans[place] = spanOf(number * spans.size() + place);
        line = {number, material_->harmony.line(spans, number % 2 == 0)};
    }
    return line.chords[count % Harmony::chordsInLine];
}

// A repeated lead note is tied to the one before. So that a long note does not die away, it is played again at every
// second bar line once it has lasted a bar.
bool Composer::isTied(std::size_t count, Line& line) const {
    const StepGrid& slots = slots_[Lead];
    const Tick start = slots.startOf(count);
    const double key = leadAt(start, line).key;
    const auto isSame = [&](std::size_t other) { return leadAt(slots.startOf(other), line).key == key; };
    if (count == 0 || !isSame(count - 1)) return false;
    const Tick bar = settings().ticksPerBar();
    if (start / (2 * bar) == slots.startOf(count - 1) / (2 * bar)) return true;
    for (std::size_t earlier = slots.countAt(start - bar); earlier < count; ++earlier) {
        if (!isSame(earlier)) return true;
    }
    return false;
}

Note Composer::noteIn(const Slot& slot, Voice voice, double key) const {
    const VoiceSettings& own = settings().voices[voice];
    const std::size_t sample = sampleAt(voice, slot.start);
    const double energy = material_->energy.at(sample);
    double velocity = voice == Lead ? 64 + 34 * energy : 66 + 14 * energy;
    if (slot.accented) velocity += voice == Lead ? 14 : 24;
    if (slot.sign == 'o' && voice != Drums) velocity -= 8;
    const Tick start = swung(slot.start, settings());
    const auto length = static_cast<double>(swung(slot.start + slot.length, settings()) - start);
    return {.start = start,
            .end = start + std::max<Tick>(std::llround(length * own.length), 1),
            .voice = voice,
            .channel = own.channel,
            .key = key,
            .velocity = static_cast<int>(velocity),
            .pan = voice == Lead ? static_cast<int>(40 + 48 * material_->side.at(sample)) : 64,
            .sample = sample};
}

void Composer::addLead(Slot slot, Line& line, std::vector<Note>& notes) const {
    if (settings().voices[Lead].rhythm.layers.empty()) {
        std::size_t count = slots_[Lead].countAt(slot.start);
        if (isTied(count, line)) return;
        while (isTied(count + 1, line)) ++count;
        slot.length = slots_[Lead].startOf(count + 1) - slot.start;
    }
    if (slot.sign == '?' && material_->energy.at(sampleAt(Lead, slot.start)) < livelyStep) return;
    notes.push_back(noteIn(slot, Lead, leadAt(slot.start, line).key));
}

void Composer::addBass(const Slot& slot, Line& line, std::vector<Note>& notes) const {
    const Score::Part& part = material_->parts[Bass];
    const Chord chord = chordAt(slot.start, line);
    const double root = nearestTo(part.ladder.front().key + 6, part.ladder, std::span(chord).first(1)).key;
    // The orbit chooses from a fourth below the root to an octave above.
    const double wish = root - 5 + 17 * part.contour.at(sampleAt(Bass, slot.start));
    double key = root;
    if (slot.sign == 'o') key = nearestTo(wish, part.ladder, std::span(chord).subspan(1)).key;
    if (slot.sign == '?') key = nearestTo(wish, part.ladder, {}).key;
    notes.push_back(noteIn(slot, Bass, key));
}

void Composer::addChord(const Slot& slot, Line& line, std::vector<Note>& notes) const {
    const Score::Part& part = material_->parts[Chords];
    const double height = 0.35 + 0.3 * part.contour.at(sampleAt(Chords, slot.start));
    const std::vector<double> keys = voicing(chordAt(slot.start, line), part.ladder,
                                             std::lerp(part.ladder.front().key, part.ladder.back().key, height));
    const std::vector<int> channels = material_->channelsOf(Chords);
    constexpr std::array<std::size_t, 4> upAndDown{0, 1, 2, 1};
    const std::size_t single = slot.sign == 'o' ? upAndDown[slot.place % upAndDown.size()] % keys.size()
                                                : part.contour.rung(sampleAt(Lead, slot.start), keys.size());
    for (std::size_t tone = 0; tone < keys.size(); ++tone) {
        if (slot.sign != 'x' && tone != single) continue;
        notes.push_back(noteIn(slot, Chords, keys[tone]));
        notes.back().channel = channels[tone % channels.size()];
    }
}

void Composer::addDrum(const Slot& slot, std::vector<Note>& notes) const {
    const VoiceSettings& own = settings().voices[Drums];
    const double height = material_->parts[Drums].contour.at(sampleAt(Drums, slot.start));
    if (slot.sign == '?' && height < livelyStep) return;
    const std::size_t named = Rhythm::drumSigns.find(slot.sign);
    const double key = named < drumKeys.size() ? drumKeys[named] : std::round(std::lerp(own.low, own.high, height));
    const Slot hit{slot.start, std::min(slot.length, ticksPerBeat / 4), slot.sign, slot.accented};
    notes.push_back(noteIn(hit, Drums, key));
}

std::vector<Note> Composer::bar(Tick number) const {
    std::vector<Note> notes;
    Line line;
    for (const Voice voice : allVoices) {
        if (settings().voices[voice].mute || material_->passage->points.empty()) continue;
        for (const Slot& slot : slots_[voice].inBar(number)) {
            if (voice == Lead) addLead(slot, line, notes);
            if (voice == Bass) addBass(slot, line, notes);
            if (voice == Chords) addChord(slot, line, notes);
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
    for (const StepGrid& slots : slots_) earliest = std::min(earliest, slots.startOf(slots.countAt(from)));
    std::vector<Note> notes;
    for (Tick number = std::max<Tick>(earliest, 0) / length; number * length < to; ++number) {
        for (const Note& note : bar(number)) {
            if (note.end > from && note.start < to) notes.push_back(note);
        }
    }
    return notes;
}

}  // namespace descant::music
