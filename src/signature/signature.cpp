#include "signature/signature.h"

#include <algorithm>
#include <numbers>

#include "midi/song.h"
#include "music/spectrum.h"
#include "signature/onsets.h"
#include "signature/series.h"

namespace descant::music {
namespace {

constexpr std::size_t signatureNotes = 96;
constexpr std::size_t shownValues = 1024;
constexpr int middleC = 60;
constexpr int lowestDrum = 35;

void addNotes(const Series& series, Signature& signature) {
    for (const double value : series) {
        const Tick sixteenth = 2 * std::ssize(signature.notes);
        signature.notes.push_back({sixteenth,
                                   std::min(static_cast<int>(value * Signature::levels), Signature::levels - 1),
                                   sixteenth % 16 == 0 ? 104 : 84});
    }
}

/// Estimates the tempo, from 80 to 160, whose grid of sixteenths fits the onsets best. Without a clear fit it is 120.
double tempoOf(const std::vector<Onset>& onsets) {
    constexpr double defaultTempo = 120;
    const auto fitOf = [&](double tempo) {
        double sum = 0;
        for (const Onset& onset : onsets)
            sum += std::cos(2 * std::numbers::pi * (onset.time - onsets.front().time) * tempo / 15);
        return sum / static_cast<double>(onsets.size());
    };
    std::pair best(onsets.size() < 6 ? 2 : std::max(fitOf(defaultTempo) + 0.1, 0.6), defaultTempo);
    for (int tenths = 800; tenths < 1600; ++tenths) best = std::max(best, {fitOf(tenths / 10.0), tenths / 10.0});
    return best.second;
}

void addOnsets(const std::vector<Onset>& onsets, const DrumClassifier& classifier, Signature& signature) {
    std::vector<double> centroids;
    std::ranges::transform(onsets, std::back_inserter(centroids), &Onset::centroid);
    std::ranges::sort(centroids);
    const double perSecond = signature.tempo / 15;
    for (const Onset& onset : onsets) {
        const auto rank = std::ranges::lower_bound(centroids, onset.centroid) - centroids.begin();
        const double first = onsets.front().time;
        const Signature::Note note{std::llround(first * perSecond) + std::llround((onset.time - first) * perSecond),
                                   static_cast<int>(rank * Signature::levels / std::ssize(centroids)),
                                   static_cast<int>(60 + 60 * onset.loudness), classifier.drumOf(onset)};
        if (signature.notes.empty() || signature.notes.back().startInSixteenths != note.startInSixteenths) {
            signature.notes.push_back(note);
        } else if (note.velocity > signature.notes.back().velocity) {
            signature.notes.back() = note;
        }
    }
    if (onsets.empty()) signature.remark = "there is no onset in it, so the signature is silent";
}

/// Treats the series' magnitude spectrum as a waveform four bars long, and adds a drum note for each of its onsets.
void addSpectrum(const Series& series, Signature& signature) {
    constexpr double seconds = 8;
    const std::vector<double> magnitudes = magnitudeSpectrum(withoutMean(series));
    const std::vector<float> waveform(magnitudes.begin(), magnitudes.end());
    const std::vector<Onset> onsets = strongestOnsetsOf(waveform, static_cast<double>(waveform.size()) / seconds, 56);
    signature.tempo = 120;
    addOnsets(onsets, DrumClassifier::fittedTo(onsets), signature);
}

SongNotes songNotesOf(const Signature& signature, Tick sixteenth,
                      const std::function<int(const Signature::Note&)>& keyOf, Tick every = 1) {
    SongNotes result;
    for (const Signature::Note& note : signature.notes) {
        const Tick start = note.startInSixteenths * sixteenth;
        if (!result.empty() && result.back().start / sixteenth / every == note.startInSixteenths / every) continue;
        if (!result.empty()) result.back().end = std::min(result.back().end, start);
        result.push_back({start, start + std::max<Tick>(every, 2) * sixteenth, keyOf(note), note.velocity});
    }
    return result;
}

}  // namespace

Signature Signature::of(const Scene& scene, Route route, const std::stop_token& stop) {
    constexpr std::size_t spectralValues = 16384;
    const Scene plain = plainScene(scene);
    const bool hasOrbit =
        route == Route::Orbit || (route != Route::Picture && route != Route::Iterations && !usesPictureOnly(scene));
    Series orbit =
        hasOrbit ? orbitSeries(plain, route == Route::Spectral ? spectralValues : shownValues, stop) : Series();
    Signature signature;
    if (route == Route::Spectral) {
        signature.signal = isFlat(orbit) || orbit.size() < spectralValues ? rasterSeries(plain, stop) : orbit;
        addSpectrum(signature.signal, signature);
        // The first columns of a picture are often empty.
        signature.signal.erase(signature.signal.begin(), signature.signal.begin() + std::ssize(signature.signal) / 2);
        return signature;
    }
    if (route == Route::Iterations) {
        constexpr std::size_t notesPerStage = 16;
        for (const Series& stage : columnSeries(plain, 12, stop)) {
            addNotes(resampled(stage, notesPerStage), signature);
            std::ranges::copy(resampled(stage, 64), std::back_inserter(signature.signal));
        }
    } else {
        // Two views of one fractal have the same orbit, so the last third of the notes comes from the picture.
        if (route == Route::Orbit || !isFlat(orbit))
            addNotes(firstValues(orbit, route == Route::Orbit ? signatureNotes : signatureNotes * 2 / 3), signature);
        const std::size_t left = signatureNotes - signature.notes.size();
        Series columns = left == 0 ? Series() : columnSeries(plain, 1, stop).front();
        if (left != 0) addNotes(resampled(columns, left), signature);
        signature.plottedValues = 256;
        signature.signal = std::move(left == signatureNotes ? columns : orbit);
    }
    if (std::ranges::max(signature.notes, {}, &Note::level).level == 0) {
        signature.remark = route == Route::Orbit
                               ? "this orbit keeps to one distance from 0, so its signature is one note"
                               : "this picture is the same all across, so its signature is one note";
    }
    return signature;
}

Signature Signature::ofSound(std::span<const float> samples, double rate, std::optional<double> tempo) {
    const std::vector<Onset> onsets = onsetsOf(samples, rate);
    Signature signature{.tempo = tempo ? *tempo : tempoOf(onsets)};
    addOnsets(onsets, DrumClassifier(), signature);
    const std::size_t stride = samples.size() / shownValues + 1;
    for (std::size_t at = 0; at < samples.size(); at += stride) {
        const auto [low, high] = std::ranges::minmax(samples.subspan(at, std::min(stride, samples.size() - at)));
        signature.signal.push_back(high - low);
    }
    signature.signal = normalised(std::move(signature.signal));
    return signature;
}

Voicing Signature::defaultVoicing() const {
    return notes.empty() || notes.front().drum != 0 ? Voicing::Drums : Voicing::Melody;
}

MidiFile Signature::file(Voicing voicing) const {
    constexpr int division = 96;
    constexpr int marimba = 12;
    constexpr int bass = 33;
    constexpr Tick sixteenth = division / 4;
    Song song{division, {MidiFile::Event::meter(0, 4, 4), MidiFile::Event::tempo(0, std::llround(6e7 / tempo))}};
    const auto from = [](int lowest) { return [lowest](const Note& note) { return lowest + note.level; }; };
    const auto drumOf = [](const Note& note) { return note.drum != 0 ? note.drum : lowestDrum + note.level; };
    if (voicing != Voicing::Drums)
        song.parts.push_back({"lead", 0, marimba, songNotesOf(*this, sixteenth, from(middleC))});
    if (voicing == Voicing::Trio)
        song.parts.push_back({"bass", 1, bass, songNotesOf(*this, sixteenth, from(middleC - 24), 8)});
    if (voicing != Voicing::Melody)
        song.parts.push_back({"drums", drumChannel, 0, songNotesOf(*this, sixteenth, drumOf)});
    if (!notes.empty()) song.end = (notes.back().startInSixteenths / 16 + 1) * 16 * sixteenth;
    return song.file();
}

bool haveSameSignature(const Scene& a, const Scene& b) {
    return plainScene(a) == plainScene(b);
}

}  // namespace descant::music
