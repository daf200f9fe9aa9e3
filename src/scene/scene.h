#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/animation.h"

namespace descant {

/// What notes can move, in the order of the choices of `notes.steer`.
enum class NoteModulation : std::uint8_t { Auto, Constant, Warp, Start, Vertices, Colours, Off };
inline constexpr std::array allSteerings{NoteModulation::Constant, NoteModulation::Warp, NoteModulation::Start,
                                         NoteModulation::Vertices, NoteModulation::Colours};

/// A family's parameters, in the order that files and the inspector show them.
struct Schema {
    std::string family;
    std::vector<const Parameter*> parameters;
    /// Set by a family with a camera: whether this scene is seen through it.
    std::function<bool(const Scene&)> isSpatial;
    /// Set by a family with `view.fit`: the scene with the whole fractal in view, and whether two fractals are alike.
    std::function<Scene(const Scene&)> framed;
    std::function<bool(const Scene&, const Scene&)> sameShape;
    /// The parameter that notes move in this way, or null if the scene has none.
    std::function<const Parameter*(const Scene&, NoteModulation)> steered;

    /// Whether setting the key changes others, or adds them.
    [[nodiscard]] bool bringsOthers(std::string_view key) const;
};

/// Everything worth saving, as a plain value. Each value in it has passed its parameter's `accept`.
class Scene {
public:
    /// Every parameter at its default. The schema must outlive the scene.
    explicit Scene(const Schema& schema);

    [[nodiscard]] const Schema& schema() const { return *schema_; }
    /// The schema's parameters, and after them those that the scene's formulas name.
    [[nodiscard]] std::vector<const Parameter*> parameters() const;
    [[nodiscard]] const std::vector<const Parameter*>& named() const { return named_; }
    /// Throws InputError, with a suggestion, for an unknown key.
    [[nodiscard]] const Parameter& find(std::string_view key) const;
    [[nodiscard]] bool has(const Parameter& parameter) const;
    [[nodiscard]] const Value& operator[](const Parameter& parameter) const { return values_[indexOf(parameter)]; }
    /// Of a Choice: the place of its value among its `choices`.
    [[nodiscard]] int choiceIndex(const Parameter& parameter) const;
    /// Whether the parameter matters, given the others.
    [[nodiscard]] bool uses(const Parameter& parameter) const;

    /// Throws InputError, and changes nothing, if the value is not allowed.
    void set(const Parameter& parameter, const Value& value);
    void reset(const Parameter& parameter) { set(parameter, parameter.defaultValue); }

    [[nodiscard]] const Animation& animation() const { return animation_; }
    Animation& animation() { return animation_; }

    /// The most that must be redone to go from `earlier` to this scene.
    [[nodiscard]] Invalidation changeFrom(const Scene& earlier) const;
    /// Whether any parameter with exactly this effect differs.
    [[nodiscard]] bool differsIn(Invalidation effect, const Scene& other) const;

    friend bool operator==(const Scene&, const Scene&) = default;

private:
    [[nodiscard]] std::size_t indexOf(const Parameter& parameter) const;

    /// Adds the parameters that the formulas have begun to name, and drops those that they no longer do.
    void followFormulas();

    const Schema* schema_;
    std::vector<const Parameter*> named_;
    std::vector<Value> values_;  ///< In the order of `parameters`.
    Animation animation_;
};

}  // namespace descant
