#include "music/note_modulation.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "math/big_float.h"
#include "music/tunes.h"
#include "scene/types/exact.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "scene/view/view.h"

namespace descant {

const Parameter params::notesSteer{
    .key = "notes.steer",
    .label = "Notes move",
    .type = Type::Choice,
    .defaultValue = "auto",
    .choices = {"auto", "constant", "warp", "start", "vertices", "colours", "off"},
    .invalidation = Invalidation::None,
    .visibility = Visibility::Hidden,
    .help =
        "A Julia set's constant, the grid that is sampled, the start of a map's orbits, the choice of a chaos game's "
        "vertices or maps, or the palette. \"auto\" takes the first of these that the scene has.",
};
const Parameter params::notesAmount{
    .key = "notes.amount",
    .label = "Amount",
    .defaultValue = 1.0,
    .minimum = 0,
    .maximum = 100,
    .usual = {0, 3},
    .invalidation = Invalidation::None,
    .interpolation = Interpolation::Linear,
    .visibility = Visibility::Hidden,
    .help = "How far notes move the picture.",
};
const Parameter params::notesFade{
    .key = "notes.fade",
    .label = "Fade",
    .defaultValue = 0.8,
    .minimum = 0.01,
    .maximum = 60,
    .usual = {0.1, 8},
    .invalidation = Invalidation::None,
    .interpolation = Interpolation::Logarithmic,
    .visibility = Visibility::Hidden,
    .help = "The seconds in which the picture forgets a note that has ended.",
};
const Parameter params::notesTune{
    .key = "notes.tune",
    .label = "Tune",
    .type = Type::Tune,
    .defaultValue = "",
    .invalidation = Invalidation::None,
    .visibility = Visibility::Hidden,
    .help = "Music that steers the picture, and is its film's soundtrack. --midi puts a file here.",
};

namespace {

/// A note with its weight at one moment, which comes from its velocity and an envelope.
struct Touch {
    int key = 0;
    double weight = 0;

