#include "signature/onsets.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "music/spectrum.h"

namespace descant::music {
namespace {

constexpr double hopSeconds = 0.005;
/// Energy is summed over 20 ms, which is one period of a kick drum.
constexpr std::ptrdiff_t frameHops = 4;
/// Onsets are at least 60 ms apart.
constexpr std::ptrdiff_t minGapHops = 12;

class Envelope {
public:
    /// Measures the energy of the samples, or of their differences, which reveals high sounds under low ones.
    Envelope(std::span<const float> samples, std::size_t hop, bool ofDifferences)
        : hops_((samples.size() + hop - 1) / hop) {
        for (std::size_t at = 0; at < samples.size(); ++at) {
            const double value = samples[at] - (ofDifferences && at > 0 ? samples[at - 1] : 0);
            hops_[at / hop] += value * value;
        }
        for (std::ptrdiff_t at = 0; at < size(); ++at) peak_ = std::max(peak_, energyAt(at));
    }

    [[nodiscard]] std::ptrdiff_t size() const { return std::ssize(hops_); }
    [[nodiscard]] double peak() const { return peak_; }
    [[nodiscard]] double energyAt(std::ptrdiff_t first) const {
        double sum = 0;
        for (std::ptrdiff_t at = std::max<std::ptrdiff_t>(first, 0); at < std::min(first + frameHops, size()); ++at)
            sum += hops_[static_cast<std::size_t>(at)];
        return sum;
    }
    /// The log ratio of the energy after this hop to that before. `floor` is the fraction of the peak that is silence.
    [[nodiscard]] double riseAt(std::ptrdiff_t at, double floor) const {
        const double before = std::max(energyAt(at - frameHops), energyAt(at - frameHops - 2));
        return std::log((energyAt(at) + floor * peak_) / (before + floor * peak_));
    }
    /// The number of hops in which the energy falls by 20 dB, extrapolated from its decay before `end`.
    [[nodiscard]] double hopsToFade(std::ptrdiff_t at, std::ptrdiff_t end) const {
        const double top = std::max({energyAt(at), energyAt(at + 2), energyAt(at + 4), 1e-300});
        std::ptrdiff_t later = at + frameHops;
        while (later + frameHops + 2 < end && energyAt(later) > top / 100) ++later;
        return static_cast<double>(later - at) * std::log(100) /
               std::max(std::log(top / (energyAt(later) + 1e-300)), 0.1);
    }

private:
    std::vector<double> hops_;
    double peak_ = 1e-300;
};

std::vector<double> spectrumFrom(std::span<const float> samples, std::ptrdiff_t first, std::ptrdiff_t count) {
    std::vector<double> part;
    for (std::ptrdiff_t at = first; at < first + count; ++at)
        part.push_back(at >= 0 && at < std::ssize(samples) ? samples[static_cast<std::size_t>(at)] : 0);
    part = withoutMean(std::move(part));
    for (double at = 0.5; double& value : part) value *= std::sin(std::numbers::pi * at++ / static_cast<double>(count));
    return magnitudeSpectrum(part);
}

/// The centroid of what the spectrum gains at sample `first`, as a fraction of the Nyquist frequency.
double newCentroidAt(std::span<const float> samples, std::ptrdiff_t first, std::ptrdiff_t count) {
    const std::vector<double> before = spectrumFrom(samples, first - count, count);
    const std::vector<double> after = spectrumFrom(samples, first, count);
    double moment = 0;
    double sum = 1e-300;
    for (std::size_t bin = 0; bin < after.size(); ++bin) {
        const double power = std::pow(std::max(after[bin] - before[bin], 0.0), 2);
        moment += power * static_cast<double>(bin);
        sum += power;
    }
    return moment / sum / static_cast<double>(after.size() - 1);
}

std::vector<Onset> onsetsAbove(std::span<const float> samples, double rate, double minRise, double floor) {
    const auto hop = static_cast<std::size_t>(std::max(std::round(rate * hopSeconds), 1.0));
    const double secondsPerHop = static_cast<double>(hop) / rate;
    const Envelope fullBand(samples, hop, false);
    const Envelope highBand(samples, hop, true);
    std::vector<double> rises;
    rises.reserve(static_cast<std::size_t>(fullBand.size()));
    for (std::ptrdiff_t at = 0; at < fullBand.size(); ++at)
        rises.push_back(std::max(fullBand.riseAt(at, floor), highBand.riseAt(at, floor)));
    std::vector<std::ptrdiff_t> hops;
    for (auto rise = rises.begin(); rise != rises.end(); ++rise) {
        const std::ptrdiff_t at = rise - rises.begin();
        if (*rise > minRise && rise == std::max_element(rise - std::min(at, minGapHops),
                                                        rise + std::min(fullBand.size() - at, minGapHops + 1)))
            hops.push_back(at);
    }
    std::vector<Onset> onsets;
    for (std::size_t number = 0; number < hops.size(); ++number) {
        const std::ptrdiff_t at = hops[number];
        const auto perHop = static_cast<std::ptrdiff_t>(hop);
        const double fraction =
            std::max(fullBand.energyAt(at) / fullBand.peak(), highBand.energyAt(at) / highBand.peak());
        const double centroid = rate / 2 * newCentroidAt(samples, at * perHop, 8 * perHop);
        // A high sound is timed in the high band, so that a kick drum that still rings does not lengthen it.
        const Envelope& envelope = centroid > rate / 100 ? highBand : fullBand;
        onsets.push_back(
            {static_cast<double>(at) * secondsPerHop, rises[static_cast<std::size_t>(at)],
             std::max(1 + std::log(fraction + 1e-300) / -std::log(floor), 0.0), centroid,
             secondsPerHop * envelope.hopsToFade(at, number + 1 < hops.size() ? hops[number + 1] : fullBand.size())});
    }
    return onsets;
}

double quantileOf(std::vector<Onset> onsets, double Onset::* member, double fraction) {
    std::ranges::sort(onsets, {}, member);
    return onsets.empty() ? 0 : onsets[static_cast<std::size_t>(fraction * static_cast<double>(onsets.size()))].*member;
}

}  // namespace

std::vector<Onset> onsetsOf(std::span<const float> samples, double rate) {
    return onsetsAbove(samples, rate, 0.8, 1e-4);
}

std::vector<Onset> strongestOnsetsOf(std::span<const float> samples, double rate, std::size_t count) {
    std::vector<Onset> onsets = onsetsAbove(samples, rate, 0.01, 1e-10);
    std::ranges::stable_sort(onsets, std::greater(), &Onset::rise);
    onsets.resize(std::min(onsets.size(), count));
    std::ranges::sort(onsets, {}, &Onset::time);
    return onsets;
}

DrumClassifier DrumClassifier::fittedTo(const std::vector<Onset>& onsets) {
    return {quantileOf(onsets, &Onset::centroid, 0.28), quantileOf(onsets, &Onset::centroid, 0.62),
            quantileOf(onsets, &Onset::length, 0.65)};
}

DrumClassifier::Drum DrumClassifier::drumOf(const Onset& onset) const {
    if (onset.centroid <= maxKickHertz) return Kick;
    if (onset.centroid > minHiHatHertz) return HiHat;
    return onset.length > minBellSeconds ? Bell : Snare;
}

}  // namespace descant::music
