#include "scene/animation/note_modulation.h"

#include <algorithm>
#include <glm/glm.hpp>

#include <fmt/format.h>
#include "math/big_float.h"
#include "scene/animation/tunes.h"
#include "scene/types/exact.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "scene/view/view.h"

namespace descant {

const ChoiceOf<NoteModulation> params::notesSteer(
    hiddenSetting({
        .key = "notes.steer",
        .label = "Notes move",
        .defaultValue = "auto",
        .help = "A Julia set's constant, the grid that is sampled, the start of a map's orbits, the choice of a chaos "
                "game's "
                "vertices or maps, or the palette. \"auto\" takes the first of these that the scene has.",
    }),
    {{"auto", NoteModulation::Auto},
     {"constant", NoteModulation::Constant},
     {"warp", NoteModulation::Warp},
     {"start", NoteModulation::Start},
     {"vertices", NoteModulation::Vertices},
     {"colours", NoteModulation::Colours},
     {"off", NoteModulation::Off}});
const ParameterOf<double> params::notesAmount(hiddenSetting({
    .key = "notes.amount",
    .label = "Amount",
    .defaultValue = 1.0,
    .maximum = 100,
    .softRange = {0, 3},
    .interpolation = Interpolation::Linear,
    .help = "How far notes move the picture.",
}));
const ParameterOf<double> params::notesFade(hiddenSetting({
    .key = "notes.fade",
    .label = "Fade",
    .defaultValue = 0.8,
    .minimum = 0.01,
    .maximum = 60,
    .softRange = {0.1, 8},
    .interpolation = Interpolation::Logarithmic,
    .help = "The seconds in which the picture forgets a note that has ended.",
}));
const Parameter params::notesTune = hiddenSetting({
    .key = "notes.tune",
    .label = "Tune",
    .type = &types::tune,
    .defaultValue = "",
    .help = "Music that steers the picture, and is its film's soundtrack. --midi puts a file here.",
});

namespace {

/// A note with its weight at one moment, which comes from its velocity and an envelope.
struct WeightedNote {
    int key = 0;
    double weight = 0;

