#include "music/variation/crossover.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "math/random.h"

namespace descant::music {
namespace {

/// The unit of quantised time, 1/48 of a beat. Sixteenths, thirty-seconds and their triplets are all multiples of it.
using Cell = std::int64_t;
constexpr Cell cellsPerBeat = 48;
constexpr Cell sixteenth = cellsPerBeat / 4;
constexpr Cell geneCount = 8;

/// A note as it would be written in sheet music.
struct QuantisedNote {
    Cell start = 0;
    Cell length = 0;
    Cell rest = 0;  ///< The length of the rest that follows the note.
};

/// Snaps a time to the coarsest rhythmic grid that has a line near it.
Cell nearestCell(double cells) {
    for (const auto& [grid, tolerance] :
         {std::pair{12.0, 2.5}, {16.0, 1.5}, {6.0, 1.2}, {8.0, 1.2}, {3.0, 0.6}, {4.0, 0.6}}) {
        if (std::abs(std::remainder(cells, grid)) <= tolerance) return std::llround(grid * std::round(cells / grid));
    }
    return std::llround(cells);
}

Tick tickOfCell(Cell cell, const Theme& theme) {
    return (cell * theme.song.division + cellsPerBeat / 2) / cellsPerBeat;
}

std::vector<QuantisedNote> quantise(const Theme& theme) {
    const auto cellsOf = [&](Tick tick) { return static_cast<double>(tick) * cellsPerBeat / theme.song.division; };
    std::vector<QuantisedNote> quantised;
    for (const SongNote& note : theme.melody)
        quantised.push_back(
            {std::max(nearestCell(cellsOf(note.start)), quantised.empty() ? 0 : quantised.back().start + 1)});
    for (std::size_t at = 0; at < quantised.size(); ++at) {
        const double end = cellsOf(theme.melody[at].end);
        const Cell rounded =
            std::max<Cell>(sixteenth * std::llround(std::ceil((end - 1) / sixteenth)), quantised[at].start + 1);
        const Cell next = at + 1 < quantised.size() ? quantised[at + 1].start : rounded;
        // A short silence is articulation, and not a written rest.
        const bool isExact = std::abs(static_cast<double>(rounded) - end) <= 1;
        const Cell written = next - rounded >= (isExact ? sixteenth : 2 * sixteenth) ? rounded : next;
        quantised[at].length = written - quantised[at].start;
        quantised[at].rest = next - written;
    }
    return quantised;
}

/// Breeds note lengths for one bar by uniform crossover. A length is eight genes (bits), with one set for each unit.
class RhythmCrossover {
public:
    RhythmCrossover(std::span<const QuantisedNote> bar, Random random) : bar_(bar), random_(random) {
        for (const QuantisedNote& note : bar) grid_ = std::gcd(grid_, note.length);
        unit_ = grid_;
        while (std::ranges::max(bar, {}, &QuantisedNote::length).length > geneCount * unit_) unit_ *= 2;
    }

    std::vector<Cell> offspring() {
        std::vector<Cell> lengths(bar_.size());
        std::ranges::generate(lengths, [&] { return child(); });
        return lengths;
    }

    /// Breeds lengths that keep the bar's total, with every note starting before `end`. Of the first few that fit and
    /// differ from the original, it returns the least syncopated. If there are none, it returns the original.
    std::vector<Cell> fittingOffspring(Cell barStart, Cell end, Cell pulse) {
        constexpr int enough = 6;
        std::vector<Cell> old;
        for (const QuantisedNote& note : bar_) old.push_back(note.length);
        std::pair best(HUGE_VAL, old);
        for (int tried = 0, exact = 0; tried < 200 && exact < enough; ++tried) {
            std::vector<Cell> lengths = offspring();
            const Cell excess = std::reduce(lengths.begin(), lengths.end()) - std::reduce(old.begin(), old.end());
            exact += static_cast<int>(excess == 0);
            Cell& longest = *std::ranges::max_element(lengths);
            longest -= excess;
            double cost = 100.0 * static_cast<double>(std::abs(excess));
            bool fits = longest >= std::ranges::min(old) && lengths != old;
            Cell start = bar_.front().start;
            for (std::size_t at = 0; at < lengths.size() && fits; start += lengths[at] + bar_[at].rest, ++at) {
                const Cell phase = ((start - barStart) % pulse + pulse) % pulse;
                cost += static_cast<double>(phase != 0 && phase + lengths[at] > pulse);
                fits = start < end;
            }
            if (fits && cost < best.first) best = {cost, lengths};
        }
        return best.second;
    }

private:
    [[nodiscard]] unsigned genesOf(Cell length) const {
        return (1U << static_cast<unsigned>(std::max<Cell>((length + unit_ / 2) / unit_, 1))) - 1;
    }

