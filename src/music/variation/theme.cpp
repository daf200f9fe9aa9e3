#include "music/variation/theme.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/text.h"

namespace descant::music {
namespace {

/// The Krumhansl-Kessler profiles: how well each pitch class, from the tonic up, fits a major and a minor key.
constexpr std::array<std::array<double, 12>, 2> keyProfiles{{
    {6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88},
    {6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17},
}};

/// Major, natural minor, mixolydian, dorian and harmonic minor.
constexpr std::array<std::array<int, 7>, 5> modes{{
    {0, 2, 4, 5, 7, 9, 11},
    {0, 2, 3, 5, 7, 8, 10},
    {0, 2, 4, 5, 7, 9, 10},
    {0, 2, 3, 5, 7, 9, 10},
    {0, 2, 3, 5, 7, 8, 11},
}};

double correlationOf(const std::array<double, 12>& histogram, const std::array<double, 12>& profile, int tonic) {
    const double mean = std::accumulate(profile.begin(), profile.end(), 0.0) / 12;
    double covariance = 0;
    double histogramSquares = 1e-12;
    double profileSquares = 0;
    for (std::size_t step = 0; step < 12; ++step) {
        const double fraction = histogram[(step + static_cast<std::size_t>(tonic)) % 12] - 1.0 / 12;
        covariance += fraction * (profile[step] - mean);
        histogramSquares += fraction * fraction;
        profileSquares += std::pow(profile[step] - mean, 2);
    }
    return covariance / std::sqrt(histogramSquares * profileSquares);
}

/// Rates how likely a part is to be the melody, which is high, enters early, plays most of the time and has few chords.
double melodyLikelihoodOf(const Song::Part& part, const Song& song) {
    if (part.channel == drumChannel) return -1000;
    const SongNotes top = topVoiceOf(part.notes, song.division);
    double height = 0;
    double length = 0;
    for (const SongNote& note : top) {
        height += std::min(note.key, 84) / static_cast<double>(top.size());
        length += static_cast<double>(note.end - note.start) / static_cast<double>(song.end + 1);
    }
    const std::string name = lowerCase(part.name);
    const bool isNamed = std::ranges::any_of(std::array{"melod", "lead", "vocal", "soprano", "solo"},
                                             [&](const char* word) { return name.find(word) != std::string::npos; });
    return height + 5 * std::log(length) + 3 * std::log(top.size()) +
           6 * static_cast<double>(top.size()) / static_cast<double>(part.notes.size()) + (isNamed ? 30 : 0) -
           25 * static_cast<double>(top.front().start) / static_cast<double>(song.end + 1);
}

std::size_t chosenPart(const Song& song, const Theme::Choice& choice) {
    if (song.parts.empty()) throw InputError("it has no notes to vary");
    const bool isNumber = choice.track.find_first_not_of("0123456789") == std::string::npos;
    std::vector<std::pair<double, std::size_t>> candidates;
    std::vector<std::string> names;
    for (std::size_t at = 0; at < song.parts.size(); ++at) {
        const Song::Part& part = song.parts[at];
        if (names.size() < 20) names.push_back(describePart(part));
        const bool isTrack = choice.track.empty() ||
                             (isNumber ? choice.track == std::to_string(part.track)
                                       : lowerCase(part.name).find(lowerCase(choice.track)) != std::string::npos);
        if (isTrack && (choice.channel == 0 || choice.channel == part.channel + 1))
            candidates.emplace_back(-melodyLikelihoodOf(part, song), at);
    }
    if (candidates.empty()) throw InputError("no such track or channel has notes; these do: {}", join(names, "; "));
    return std::ranges::min(candidates).second;
}

/// Detects an upbeat that the file does not mark, from long notes falling on another beat than the first. 0 if none.
Tick guessedUpbeat(const Song& song, const SongNotes& melody) {
    const Bar bar = Bars(song, 0).at(0);
    const Tick length = bar.end - bar.start;
    const Tick step = std::max(song.division / 2, 1);
    const auto changes = [](const MidiFile::Event& entry) { return entry.is(MidiFile::Meter) && entry.tick > 0; };
    if (melody.front().start > 0 || melody.back().end < 8 * length || length % step != 0 ||
        std::ranges::any_of(song.conductor, changes))
        return 0;
    std::vector<double> weights(static_cast<std::size_t>(length / step));
    for (const Song::Part& part : song.parts) {
        for (const SongNote& note : part.notes) {
            if (note.start % step == 0)
                weights[static_cast<std::size_t>(note.start % length / step)] +=
                    static_cast<double>(std::min(note.end - note.start, length));
        }
    }
    // An upbeat is short, and a tune that has one ends on the true downbeat.
    const Tick last = melody.back().start % length;
    const bool isLikely = last > 0 && last % step == 0 && last <= bar.pulse &&
                          weights[static_cast<std::size_t>(last / step)] > 1.5 * weights[0] &&
                          weights[static_cast<std::size_t>(last / step)] == std::ranges::max(weights);
    return isLikely ? last : 0;
}

}  // namespace

Bars::Bars(const Song& song, Tick upbeat) : firstBars_{{0, 4 * Tick{song.division}, song.division}} {
    for (const MidiFile::Event& entry : song.conductor) {
        if (!entry.is(MidiFile::Meter) || entry.data.size() < 2) continue;
        const Tick beats = static_cast<std::uint8_t>(entry.data[0]);
        const unsigned halvings = static_cast<std::uint8_t>(entry.data[1]);
        if (beats == 0 || halvings > 6) continue;
        const Tick beat = std::max<Tick>(4U * static_cast<unsigned>(song.division) >> halvings, 1);
        if (firstBars_.back().start == entry.tick) firstBars_.pop_back();
        const bool isCompound = beats % 3 == 0 && halvings >= 3;
        firstBars_.push_back({entry.tick, entry.tick + beats * beat, isCompound ? 3 * beat : beat, isCompound});
    }
    Bar& first = firstBars_.front();
    if (const Tick length = first.end; upbeat % length != 0)
        first = {upbeat % length - length, upbeat % length, first.pulse, first.isCompound};
}

Bar Bars::at(Tick tick) const {
    const auto next = std::ranges::upper_bound(firstBars_.begin() + 1, firstBars_.end(), tick, {}, &Bar::start);
    const Bar& first = *std::prev(next);
    const Tick length = first.end - first.start;
    const Tick start = first.start + (tick - first.start) / length * length;
    return {start, next == firstBars_.end() ? start + length : std::min(start + length, next->start), first.pulse,
            first.isCompound};
}

Key Key::of(const Song& song) {
    std::array<double, 12> histogram{};
    SongNote last;
    for (const Song::Part& part : song.parts) {
        for (const SongNote& note : part.notes) {
            if (part.channel == drumChannel) break;
            histogram[static_cast<std::size_t>(note.key % 12)] +=
                static_cast<double>(std::min<Tick>(note.end - note.start, 4 * Tick{song.division}));
            if (std::pair(note.end, -note.key) > std::pair(last.end, -last.key)) last = note;
        }
    }
    const double sum = std::accumulate(histogram.begin(), histogram.end(), 1e-9);
    for (double& fraction : histogram) fraction /= sum;
    Key best;
    double highest = -HUGE_VAL;
    for (std::size_t mode = 0; mode < modes.size(); ++mode) {
        for (int tonic = 0; tonic < 12; ++tonic) {
            Key key{tonic, modes[mode][2] == 3, modes[mode]};
            double score = correlationOf(histogram, keyProfiles[key.isMinor ? 1 : 0], tonic) +
                           (last.key % 12 == tonic ? 0.15 : 0) - (mode < 2 ? 0 : 0.2);
            for (int& pitchClass : key.pitchClasses) {
                pitchClass = (pitchClass + tonic) % 12;
                score += 12 * histogram[static_cast<std::size_t>(pitchClass)];
            }
            if (score > highest) std::tie(highest, best) = std::pair(score, key);
        }
    }
    return best;
}

bool Key::contains(int key) const {
    return std::ranges::count(pitchClasses, (key % 12 + 12) % 12) != 0;
}

std::string Key::name() const {
    constexpr std::array names{"C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"};
    const char* mode = isMinor ? "minor" : "major";
    if (isMinor && contains(tonic + 9)) mode = "dorian";
    if (!isMinor && contains(tonic + 10)) mode = "mixolydian";
    return fmt::format("{} {}", names.at(static_cast<std::size_t>(tonic)), mode);
}

Theme Theme::of(Song song, const Choice& choice) {
    // Raise a coarse time resolution, so that the shortest notes of new rhythms can be represented.
    if (song.division < 48) song.scaleResolution((95 + song.division) / song.division);
    const std::size_t part = chosenPart(song, choice);
    SongNotes melody = topVoiceOf(song.parts[part].notes, song.division);
    const Tick upbeat = choice.upbeat ? std::llround(*choice.upbeat * song.division) : guessedUpbeat(song, melody);
    Bars bars(song, upbeat);
    const Key key = Key::of(song);
    return {std::move(song), part, std::move(melody), upbeat, std::move(bars), key};
}

std::string Theme::describe() const {
    return fmt::format(
        "{} notes of {}, in {}{}", withThousands(std::ssize(melody)), describePart(song.parts[part]), key.name(),
        upbeat == 0 ? "" : fmt::format(", after an upbeat of {:g}", static_cast<double>(upbeat) / song.division));
}

std::string describePart(const Song::Part& part) {
    return fmt::format("track {}{}, channel {}", part.track, part.name.empty() ? "" : " " + inQuotes(part.name),
                       part.channel + 1);
}

}  // namespace descant::music