    /// The pitch class as a unit vector: C points right, and each semitone turns it by 30 degrees.
    [[nodiscard]] glm::dvec2 direction() const { return rotation(30.0 * key)[0]; }
    /// The register, from 0 in the bass to 1 in the treble.
    [[nodiscard]] double height() const { return std::clamp((key - 48) / 30.0, 0.0, 1.0); }
};

std::vector<WeightedNote> weightedNotesAt(std::span<const music::TimedNote> notes, double time, double fade) {
    constexpr double attack = 0.05;
    std::vector<WeightedNote> weighted;
    for (const music::TimedNote& note : notes) {
        if (note.start >= time) break;
        if (time >= note.end + fade) continue;
        const double age = time - note.start;
        const double envelope = (1 - std::exp(-age / attack)) * (0.7 + 0.3 * std::exp(-2 * age));
        const double release = std::min(1 - (time - note.end) / fade, 1.0);
        weighted.push_back({note.key, envelope * release * release * release * note.velocity / 100});
    }
    return weighted;
}

/// The weighted sum of the notes' offsets, scaled down so that its length is at most 1.2 however many notes sound.
template <class Vector>
Vector combined(const std::vector<WeightedNote>& weighted, Vector (*offsetOf)(const WeightedNote&)) {
    Vector sum(0);
    double squares = 0;
    for (const WeightedNote& note : weighted) {
        sum += note.weight * offsetOf(note);
        squares += note.weight * note.weight;
    }
    sum /= std::max(std::sqrt(squares), 1.0);
    return sum / std::max(glm::length(sum) / 1.2, 1.0);
}

glm::dvec2 planeOffset(const WeightedNote& note) {
    return note.direction() * (0.45 + 0.55 * note.height());
}

glm::dvec4 warpOffset(const WeightedNote& note) {
    return {note.direction() * (1 - note.height()), note.direction() * note.height()};
}

/// Adds `by` * `unit` to the point's first two coordinates, in big floats so that it works at any zoom.
Value movedPoint(const Value& point, glm::dvec2 by, FloatExp unit) {
    Value::List parts = point.asList();
    const long bits = 96 + std::lround(std::max(-unit.log2(), 0.0));
    BigComplex moved = pointOf(Value::List{parts[0], parts[1]}, bits);
    moved += ComplexExp::normalised(by.x, by.y) * unit;
    parts[0] = coordinateText(moved.re, unit, 6);
    parts[1] = coordinateText(moved.im, unit, 6);
    return parts;
}

/// Scales the weight (the last column) of each vertex or map by the notes that choose it. A note's pitch class chooses
/// a row, modulo the number of rows. Rows that no note chooses keep a tiny weight.
Value reweightedRows(const Value& rows, const std::vector<WeightedNote>& weighted, double amount) {
    Value::List all = rows.asList();
    std::vector<double> factors(all.size(), 0.002);
    for (const WeightedNote& note : weighted) {
        const std::size_t pitchClass = static_cast<std::size_t>(note.key) % (all.size() > 12 ? all.size() : 12);
        factors[pitchClass % all.size()] += amount * note.weight;
    }
    const double largest = std::ranges::max(factors);
    for (std::size_t at = 0; at < all.size(); ++at) {
        Value::List row = all[at].asList();
        row.back() = fmt::format("{:.4g}", realOf(row.back()) * factors[at] / largest);
        all[at] = row;
    }
    return all;
}

const Parameter* targetOf(const Scene& scene, NoteModulation mode) {
    if (mode == NoteModulation::Colours) return &params::colourOffset;
    return mode != NoteModulation::Off ? scene.schema().modulationTarget(scene, mode) : nullptr;
}

Value modulatedValue(const Scene& scene, NoteModulation mode, const std::vector<WeightedNote>& weighted) {
    const Parameter& parameter = *targetOf(scene, mode);
    const double amount = scene[params::notesAmount];
    const glm::dvec2 offset = amount * combined(weighted, planeOffset);
    switch (mode) {
        case NoteModulation::Constant:
            return movedPoint(scene[parameter], 0.06 * offset, std::min<FloatExp>(View::of(scene).radius, 1));
        case NoteModulation::Start:
            return movedPoint(scene[parameter], 0.25 * offset, usesCamera(scene) ? 1 : View::of(scene).radius);
        case NoteModulation::Vertices: return reweightedRows(scene[parameter], weighted, amount);
        case NoteModulation::Warp: {
            const glm::dvec4 warp = glm::clamp(warpOf(scene) + amount * combined(weighted, warpOffset),
                                               parameter.minimum, parameter.maximum);
            return Value::List{roundedValue(warp.x, 4), roundedValue(warp.y, 4), roundedValue(warp.z, 4),
                               roundedValue(warp.w, 4)};
        }
        default:
            return std::clamp(scene[parameter].asReal() + 0.2 * (offset.x + offset.y), parameter.minimum,
                              parameter.maximum);
    }
}

}  // namespace

bool canModulate(const Scene& scene, NoteModulation mode) {
    return targetOf(scene, mode) != nullptr;
}

NoteModulation noteModulationOf(const Scene& scene) {
    if (const auto chosen = scene[params::notesSteer]; chosen != NoteModulation::Auto)
        return canModulate(scene, chosen) ? chosen : NoteModulation::Off;
    return *std::ranges::find_if(allNoteModulations, [&](NoteModulation mode) { return canModulate(scene, mode); });
}

bool hasTune(const Scene& scene) {
    return !scene[params::notesTune].asString().empty();
}

double secondsOfTune(const Scene& scene) {
    constexpr double tailSeconds = 1;
    return hasTune(scene) ? sequenceOfTune(scene[params::notesTune])->seconds + tailSeconds : 0;
}

void setTune(Scene& scene, const Value& tune) {
    scene.set(params::notesTune, tune);
    if (!hasTune(scene) || !scene.animation().empty()) return;
    const std::vector<music::TimedNote>& notes = sequenceOfTune(scene[params::notesTune])->notes;
    scene.set(params::animationStill, notes.empty() ? 0 : std::round(10 * notes[notes.size() / 3].start + 2) / 10);
}

double noteFadeOf(const Scene& scene) {
    return scene[params::notesFade];
}

Scene modulated(Scene scene, std::span<const music::TimedNote> notes, double time) {
    const NoteModulation mode = noteModulationOf(scene);
    const std::vector<WeightedNote> weighted = weightedNotesAt(notes, time, noteFadeOf(scene));
    if (mode == NoteModulation::Off || weighted.empty()) return scene;
    scene.set(*targetOf(scene, mode), modulatedValue(scene, mode, weighted));
    stopFitting(scene, {});
    return scene;
}

Scene modulated(const Scene& scene, double time) {
    if (!hasTune(scene)) return scene;
    Scene moved = modulated(scene, sequenceOfTune(scene[params::notesTune])->notes, time);
    moved.reset(params::notesTune);
    return moved;
}

Scene modulated(const Scene& scene) {
    return modulated(scene, scene[params::animationStill]);
}

}  // namespace descant
