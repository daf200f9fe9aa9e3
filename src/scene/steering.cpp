#include "scene/steering.h"

#include <algorithm>
#include <glm/glm.hpp>

#include "base/big_float.h"
#include "scene/common_keys.h"
#include "scene/exact_keys.h"
#include "scene/framing.h"
#include "scene/tunes.h"
#include "scene/view.h"

namespace descant {

const Parameter keys::notesSteer{
    .key = "notes.steer",
    .label = "Notes move",
    .type = Type::Choice,
    .initial = "auto",
    .choices = {"auto", "constant", "warp", "start", "vertices", "colours", "off"},
    .effect = Effect::None,
    .rank = Rank::Hidden,
    .help =
        "A Julia set's constant, the grid that is sampled, the start of a map's orbits, the choice of a chaos game's "
        "vertices or maps, or the palette. \"auto\" takes the first of these that the scene has.",
};
const Parameter keys::notesAmount{
    .key = "notes.amount",
    .label = "Amount",
    .initial = 1.0,
    .minimum = 0,
    .maximum = 100,
    .usual = {0, 3},
    .effect = Effect::None,
    .blend = Blend::Linear,
    .rank = Rank::Hidden,
    .help = "How far notes move the picture.",
};
const Parameter keys::notesFade{
    .key = "notes.fade",
    .label = "Fade",
    .initial = 0.8,
    .minimum = 0.01,
    .maximum = 60,
    .usual = {0.1, 8},
    .effect = Effect::None,
    .blend = Blend::Logarithmic,
    .rank = Rank::Hidden,
    .help = "The seconds in which the picture forgets a note that has ended.",
};
const Parameter keys::notesTune{
    .key = "notes.tune",
    .label = "Tune",
    .type = Type::Tune,
    .initial = "",
    .effect = Effect::None,
    .rank = Rank::Hidden,
    .help = "Music that steers the picture, and is its film's soundtrack. --midi puts a file here.",
};

namespace {

/// A note, and how much it counts at this moment.
struct Touch {
    int key = 0;
    double weight = 0;

    /// Its name as a direction, with C to the right.
    [[nodiscard]] glm::dvec2 direction() const { return rotation(30.0 * key)[0]; }
    /// 0 in the bass, and 1 in the treble.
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

/// However many notes sound, it is about 1 long at most.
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

/// Its first two numbers, with every digit that they had.
Value movedPoint(const Value& point, glm::dvec2 by, Wide unit) {
    Value::List parts = point.list();
    const long bits = 96 + std::lround(std::max(-unit.log2(), 0.0));
    BigComplex moved = pointOf(Value::List{parts[0], parts[1]}, bits);
    moved += WideComplex::normalised(by.x, by.y) * unit;
    parts[0] = coordinateText(moved.re, unit, 6);
    parts[1] = coordinateText(moved.im, unit, 6);
    return parts;
}

/// A note's name picks a row, counting round them. Those that no note picks keep a trace of their weight.
Value chosenRows(const Value& rows, const std::vector<Touch>& touches, double amount) {
    Value::List all = rows.list();
    std::vector<double> picks(all.size(), 0.002);
    for (const Touch& touch : touches) {
        const std::size_t name = static_cast<std::size_t>(touch.key) % (all.size() > 12 ? all.size() : 12);
        picks[name % all.size()] += amount * touch.weight;
    }
    const double most = std::ranges::max(picks);
    for (std::size_t at = 0; at < all.size(); ++at) {
        Value::List row = all[at].list();
        row.back() = fmt::format("{:.4g}", realOf(row.back()) * picks[at] / most);
        all[at] = row;
    }
    return all;
}

const Parameter* targetOf(const Scene& scene, Steering way) {
    if (way == Steering::Colours) return &keys::colourOffset;
    return scene.schema().steered && way != Steering::Off ? scene.schema().steered(scene, way) : nullptr;
}

Value steeredValue(const Scene& scene, Steering way, const std::vector<Touch>& touches) {
    const Parameter& key = *targetOf(scene, way);
    const double amount = scene[keys::notesAmount].real();
    const glm::dvec2 pull = amount * meanOf(touches, pullInPlane);
    switch (way) {
        case Steering::Constant: return movedPoint(scene[key], 0.06 * pull, std::min<Wide>(View::of(scene).radius, 1));
        case Steering::Start:
            return movedPoint(scene[key], 0.25 * pull, usesCamera(scene) ? 1 : View::of(scene).radius);
        case Steering::Vertices: return chosenRows(scene[key], touches, amount);
        case Steering::Warp: {
            const glm::dvec4 ripples =
                glm::clamp(warpOf(scene) + amount * meanOf(touches, pullOnRipples), key.minimum, key.maximum);
            return Value::List{roundedValue(ripples.x, 4), roundedValue(ripples.y, 4), roundedValue(ripples.z, 4),
                               roundedValue(ripples.w, 4)};
        }
        default: return std::clamp(scene[key].real() + 0.2 * (pull.x + pull.y), key.minimum, key.maximum);
    }
}

}  // namespace

bool canSteer(const Scene& scene, Steering way) {
    return targetOf(scene, way) != nullptr;
}

Steering steeringOf(const Scene& scene) {
    if (const auto chosen = static_cast<Steering>(scene.choiceIndex(keys::notesSteer)); chosen != Steering::Auto)
        return canSteer(scene, chosen) ? chosen : Steering::Off;
    return *std::ranges::find_if(allSteerings, [&](Steering way) { return canSteer(scene, way); });
}

bool hasTune(const Scene& scene) {
    return !scene[keys::notesTune].text().empty();
}

double secondsOfTune(const Scene& scene) {
    constexpr double ring = 1;
    return hasTune(scene) ? timelineOfTune(scene[keys::notesTune])->seconds + ring : 0;
}

void setTune(Scene& scene, const Value& tune) {
    scene.set(keys::notesTune, tune);
    if (!hasTune(scene) || !scene.animation().empty()) return;
    const std::vector<music::TimedNote>& notes = timelineOfTune(scene[keys::notesTune])->notes;
    scene.set(keys::animationStill, notes.empty() ? 0 : std::round(10 * notes[notes.size() / 3].start + 2) / 10);
}

double afterglowOf(const Scene& scene) {
    return scene[keys::notesFade].real();
}

Scene steered(Scene scene, std::span<const music::TimedNote> notes, double time) {
    const Steering way = steeringOf(scene);
    const std::vector<Touch> touches = touchesAt(notes, time, afterglowOf(scene));
    if (way == Steering::Off || touches.empty()) return scene;
    scene.set(*targetOf(scene, way), steeredValue(scene, way, touches));
    stopFitting(scene, {});
    return scene;
}

Scene steered(const Scene& scene, double time) {
    if (!hasTune(scene)) return scene;
    Scene moved = steered(scene, timelineOfTune(scene[keys::notesTune])->notes, time);
    moved.reset(keys::notesTune);
    return moved;
}

Scene steered(const Scene& scene) {
    return steered(scene, scene[keys::animationStill].real());
}

}  // namespace descant
