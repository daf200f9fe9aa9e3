#include "import/media/keyboard_map.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"
#include "import/media/scala.h"
#include "math/decimal.h"
#include "music/parameters.h"
#include "music/theory/scales.h"
#include "scene/animation/evaluate.h"

namespace descant {
namespace {

constexpr std::size_t mapHeaderLines = 7;
constexpr long long highestMidiKey = 127;
constexpr long long semitonesInOctave = 12;

struct KeyboardMap {
    long long firstKey = 0;
    long long lastKey = 0;
    long long middleKey = 0;  ///< The key that plays the first of `degrees`.
    long long referenceKey = 0;
    double referenceHertz = 0;
    long long repeatDegree = 0;  ///< Each repeat of `degrees` is higher by this degree's interval.
    /// The degree of each key from the middle key up; a silent key has none. If empty, keys play all degrees in order.
    std::vector<std::optional<long long>> degrees;

    static KeyboardMap read(std::string_view text) {
        const std::vector<ScalaLine> lines = scalaLinesOf(text);
        if (lines.size() < mapHeaderLines)
            throw InputError("a keyboard map begins with {} numbers, and this has {}", mapHeaderLines, lines.size());
        const auto errorContext = [&](std::size_t at, std::string_view what) {
            return fmt::format("line {}: {}", lines[at].number, what);
        };
        const auto integerAt = [&](std::size_t at, std::string_view what, long long lowest, long long highest) {
            return withErrorContext(errorContext(at, what), [&] {
                const long long number = parseInteger(leadingNumber(lines[at].text));
                if (number < lowest || number > highest)
                    throw InputError("must be from {} to {}, not {}", lowest, highest, number);
                return number;
            });
        };
        // Large scales have maps whose keys lie beyond MIDI's.
        constexpr auto limit = static_cast<long long>(maxTuningPitches);
        const auto size = static_cast<std::size_t>(integerAt(0, "the map's size", 0, limit));
        KeyboardMap map{integerAt(1, "the first key", 0, limit), integerAt(2, "the last key", 0, limit),
                        integerAt(3, "the middle key", -limit, limit),
                        integerAt(4, "the reference key", -limit, limit)};
        withErrorContext(errorContext(5, "the frequency"), [&] {
            map.referenceHertz = parseReal(replaceAll(leadingNumber(lines[5].text), ",", "."));
            if (map.referenceHertz <= 0) throw InputError("must be above 0");
        });
        map.repeatDegree = integerAt(6, "the degree of the octave", 0, limit);
        // Silent keys at the end may be left out.
        map.degrees.resize(size);
        for (std::size_t at = mapHeaderLines; at < std::min(lines.size(), mapHeaderLines + size); ++at) {
            if (!lowerCase(trim(withAsciiPunctuation(lines[at].text))).starts_with('x'))
                map.degrees[at - mapHeaderLines] = integerAt(at, "a degree", -limit, limit);
        }
        return map;
    }

    /// True if consecutive keys play consecutive degrees, in a scale with this number of pitches.
    [[nodiscard]] bool isLinear(long long pitches) const {
        for (long long key = 0; const std::optional<long long>& degree : degrees) {
            if (degree != key++) return false;
        }
        return degrees.empty() || std::ssize(degrees) == (repeatDegree == 0 ? pitches : repeatDegree);
    }
};

/// Floor division: the quotient, rounded down, and the non-negative remainder.
std::pair<long long, std::size_t> floorDivMod(long long steps, std::size_t divisor) {
    const auto length = static_cast<long long>(divisor);
    const long long remainder = (steps % length + length) % length;
    return {(steps - remainder) / length, static_cast<std::size_t>(remainder)};
}

/// The pitch of any degree, even outside the first period, in cents. `tuning` must not be empty.
double centsOfDegree(const Value::List& tuning, long long degree) {
    const auto [periods, remainder] = floorDivMod(degree, tuning.size());
    return static_cast<double>(periods) * tuning.back().asReal() +
           (remainder == 0 ? 0 : tuning[remainder - 1].asReal());
}

/// Twelve-tone equal temperament, for a scene without a tuning. Throws InputError if the map needs another scale.
Value::List equalTemperamentFor(const KeyboardMap& map) {
    if (map.repeatDegree % semitonesInOctave != 0 && !map.degrees.empty()) {
        throw InputError("this keyboard map is for a scale of {} degrees; give that scale's .scl file first",
                         map.repeatDegree);
    }
    Value::List tuning;
    for (int semitone = 1; semitone <= semitonesInOctave; ++semitone) tuning.emplace_back(100.0 * semitone);
    return tuning;
}

/// The pitches that a map's keys play, in cents above the scale's degree 0 at the middle key.
struct MappedPitches {
    std::vector<double> cents;  ///< The pitches in one repeat of the map.
    double period = 0;
    double reference = 0;  ///< The pitch of the reference key.

