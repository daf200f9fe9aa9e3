#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/non_copyable.h"
#include "scene/keyframes.h"
#include "scene/parameter_group.h"

namespace descant {

/// The Scene, which holds everything that defines a picture, and the Schema, which lists a fractal family's keys.

/// What notes move: a Julia constant, the sampling grid, an orbit's start, the weights of vertices, or the palette.
enum class NoteModulation : std::uint8_t { Auto, Constant, Warp, Start, Vertices, Colours, Off };
inline constexpr std::array allNoteModulations{NoteModulation::Constant, NoteModulation::Warp, NoteModulation::Start,
                                               NoteModulation::Vertices, NoteModulation::Colours};

/// What the code that reads, frames and animates scenes needs to know about a fractal family: its name, its parameters,
/// and how it is viewed. Each Family is a Schema.
class Schema : public Polymorphic {
public:
    Schema(std::string familyName, ParameterList all, std::vector<const ParameterGroup*> lists = {})
        : name(std::move(familyName)), parameters(std::move(all)), groups(std::move(lists)) {}

    const std::string name;          ///< The value of `family` in scene files.
    const ParameterList parameters;  ///< In the order that files and the inspector show them.
    const std::vector<const ParameterGroup*> groups;

    /// Returns the scene with its view or camera set to show the whole fractal.
    [[nodiscard]] virtual Scene fitToView(const Scene& scene) const = 0;
    /// True if one framing suits both scenes' fractals. Only families that have `view.fit` need to override it.
    [[nodiscard]] virtual bool sameShape(const Scene& /*a*/, const Scene& /*b*/) const { return true; }
    /// True if this scene is seen through the 3D camera, and false if through the 2D view.
    [[nodiscard]] virtual bool usesCamera(const Scene& /*scene*/) const { return false; }
    /// Returns the parameter that this kind of note modulation changes, or null if the scene has none.
    [[nodiscard]] virtual const Parameter* modulationTarget(const Scene& /*scene*/, NoteModulation /*kind*/) const {
        return nullptr;
    }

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
    /// The schema's parameters, then those of its groups' items, then the named ones that its formulas introduce.
    [[nodiscard]] ParameterList parameters() const;
    [[nodiscard]] const ParameterList& namedParameters() const { return named_; }
    /// Throws InputError, with a suggestion, for an unknown key.
    [[nodiscard]] const Parameter& find(std::string_view key) const;
    [[nodiscard]] bool has(const Parameter& parameter) const;
    /// The stored form of a value. Like `[]` and `set`, it throws RuntimeError unless the scene `has` the parameter.
    [[nodiscard]] const Value& value(const Parameter& parameter) const { return values_[indexOf(parameter)]; }
    /// Returns a typed parameter's value as its C++ type, and any other parameter's as a Value.
    [[nodiscard]] const Value& operator[](const Parameter& parameter) const { return value(parameter); }
    template <TypedParameter P>
    [[nodiscard]] decltype(auto) operator[](const P& parameter) const {
        return parameter.read(value(parameter));
    }
    /// True if the parameter has an effect, given the values of the others. See Parameter::usedWhen.
    [[nodiscard]] bool uses(const Parameter& parameter) const;

    /// Sets the value and runs any `onSet` hook. Throws InputError, and changes nothing, if the value is not allowed.
    void set(const Parameter& parameter, const Value& value);
    void reset(const Parameter& parameter) { set(parameter, parameter.defaultValue); }

    [[nodiscard]] std::size_t itemCount(const ParameterGroup& group) const;
    /// Returns the value of a typed member of the item at `index`, counted from 0.
    template <TypedParameter P>
    [[nodiscard]] decltype(auto) item(const ParameterGroup& group, std::size_t index, const P& member) const {
        return member.read(value(group.at(index, member)));
    }
    /// Adds an item with default values at the end. Throws InputError if the list is full.
    void addItem(const ParameterGroup& group);
    /// Removes an item. Those after it move up, together with their keyframes and oscillators.
    void removeItem(const ParameterGroup& group, std::size_t index);

    [[nodiscard]] const Animation& animation() const { return animation_; }
    Animation& animation() { return animation_; }

    /// True if each of these parameters, which both scenes must have, has the same value in both.
    [[nodiscard]] bool agreesOn(const ParameterList& list, const Scene& other) const {
        return std::ranges::all_of(list, [&](const Parameter* each) { return value(*each) == other.value(*each); });
    }
    /// What must be redrawn: the highest Invalidation among the parameters that differ from those of `earlier`.
    [[nodiscard]] Invalidation changeFrom(const Scene& earlier) const;
    /// True if any parameter with exactly this Invalidation differs, or if the families differ.
    [[nodiscard]] bool differsIn(Invalidation level, const Scene& other) const;

    friend bool operator==(const Scene&, const Scene&) = default;

private:
    [[nodiscard]] std::size_t indexOf(const Parameter& parameter) const;
    [[nodiscard]] std::size_t indexOf(const ParameterGroup& group) const;

    /// Rebuilds the lists below after the formulas or `itemCounts_` change. Remaining parameters keep their values.
    void syncParameters();

    const Schema* schema_;
    std::vector<std::size_t> itemCounts_;  ///< For each of the schema's groups.
    ParameterList extra_;                  ///< The parameters that follow the schema's own.
    ParameterList named_;
    std::vector<Value> values_;  ///< In the order of `parameters()`.
    Animation animation_;
};

}  // namespace descant
