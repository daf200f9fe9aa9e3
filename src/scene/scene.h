#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/animation.h"

namespace descant {

/// Which aspect of the picture the notes of the music modulate, in the order of the choices of `notes.steer`.
enum class NoteModulation : std::uint8_t { Auto, Constant, Warp, Start, Vertices, Colours, Off };
inline constexpr std::array allNoteModulations{NoteModulation::Constant, NoteModulation::Warp, NoteModulation::Start,
                                               NoteModulation::Vertices, NoteModulation::Colours};

/// The parameters of one fractal family, in the order that files and the inspector show them, and some optional hooks.
struct Schema {
    std::string family;
    std::vector<const Parameter*> parameters;
    /// Returns true if this scene is seen through the 3D camera. Only families with a camera set it.
    std::function<bool(const Scene&)> isSpatial;
    /// Families with `view.fit` set these two. `framed` returns the scene with the whole fractal in view, and
    /// `sameShape` returns true if two scenes' fractals have the same shape, so that one framing suits both.
    std::function<Scene(const Scene&)> framed;
    std::function<bool(const Scene&, const Scene&)> sameShape;
    /// Returns the parameter that this kind of note modulation changes, or null if the scene has none.
    std::function<const Parameter*(const Scene&, NoteModulation)> modulationTarget;

    /// True if setting the key can change or add other parameters, so that it must be applied before them.
    [[nodiscard]] bool affectsOthers(std::string_view key) const;
};

/// The complete saved state of a fractal and its music: a value for each parameter of a Schema, and an Animation. It is
/// a plain value that can be copied to other threads. Every value that is set passes Parameter::validate.
class Scene {
public:
    /// Sets every parameter to its default. The schema must outlive the scene.
    explicit Scene(const Schema& schema);

    [[nodiscard]] const Schema& schema() const { return *schema_; }
    /// The schema's parameters, followed by the named parameters: the free names in the scene's formulas.
    [[nodiscard]] std::vector<const Parameter*> parameters() const;
    [[nodiscard]] const std::vector<const Parameter*>& namedParameters() const { return named_; }
    /// Throws InputError, with a suggestion, for an unknown key.
    [[nodiscard]] const Parameter& find(std::string_view key) const;
    [[nodiscard]] bool has(const Parameter& parameter) const;
    [[nodiscard]] const Value& operator[](const Parameter& parameter) const { return values_[indexOf(parameter)]; }
    /// For a Choice parameter, returns the index of its value in its `choices`.
    [[nodiscard]] int choiceIndex(const Parameter& parameter) const;
    /// True if the parameter has an effect, given the values of the others. See Parameter::usedWhen.
    [[nodiscard]] bool uses(const Parameter& parameter) const;

    /// Throws InputError, and changes nothing, if the value is not allowed.
    void set(const Parameter& parameter, const Value& value);
    void reset(const Parameter& parameter) { set(parameter, parameter.defaultValue); }

    [[nodiscard]] const Animation& animation() const { return animation_; }
    Animation& animation() { return animation_; }

    /// The highest Invalidation among the parameters that differ between `earlier` and this scene.
    [[nodiscard]] Invalidation changeFrom(const Scene& earlier) const;
    /// True if any parameter with exactly this Invalidation differs, or if the families differ.
    [[nodiscard]] bool differsIn(Invalidation level, const Scene& other) const;

    friend bool operator==(const Scene&, const Scene&) = default;

private:
    [[nodiscard]] std::size_t indexOf(const Parameter& parameter) const;

    /// Adds a named parameter for each new name in the formulas, and drops those that are no longer used.
    void syncNamedParameters();

    const Schema* schema_;
    std::vector<const Parameter*> named_;
    std::vector<Value> values_;  ///< In the order of `parameters()`.
    Animation animation_;
};

}  // namespace descant
