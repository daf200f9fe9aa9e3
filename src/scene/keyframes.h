#pragma once

#include <array>
#include <optional>
#include <vector>

#include "scene/parameter.h"

namespace descant {

/// A scene's animation as data: keyframes and oscillators. A parameter is keyed if some keyframe sets it.

/// The easing curve from one keyframe to the next. Smooth is a spline through the keyframes; Hold jumps at the end.
enum class Ease : std::uint8_t { Linear, Smooth, In, Out, InOut, Hold };
inline constexpr std::array easeNames{"linear", "smooth", "in", "out", "in-out", "hold"};

inline constexpr double maxAnimationSeconds = 86'400;  ///< One day.

/// The values of some parameters at one time, in seconds. `ease` applies from this keyframe to the next.
struct Keyframe {
    double time = 0;
    Ease ease = Ease::Linear;
    std::vector<std::pair<const Parameter*, Value>> values;

    [[nodiscard]] const Value* find(const Parameter& parameter) const;  ///< Null if this keyframe does not set it.
    void set(const Parameter& parameter, const Value& value);

    friend bool operator==(const Keyframe&, const Keyframe&) = default;
};

/// An oscillator moves one parameter periodically, about its own value or its keyframed value.
struct Oscillator {
    enum class Shape : std::uint8_t { Sine, Triangle, Square, Saw, Pulse, Noise, Circle, Cardioid };
    static constexpr std::array shapeNames{"sine", "triangle", "square", "saw", "pulse", "noise", "circle", "cardioid"};

    const Parameter* parameter = nullptr;
    Shape shape = Shape::Sine;
    double period = 4;
    bool followsBeat = false;  ///< If true, `period` is in beats of the music; otherwise it is in seconds.
    double phase = 0;          ///< In cycles.
    /// Counts doublings if the parameter is logarithmic, radii for the view's centre, and distances for camera.target.
    Value amount = 1.0;       ///< The amplitude: a real number, or lists of them shaped like the parameter's value.
    std::optional<Value> to;  ///< If set, the value swings to this and back, and `amount` is ignored.
    Value centre;             ///< The value to oscillate about. It is ignored if the parameter has keyframes.

    friend bool operator==(const Oscillator&, const Oscillator&) = default;
};

/// The keyframes and oscillators of a scene. They include every starting value, so the scene's own values can be
/// overwritten with those of any moment without losing anything.
struct Animation {
    /// Sorted by time. Every keyed parameter has a value at the first keyframe's time.
    std::vector<Keyframe> keyframes;
    std::vector<Oscillator> oscillators;

    [[nodiscard]] bool empty() const { return keyframes.empty() && oscillators.empty(); }
    [[nodiscard]] bool isKeyed(const Parameter& parameter) const;
    [[nodiscard]] bool oscillates(const Parameter& parameter) const;
    /// The parameters that have keyframes, in order of first appearance.
    [[nodiscard]] ParameterList keyedParameters() const;

    /// Returns the keyframe at exactly this time, adding one if there is none.
    Keyframe& keyframeAt(double time);
    /// Call this after an edit. It sorts the keyframes, and copies each parameter's earliest value into the first one.
    void normalise();
    void removeFromKeyframes(const Parameter& parameter);
    /// Moves the keyframes and oscillators of one parameter to another, which must have none.
    void retarget(const Parameter& from, const Parameter& to);
    void recentre(const Parameter& parameter, const Value& centre);

    friend bool operator==(const Animation&, const Animation&) = default;
};

namespace params {

/// The tempo is declared here because oscillators can follow the beat. It is listed with the music's parameters.
extern const ParameterOf<double> musicTempo;

extern const ParameterOf<double> animationFps;
extern const ParameterOf<double> animationStill;
extern const ParameterOf<double> animationBlur;
extern const ParameterOf<bool> animationShare;

/// Returns `parameters` followed by the four `animation.*` parameters.
ParameterList withAnimationParameters(ParameterList parameters);

}  // namespace params

/// True for every parameter except the `animation.*` settings and tunes.
bool isAnimatable(const Parameter& parameter);

}  // namespace descant