    /// The pitch class as a unit vector: C points right, and each semitone turns it by 30 degrees.
    [[nodiscard]] glm::dvec2 direction() const { return rotation(30.0 * key)[0]; }
    /// The register, from 0 in the bass to 1 in the treble.
    [[nodiscard]] double height() const { return std::clamp((key - 48) / 30.0, 0.0, 1.0); }
};

std::vector<Touch> touchesAt(std::span<const music::TimedNote> notes, double time, double fade) {
    constexpr double attack = 0.05;
    std::vector<Touch> touches;
    for (const music::TimedNote& note : notes) {
        if (note.start >= time) break;
        if (time >= note.end + fade) continue;
        const double age = time - note.start;
        const double held = (1 - std::exp(-age / attack)) * (0.7 + 0.3 * std::exp(-2 * age));
        const double left = std::min(1 - (time - note.end) / fade, 1.0);
        touches.push_back({note.key, held * left * left * left * note.velocity / 100});
    }
    return touches;
}

/// The weighted sum of the notes' offsets, scaled down so that its length is at most 1.2 however many notes sound.
template <class Vector>
Vector meanOf(const std::vector<Touch>& touches, Vector (*pullOf)(const Touch&)) {
    Vector sum(0);
    double squares = 0;
    for (const Touch& touch : touches) {
        sum += touch.weight * pullOf(touch);
        squares += touch.weight * touch.weight;
    }
    sum /= std::max(std::sqrt(squares), 1.0);
    return sum / std::max(glm::length(sum) / 1.2, 1.0);
}

glm::dvec2 pullInPlane(const Touch& touch) {
    return touch.direction() * (0.45 + 0.55 * touch.height());
}

glm::dvec4 pullOnRipples(const Touch& touch) {
    return {touch.direction() * (1 - touch.height()), touch.direction() * touch.height()};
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
Value chosenRows(const Value& rows, const std::vector<Touch>& touches, double amount) {
    Value::List all = rows.asList();
    std::vector<double> picks(all.size(), 0.002);
    for (const Touch& touch : touches) {
        const std::size_t name = static_cast<std::size_t>(touch.key) % (all.size() > 12 ? all.size() : 12);
        picks[name % all.size()] += amount * touch.weight;
    }
    const double most = std::ranges::max(picks);
    for (std::size_t at = 0; at < all.size(); ++at) {
        Value::List row = all[at].asList();
        row.back() = fmt::format("{:.4g}", realOf(row.back()) * picks[at] / most);
        all[at] = row;
    }
    return all;
}

const Parameter* targetOf(const Scene& scene, NoteModulation way) {
    if (way == NoteModulation::Colours) return &params::colourOffset;
    return scene.schema().steered && way != NoteModulation::Off ? scene.schema().steered(scene, way) : nullptr;
}

Value steeredValue(const Scene& scene, NoteModulation way, const std::vector<Touch>& touches) {
    const Parameter& key = *targetOf(scene, way);
    const double amount = scene[params::notesAmount].asReal();
    const glm::dvec2 pull = amount * meanOf(touches, pullInPlane);
    switch (way) {
        case NoteModulation::Constant:
            return movedPoint(scene[key], 0.06 * pull, std::min<FloatExp>(View::of(scene).radius, 1));
        case NoteModulation::Start:
            return movedPoint(scene[key], 0.25 * pull, usesCamera(scene) ? 1 : View::of(scene).radius);
        case NoteModulation::Vertices: return chosenRows(scene[key], touches, amount);
        case NoteModulation::Warp: {
            const glm::dvec4 ripples =
                glm::clamp(warpOf(scene) + amount * meanOf(touches, pullOnRipples), key.minimum, key.maximum);
            return Value::List{roundedValue(ripples.x, 4), roundedValue(ripples.y, 4), roundedValue(ripples.z, 4),
                               roundedValue(ripples.w, 4)};
        }
        default: return std::clamp(scene[key].asReal() + 0.2 * (pull.x + pull.y), key.minimum, key.maximum);
    }
}

}  // namespace

bool canSteer(const Scene& scene, NoteModulation way) {
    return targetOf(scene, way) != nullptr;
}

NoteModulation steeringOf(const Scene& scene) {
    if (const auto chosen = static_cast<NoteModulation>(scene.choiceIndex(params::notesSteer));
        chosen != NoteModulation::Auto)
        return canSteer(scene, chosen) ? chosen : NoteModulation::Off;
    return *std::ranges::find_if(allSteerings, [&](NoteModulation way) { return canSteer(scene, way); });
}

bool hasTune(const Scene& scene) {
    return !scene[params::notesTune].asString().empty();
}

double secondsOfTune(const Scene& scene) {
    constexpr double ring = 1;
    return hasTune(scene) ? timelineOfTune(scene[params::notesTune])->seconds + ring : 0;
}

void setTune(Scene& scene, const Value& tune) {
    scene.set(params::notesTune, tune);
    if (!hasTune(scene) || !scene.animation().empty()) return;
    const std::vector<music::TimedNote>& notes = timelineOfTune(scene[params::notesTune])->notes;
    scene.set(params::animationStill, notes.empty() ? 0 : std::round(10 * notes[notes.size() / 3].start + 2) / 10);
}

double afterglowOf(const Scene& scene) {
    return scene[params::notesFade].asReal();
}

Scene steered(Scene scene, std::span<const music::TimedNote> notes, double time) {
    const NoteModulation way = steeringOf(scene);
    const std::vector<Touch> touches = touchesAt(notes, time, afterglowOf(scene));
    if (way == NoteModulation::Off || touches.empty()) return scene;
    scene.set(*targetOf(scene, way), steeredValue(scene, way, touches));
    stopFitting(scene, {});
    return scene;
}

Scene steered(const Scene& scene, double time) {
    if (!hasTune(scene)) return scene;
    Scene moved = steered(scene, timelineOfTune(scene[params::notesTune])->notes, time);
    moved.reset(params::notesTune);
    return moved;
}

Scene steered(const Scene& scene) {
    return steered(scene, scene[params::animationStill].asReal());
}

}  // namespace descant
