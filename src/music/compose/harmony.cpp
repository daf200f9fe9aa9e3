#include "music/compose/harmony.h"

#include <algorithm>
#include <cmath>

namespace descant::music {
namespace {

constexpr std::size_t maxChords = 12;

double centsUp(const Scale& scale, std::size_t from, std::size_t to) {
    const double cents = scale.degrees[to] - scale.degrees[from];
    return cents < 0 ? cents + scale.period : cents;
}

std::size_t degreeNearest(const Scale& scale, std::size_t root, double cents) {
    std::size_t best = root;
    for (std::size_t degree = 0; degree < scale.degrees.size(); ++degree) {
        if (std::abs(centsUp(scale, root, degree) - cents) < std::abs(centsUp(scale, root, best) - cents))
            best = degree;
    }
    return best;
}

}  // namespace

std::vector<Pitch> scalePitchesOf(const Settings& settings, Voice voice) {
    const Scale& scale = settings.scale;
    const VoiceSettings& range = settings.voices[voice];
    const double tonic = 60 + settings.key + settings.detune;
    const double period = scale.period / 100;
    std::vector<Pitch> pitches;
    Pitch nearest{tonic, 0};
    const auto distanceOutside = [&](const Pitch& pitch) {
        return std::max({range.low - pitch.key, pitch.key - range.high, 0.0});
    };
    for (auto octave = std::lround(std::floor(-tonic / period)); tonic + static_cast<double>(octave) * period < 128;
         ++octave) {
        for (std::size_t degree = 0; degree < scale.degrees.size(); ++degree) {
            const Pitch pitch{tonic + static_cast<double>(octave) * period + scale.degrees[degree] / 100, degree};
            if (pitch.key < 0 || pitch.key > 127) continue;
            // Pitches within 2 cents of the last are skipped, because a tuning may be finer than anyone can hear.
            if (distanceOutside(pitch) < 0.5 && (pitches.empty() || pitch.key > pitches.back().key + 0.02))
                pitches.push_back(pitch);
            if (distanceOutside(pitch) < distanceOutside(nearest)) nearest = pitch;
        }
    }
    if (pitches.empty()) pitches.push_back(nearest);
    return pitches;
}

Harmony::Harmony(const Scale& scale) : scale_(scale) {
    std::vector<Chord> withoutFifth;
    for (std::size_t part = 0; part < maxChords; ++part) {
        const std::size_t root = degreeNearest(scale, 0, scale.period * static_cast<double>(part) / maxChords);
        // With 349 cents and not 350, a minor third wins a tie with a major one, and a second wins one with a fourth.
        const Chord chord{root, degreeNearest(scale, root, 349), degreeNearest(scale, root, 702)};
        std::vector<Chord>& kind =
            root == 0 || std::abs(centsUp(scale, root, chord[2]) - 702) < 45 ? chords_ : withoutFifth;
        if (std::ranges::find(kind, chord) == kind.end()) kind.push_back(chord);
    }
    if (chords_.size() < 2) chords_.insert(chords_.end(), withoutFifth.begin(), withoutFifth.end());
}

double Harmony::suitability(const Chord& chord, const std::vector<double>& melody) const {
    double sum = 0;
    for (std::size_t degree = 0; degree < melody.size(); ++degree) {
        if (melody[degree] == 0) continue;
        const auto clashes = [&](std::size_t chordDegree) { return centsUp(scale_, chordDegree, degree) < 140; };
        if (std::ranges::find(chord, degree) != chord.end()) {
            sum += melody[degree];
        } else if (std::ranges::any_of(chord, clashes)) {
            sum -= melody[degree];
        }
    }
    return sum;
}

std::array<Chord, Harmony::progressionLength> Harmony::progression(
    std::span<const ChordContext, progressionLength> contexts, bool startsOnTonic) const {
    std::array<Chord, progressionLength> chords{};
    for (std::size_t step = 0; step < progressionLength; ++step) {
        double best = -HUGE_VAL;
        for (std::size_t index = 0; index < chords_.size(); ++index) {
            const Chord& chord = chords_[index];
            const double position = (static_cast<double>(index) + 0.5) / static_cast<double>(chords_.size());
            double score =
                0.7 * suitability(chord, contexts[step].melody) - 0.5 * std::abs(position - contexts[step].target);
            for (std::size_t earlier = 0; earlier < step; ++earlier) {
                if (chords[earlier] == chord) score -= earlier + 1 == step ? 3 : 0.8;
            }
            if (index == 0 && step == 0) score += startsOnTonic ? 9 : -3;
            // The next progression may start on the tonic, so this one ends elsewhere, preferably on the dominant.
            if (index == 0 && step + 1 == progressionLength && !startsOnTonic) score -= 3;
            if (chord[0] == chords_[0][2] && step + 1 == progressionLength) score += 0.5;
            if (score > best) {
                best = score;
                chords[step] = chord;
            }
        }
    }
    return chords;
}

}  // namespace descant::music
