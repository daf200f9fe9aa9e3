#include "music/variation/accompaniment.h"

#include <algorithm>
#include <cmath>

namespace descant::music {
namespace {

/// The cost of each interval between two voices, by semitones. Thirds and sixths are best; octaves and fifths are dull.
constexpr std::array<double, 12> intervalCost{1.2, 9, 5, 0, 0, 2, 7, 0.8, 0, 0, 5, 9};
/// A long held note gets chords for at most this many bars.
constexpr int maxHeldBars = 4;

int atOrAbove(int pitchClass, int lowest) {
    return lowest + ((pitchClass - lowest) % 12 + 12) % 12;
}

double overlapOf(const SongNote& note, Tick from, Tick to) {
    return static_cast<double>(std::min(note.end, to) - std::max(note.start, from)) / static_cast<double>(to - from);
}

double clashOf(int key, std::span<const SongNote> above, Tick from, Tick to) {
    double cost = 0;
    for (const SongNote& note : above) {
        const double weight = overlapOf(note, from, to) + static_cast<double>(note.start <= from);
        cost += weight *
                (intervalCost[static_cast<std::size_t>(std::abs(note.key - key) % 12)] + (key > note.key - 3 ? 4 : 0));
    }
    return cost;
}

/// The cost of two voices moving in the same direction, which is highest if they arrive at a fifth or an octave.
double costOfParallel(int lowFrom, int lowTo, int highFrom, int highTo) {
    if ((lowTo - lowFrom) * (highTo - highFrom) <= 0) return 0;
    const int interval = std::abs(highTo - lowTo) % 12;
    return interval == 0 || interval == 7 ? 6 : 0.8;
}

}  // namespace

Accompaniment::Accompaniment(const Theme& theme, const SongNotes& melody) : key_(theme.key), melody_(melody) {
    double keys = 0;
    for (const SongNote& note : melody) {
        keys += note.key;
        meanVelocity_ += note.velocity / static_cast<double>(melody.size());
        Tick at = spans_.empty() ? note.start : std::max(note.start, spans_.back().end);
        for (int held = 0; held < maxHeldBars && at < note.end - theme.song.division / 8; ++held) {
            const Bar bar = theme.bars.at(at);
            at = bar.end;
            // An upbeat gets no accompaniment.
            const bool isUpbeat = 2 * melody.front().start >= bar.start + bar.end && melody.back().start >= bar.end;
            if (bar.start < 0 || isUpbeat) continue;
            const Tick pulses = (bar.end - bar.start) / bar.pulse;
            const Tick middle = bar.start + pulses / 2 * bar.pulse;
            const bool splits = pulses % 2 == 0 && pulses > 0 && bar.end - bar.start >= 3 * Tick{theme.song.division};
            if (splits) spans_.push_back({{bar.start, middle, bar.pulse, bar.isCompound}});
            spans_.push_back({{splits ? middle : bar.start, bar.end, bar.pulse, bar.isCompound}});
        }
    }
    meanKey_ = std::clamp(static_cast<int>(keys / static_cast<double>(melody.size())), 55, 84);
    chooseChords();
}

bool Accompaniment::isInChord(int key, std::size_t degree) const {
    return key % 12 == pitchClassOf(degree) || key % 12 == pitchClassOf(degree + 2) ||
           key % 12 == pitchClassOf(degree + 4);
}

std::span<const SongNote> Accompaniment::during(Tick from, Tick to) const {
    return {std::ranges::upper_bound(melody_, from, {}, &SongNote::end),
            std::ranges::lower_bound(melody_, to, {}, &SongNote::start)};
}

int Accompaniment::scaledVelocity(double fraction) const {
    return std::max(static_cast<int>(fraction * meanVelocity_), 1);
}

// The Viterbi algorithm finds the sequence of chords with the highest total score.
void Accompaniment::chooseChords() {
    constexpr std::array<double, 7> commonness{0.25, 0, -0.05, 0.12, 0.15, 0.05, 0};
    // The bonus for a change of chord, indexed by the number of degrees by which the root rises.
    constexpr std::array<double, 7> progression{0, 0.08, -0.1, 0.15, 0.05, 0.05, 0};
    std::array<double, 7> scores{};
    std::vector<std::array<std::size_t, 7>> cameFrom;
    for (const ChordSpan& span : spans_) {
        const std::array before = scores;
        auto& from = cameFrom.emplace_back();
        for (std::size_t degree = 0; degree < 7; ++degree) {
            const auto arriving = [&](std::size_t last) { return before[last] + progression[(degree + 7 - last) % 7]; };
            for (std::size_t last = 0; last < 7; ++last) {
                if (arriving(last) > arriving(from[degree])) from[degree] = last;
            }
            const bool hasPerfectFifth = (pitchClassOf(degree + 4) - pitchClassOf(degree) + 12) % 12 == 7;
            const bool isEnd = &span == &spans_.front() || &span == &spans_.back();
            scores[degree] = arriving(from[degree]) + commonness[degree] - (hasPerfectFifth ? 0 : 2) +
                             (isEnd && degree == 0 ? 0.7 : 0);
            for (const SongNote& note : during(span.start, span.end)) {
                const double weight = overlapOf(note, span.start, span.end) + (note.start <= span.start ? 0.3 : 0);
                if (isInChord(note.key, degree)) scores[degree] += 1.5 * weight;
                if (!isInChord(note.key, degree) && isInChord(note.key + 11, degree)) scores[degree] -= weight;
            }
        }
    }
    auto degree = static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
    for (std::size_t at = spans_.size(); at-- > 0; degree = cameFrom[at][degree]) spans_[at].degree = degree;
}

SongNotes Accompaniment::counterMelody() const {
    SongNotes line;
    int lastAbove = meanKey_;
    for (const ChordSpan& span : spans_) {
        for (Tick from = span.start; from < span.end; from += span.pulse) {
            const Tick to = std::min(from + span.pulse, span.end);
            const std::span<const SongNote> above = during(from, to);
            const int over = above.empty() ? lastAbove : above.front().key;
            const int last = line.empty() ? meanKey_ - 9 : line.back().key;
            const bool mayHold = from != span.start;
            const bool shouldHold = mayHold && (above.size() > 1 || &span == &spans_.back());
            std::pair best(HUGE_VAL, last);
            for (int key = meanKey_ - 19; key <= meanKey_ + 2; ++key) {
                if (!key_.contains(key)) continue;
                double cost = 0.35 * std::abs(key - last) + 0.08 * std::abs(key - meanKey_ + 9) +
                              (isInChord(key, span.degree) ? 0 : 2.5 - static_cast<double>(mayHold));
                cost += clashOf(key, above, from, to) + costOfParallel(last, key, lastAbove, over);
                if (key == last) cost += shouldHold ? -1 : 1.5;
                best = std::min(best, {cost, key});
            }
            if (best.second == last && mayHold) {
                line.back().end = to;
            } else {
                line.push_back({from, to, best.second, scaledVelocity(0.72)});
            }
            lastAbove = above.empty() ? over : above.back().key;
        }
    }
    return line;
}

SongNotes Accompaniment::chords() const {
    constexpr std::array<std::size_t, 4> pattern{0, 1, 2, 1};
    SongNotes notes;
    for (const ChordSpan& span : spans_) {
        std::array<int, 3> chord{};
        for (std::size_t at = 0; at < 3; ++at) chord[at] = atOrAbove(pitchClassOf(span.degree + 2 * at), meanKey_ - 17);
        std::ranges::sort(chord);
        if (&span == &spans_.back()) {
            for (const int key : chord) notes.push_back({span.start, span.end, key, scaledVelocity(0.6)});
            break;
        }
        // A dotted beat is divided into three notes.
        const Tick parts = span.isCompound ? 3 : 2;
        for (Tick step = 0, at = span.start; at < span.end; at = span.start + ++step * span.pulse / parts) {
            const Tick end = std::min(span.start + (step + 1) * span.pulse / parts, span.end);
            const int key = chord[pattern[static_cast<std::size_t>(step % 4)]];
            if (end > at) notes.push_back({at, end, key, scaledVelocity(step % parts == 0 ? 0.64 : 0.54)});
        }
    }
    return notes;
}

SongNotes Accompaniment::bass() const {
    SongNotes notes;
    for (const ChordSpan& span : spans_) {
        // When a chord repeats, the bass moves from its root to its fifth.
        const bool repeats =
            !notes.empty() && notes.back().key % 12 == pitchClassOf(span.degree) && &span != &spans_.back();
        notes.push_back(
            {span.start, span.end, atOrAbove(pitchClassOf(span.degree + (repeats ? 4 : 0)), 36), scaledVelocity(0.85)});
    }
    return notes;
}

}  // namespace descant::music
