#include "music/theory/scales.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"

namespace descant {
namespace {

struct NamedScale {
    std::string name;
    std::vector<int> semitones;
};

const std::vector<NamedScale>& namedScales() {
    static const std::vector<NamedScale> scales{
        {"minor-pentatonic", {0, 3, 5, 7, 10}},
        {"major-pentatonic", {0, 2, 4, 7, 9}},
        {"major", {0, 2, 4, 5, 7, 9, 11}},
        {"minor", {0, 2, 3, 5, 7, 8, 10}},
        {"dorian", {0, 2, 3, 5, 7, 9, 10}},
        {"phrygian", {0, 1, 3, 5, 7, 8, 10}},
        {"lydian", {0, 2, 4, 6, 7, 9, 11}},
        {"mixolydian", {0, 2, 4, 5, 7, 9, 10}},
        {"locrian", {0, 1, 3, 5, 6, 8, 10}},
        {"harmonic-minor", {0, 2, 3, 5, 7, 8, 11}},
        {"melodic-minor", {0, 2, 3, 5, 7, 9, 11}},
        {"hungarian-minor", {0, 2, 3, 6, 7, 8, 11}},
        {"hijaz", {0, 1, 4, 5, 7, 8, 10}},
        {"blues", {0, 3, 5, 6, 7, 10}},
        {"hirajoshi", {0, 2, 3, 7, 8}},
        {"insen", {0, 1, 5, 7, 10}},
        {"pelog", {0, 1, 3, 7, 8}},
        {"whole-tone", {0, 2, 4, 6, 8, 10}},
        {"octatonic", {0, 2, 3, 5, 6, 8, 9, 11}},
        {"chromatic", {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}},
    };
    return scales;
}

}  // namespace

double centsOf(const Value& pitch) {
    const auto parts = pitch.is<std::string>() ? split(pitch.asString(), '/') : std::vector<std::string_view>{};
    if (parts.size() != 2) return parseReal(pitch.decimal());
    const double numerator = parseReal(parts[0]);
    const double denominator = parseReal(parts[1]);
    if (numerator <= 0 || denominator <= 0)
        throw InputError("the ratio {} must be above 0", inQuotes(pitch.asString()));
    return 1200 * (std::log2(numerator) - std::log2(denominator));
}

std::vector<std::string> scaleNames() {
    std::vector<std::string> names;
    for (const NamedScale& scale : namedScales()) names.push_back(scale.name);
    return names;
}

Scale namedScale(const std::string& name) {
    Scale scale;
    for (const int semitone : std::ranges::find(namedScales(), name, &NamedScale::name)->semitones) {
        scale.degrees.push_back(100.0 * semitone);
    }
    return scale;
}

Scale scaleOfTuning(const Value& tuning) {
    Scale scale{.period = tuning.asList().back().asReal()};
    // Scala allows pitches in any order, below the tonic and beyond the period.
    for (const Value& pitch : tuning.asList()) {
        scale.degrees.push_back(pitch.asReal() - scale.period * std::floor(pitch.asReal() / scale.period));
    }
    std::ranges::sort(scale.degrees);
    scale.degrees.erase(std::ranges::unique(scale.degrees).begin(), scale.degrees.end());
    return scale;
}

namespace {

Value validateTuning(const Parameter& /*parameter*/, const Value& value) {
    if (!value.is<Value::List>() || value.asList().size() > maxTuningPitches) {
        throw InputError("must be a list of up to {} pitches; --tuning reads a .scl file", maxTuningPitches);
    }
    Value::List cents;
    for (const Value& pitch : value.asList()) {
        cents.emplace_back(std::round(centsOf(pitch) * 1e5) / 1e5 + 0.0);
        if (!(std::abs(cents.back().asReal()) < 1e6)) throw InputError("the pitch {} is out of range", pitch.toToml());
    }
    if (!cents.empty() && cents.back().asReal() < 1) {
        throw InputError("the last pitch is where the tuning repeats, so it must lie at least a cent above the key");
    }
    return cents;
}

}  // namespace

const ValueType types::tuning{.validate = validateTuning,
                              .description = R"(a list of cents, or ratios such as "3/2", with the period last)"};

}  // namespace descant
