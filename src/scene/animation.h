#pragma once

#include <array>
#include <optional>
#include <vector>

#include "scene/parameter.h"

namespace descant {

/// How values travel from a keyframe to their next one.
enum class Ease : std::uint8_t { Linear, Smooth, In, Out, InOut, Hold };
inline constexpr std::array easeNames{"linear", "smooth", "in", "out", "in-out", "hold"};

inline constexpr double longestAnimation = 86'400;

struct Keyframe {
    double time = 0;
    Ease ease = Ease::Linear;
    std::vector<std::pair<const Parameter*, Value>> values;

    [[nodiscard]] const Value* find(const Parameter& parameter) const;
    void set(const Parameter& parameter, const Value& value);

    friend bool operator==(const Keyframe&, const Keyframe&) = default;
};

struct Oscillator {
    enum class Shape : std::uint8_t { Sine, Triangle, Square, Saw, Pulse, Noise, Circle, Cardioid };
    static constexpr std::array shapeNames{"sine", "triangle", "square", "saw", "pulse", "noise", "circle", "cardioid"};

    const Parameter* parameter = nullptr;
    Shape shape = Shape::Sine;
    double period = 4;
    bool followsBeat = false;  ///< The period is then in beats, and else in seconds.
    double phase = 0;          ///< In cycles.
    Value amount = 1.0;        ///< A real number, or lists of them in the shape of the parameter's value.
    std::optional<Value> to;   ///< In place of an amount: the other end of the swing.
    Value centre;              ///< The parameter's own value, unless keyframes move it.

    friend bool operator==(const Oscillator&, const Oscillator&) = default;
};

/// All that moves in a scene. It holds the values that it starts from, so the scene's own may be those of any moment.
struct Animation {
    std::vector<Keyframe>
        keyframes;  ///< By time. Every parameter that any of them has, has a value at the first's time.
    std::vector<Oscillator> oscillators;

    [[nodiscard]] bool empty() const { return keyframes.empty() && oscillators.empty(); }
    [[nodiscard]] bool isKeyed(const Parameter& parameter) const;
    [[nodiscard]] bool oscillates(const Parameter& parameter) const;
    /// In the order in which they first appear.
    [[nodiscard]] std::vector<const Parameter*> keyed() const;

    /// The keyframe at this time, which is added if there is none.
    Keyframe& keyframeAt(double time);
    /// After an edit: sorts the keyframes, and gives the first the earliest value of each parameter that it lacks.
    void tidy();
    void unkey(const Parameter& parameter);
    void recentre(const Parameter& parameter, const Value& centre);

    friend bool operator==(const Animation&, const Animation&) = default;
};

namespace params {

extern const Parameter animationFps;
extern const Parameter animationStill;
extern const Parameter animationBlur;
extern const Parameter animationShare;

std::vector<const Parameter*> withAnimation(std::vector<const Parameter*> parameters);

}  // namespace params

/// All but the keys of the animation itself, and its tune.
bool canMove(const Parameter& parameter);

}  // namespace descant