    Cell child() {
        if (bar_.size() == 1) return bar_.front().length;
        const std::size_t first = random_.bits() % bar_.size();
        const Cell mother = bar_[first].length;
        const Cell father = bar_[(first + 1 + random_.bits() % (bar_.size() - 1)) % bar_.size()].length;
        const auto fromMother = static_cast<unsigned>(random_.bits());
        const unsigned childGenes = (genesOf(mother) & fromMother) | (genesOf(father) & ~fromMother);
        // A parent's length may not be a multiple of the unit, so a child with the same genes copies it exactly.
        if (childGenes == genesOf(mother)) return mother;
        return childGenes == genesOf(father) ? father : unit_ * std::popcount(childGenes);
    }

    std::span<const QuantisedNote> bar_;
    Random random_;
    Cell grid_ = 0;
    Cell unit_ = 0;
};

}  // namespace

std::vector<std::pair<std::size_t, std::size_t>> notesByBar(const Theme& theme) {
    std::vector<std::pair<std::size_t, std::size_t>> bars;
    Tick end = INT64_MIN;
    for (std::size_t at = 0; const QuantisedNote& note : quantise(theme)) {
        if (const Tick tick = tickOfCell(note.start, theme); tick >= end) {
            end = theme.bars.at(tick).end;
            bars.emplace_back(at, 0);
        }
        ++bars.back().second;
        ++at;
    }
    return bars;
}

SongNotes crossedRhythm(const Theme& theme, std::uint64_t seed, bool keepsBarLengths) {
    const std::vector<QuantisedNote> quantised = quantise(theme);
    const auto cellOf = [&](Tick tick) { return tick * cellsPerBeat / theme.song.division; };
    SongNotes melody = theme.melody;
    Cell shift = 0;
    for (std::uint64_t number = 0; const auto& [first, count] : notesByBar(theme)) {
        const Random random(seed, 2 * number++ + 1);
        RhythmCrossover crossover({&quantised[first], count}, random);
        const Bar bar = theme.bars.at(tickOfCell(quantised[first].start, theme));
        const std::vector<Cell> lengths =
            keepsBarLengths
                ? crossover.fittingOffspring(cellOf(bar.start), cellOf(bar.end), std::max<Cell>(cellOf(bar.pulse), 1))
                : crossover.offspring();
        for (std::size_t at = first; at < first + count; ++at) {
            const QuantisedNote& old = quantised[at];
            const Cell length = lengths[at - first];
            SongNote& played = melody[at];
            const Tick silence = std::max<Tick>(tickOfCell(old.start + old.length, theme) - played.end, 0);
            if (shift != 0) played.start = tickOfCell(old.start + shift, theme);
            const Tick end = tickOfCell(old.start + shift + length, theme);
            if (shift != 0 || length != old.length) played.end = end - std::min(silence, (end - played.start) / 2);
            shift += length - old.length;
        }
    }
    for (std::size_t at = 0; at < melody.size(); ++at) {
        melody[at].end = std::max(melody[at].end, melody[at].start + 1);
        if (at + 1 == melody.size()) break;
        melody[at + 1].start = std::max(melody[at + 1].start, melody[at].start + 1);
        melody[at].end = std::min(melody[at].end, melody[at + 1].start);
    }
    return melody;
}

}  // namespace descant::music