    static MappedPitches of(const KeyboardMap& map, const Value::List& tuning) {
        const long long steps = map.referenceKey - map.middleKey;
        if (map.isLinear(std::ssize(tuning))) return {{0}, tuning.back().asReal(), centsOfDegree(tuning, steps)};
        MappedPitches pitches{.period =
                                  centsOfDegree(tuning, map.repeatDegree == 0 ? std::ssize(tuning) : map.repeatDegree)};
        for (const std::optional<long long>& degree : map.degrees) {
            if (degree) pitches.cents.push_back(centsOfDegree(tuning, *degree));
        }
        const auto [periods, remainder] = floorDivMod(steps, map.degrees.size());
        const std::optional<long long> degree = map.degrees[remainder];
        if (!degree) throw InputError("its reference key, {}, is one that it leaves silent", map.referenceKey);
        pitches.reference = static_cast<double>(periods) * pitches.period + centsOfDegree(tuning, *degree);
        return pitches;
    }

    /// A Tuning value, whose degree 0 is the first of `cents`.
    [[nodiscard]] Value tuning() const {
        Value::List list;
        for (const double pitch : std::span(cents).subspan(1)) list.emplace_back(pitch - cents.front());
        list.emplace_back(period);
        return list;
    }
};

}  // namespace

bool looksLikeKeyboardMap(std::string_view text) {
    constexpr double lowestLikelyHertz = 8;
    try {
        const KeyboardMap map = KeyboardMap::read(text);
        return map.firstKey < map.lastKey && map.referenceHertz >= lowestLikelyHertz;
    } catch (const InputError&) {
        return false;
    }
}

std::vector<std::string> applyKeyboardMap(Scene& scene, std::string_view text) {
    constexpr double middleC = 6000;  // Both are in cents above MIDI's key 0.
    constexpr double concertA = 6900;
    const KeyboardMap map = KeyboardMap::read(text);
    const bool hasTuning = !scene[params::musicTuning].asList().empty();
    const Value::List tuning = hasTuning ? scene[params::musicTuning].asList() : equalTemperamentFor(map);
    const MappedPitches pitches = MappedPitches::of(map, tuning);
    const bool isLinear = map.isLinear(std::ssize(tuning));

    Scene mapped = scene;
    if (!isLinear) setForAllTime(mapped, params::musicTuning, pitches.tuning());
    const double tonic =
        concertA + 1200 * (std::log2(map.referenceHertz) - std::log2(440)) - pitches.reference + pitches.cents.front();
    const std::size_t key = floorDivMod(map.middleKey, semitonesInOctave).second;
    // In equal temperament all keys have the same intervals, so the scene's own key and scale can stay.
    if (hasTuning || !isLinear) setForAllTime(mapped, params::musicKey, params::musicKey.choices[key]);
    const double detune = std::remainder(tonic - middleC - 100 * static_cast<double>(key), pitches.period);
    setForAllTime(mapped, params::musicDetune, std::round(detune * 1e4) / 1e4);
    scene = mapped;
    if (map.firstKey == 0 && map.lastKey >= highestMidiKey) return {};
    return {
        fmt::format("its range of keys, {} to {}, was left out; each voice has its own", map.firstKey, map.lastKey)};
}

}  // namespace descant
