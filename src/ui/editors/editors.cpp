#include "ui/editors/editors.h"

#include <imgui.h>

#include <glm/gtc/type_ptr.hpp>

#include "base/error.h"
#include "base/text.h"
#include "families/capabilities/julia_mapping.h"
#include "families/common/family.h"
#include "families/curves/syntax/lsystem_types.h"
#include "families/growth/seed_strokes.h"
#include "math/decimal.h"
#include "music/theory/scales.h"
#include "scene/animation/tunes.h"
#include "scene/types/exact.h"
#include "scene/types/formula.h"
#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"
#include "scene/view/framing.h"
#include "session/live/midi_learn.h"
#include "ui/editors/transform_editor.h"
#include "ui/editors/tune_menu.h"
#include "ui/tools/draw_tool.h"
#include "ui/tools/julia_preview.h"
#include "ui/tools/map_gizmos.h"
#include "ui/widgets/test_report.h"
#include "ui/widgets/theme.h"

namespace descant::ui {
namespace {

double numberIn(const Value& value) {
    return value.is<long long>() ? static_cast<double>(value.asInteger()) : realOf(value);
}

std::optional<Value> slider(const Parameter& parameter, const Value& value, std::array<double, 2> range, float width) {
    const auto [low, high] = range;
    const bool logarithmic = parameter.interpolation == Interpolation::Logarithmic;
    const auto toSlider = [&](double number) { return static_cast<float>(logarithmic ? std::log(number) : number); };
    float position = toSlider(numberIn(value));
    ImGui::SetNextItemWidth(width);
    const bool moved = ImGui::SliderFloat("##slider", &position, toSlider(low), toSlider(high), "",
                                          ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    nameControl(parameter.key);
    if (!moved) return std::nullopt;
    const double number = logarithmic ? std::exp(static_cast<double>(position)) : position;
    const bool isInteger = parameter.type == &types::integer || parameter.type == &types::integerOrAuto;
    return isInteger ? Value(std::llround(number)) : Value(fmt::format("{:.3g}", number));
}

std::optional<Value> chooseSuggestion(const Parameter& parameter, const Value& value) {
    std::optional<Value> chosen;
    ImGui::SetNextItemWidth(-1);
    const auto current = std::ranges::find(parameter.suggestions, value, &Parameter::Suggestion::value);
    const std::string other = parameter.type == &types::point || parameter.type == &types::text
                                  ? "Pick one\u2026"
                                  : value.toToml().substr(0, 6);
    const std::string& shown = current == parameter.suggestions.end() ? other : current->label;
    if (ImGui::BeginCombo("##picks", shown.c_str(), ImGuiComboFlags_HeightLarge)) {
        for (const auto& [label, suggestion] : parameter.suggestions) {
            if (ImGui::Selectable(label.c_str(), suggestion == value)) chosen = suggestion;
            if (suggestion == value) ImGui::SetItemDefaultFocus();
        }
        ImGui::EndCombo();
    }
    return chosen;
}

std::optional<Value> editTuning(Shell& shell, const Value& value) {
    std::optional<Value> chosen;
    const std::string shown = value.asList().empty() ? "Equal" : fmt::format("{} pitches", value.asList().size());
    ImGui::SetNextItemWidth(-1);
    if (ImGui::BeginCombo("##tuning", shown.c_str())) {
        if (ImGui::Selectable("Equal", value.asList().empty())) chosen = Value::List{};
        if (ImGui::Selectable("Open a Scala file\u2026")) {
            shell.fileDialog.open(
                {"Open a Scala scale or keyboard map", "Open", {".scl", ".kbm"}, "", [&shell](const Path& path) {
                     shell.session.open(path);
                 }});
        }
        ImGui::EndCombo();
    }
    return chosen;
}

/// Handles the checkbox that switches between a fractal and its Julia set. The Julia constant is the view's centre,
/// unless the view has not changed since leaving a Julia set, in which case the previous constant is kept.
Scene withJuliaToggled(Shell& shell, const JuliaMapping& julia, const Scene& before) {
    shell.session.stopMoving();
    Scene toggled = before;
    if (julia.isShown(before)) {
        toggled = shell.get<JuliaPreview>().leave(before);
    } else {
        const Value& last = before[*julia.point];
        const Scene left = julia.leave(julia.enter(before, last));
        const bool hasJustLeft = before[params::musicPoint] == last && !before.differsIn(Invalidation::View, left);
        const Value centre = Value::List{before[params::viewX], before[params::viewY]};
        toggled = shell.get<JuliaPreview>().enter(before, julia.enter(before, hasJustLeft ? last : centre));
    }
    toggled.animation() = before.animation();
    return toggled;
}

/// Sets the parameter, and resets the view where the old one no longer suits: after a new formula if the view showed
/// about the whole fractal, and after a change to another kind of shape or between 2D and 3D.
void applyEdit(Shell& shell, const Parameter& parameter, const Value& value) {
    Scene& scene = shell.session.document.edit();
    const Scene before = scene;
    scene.set(parameter, value);
    const auto home = [](const Scene& each) { return each.schema().fitToView(each); };
    const auto* julia = capabilityOf<JuliaMapping>(scene);
    if (parameter.type == &types::boolean && julia != nullptr && julia->isShown(scene) != julia->isShown(before)) {
        scene = withJuliaToggled(shell, *julia, before);
    } else if (!scene.has(params::viewFit)) {
        const bool isNewFormula = parameter.type == &types::expression && scene != before;
        if (isNewFormula && View::of(before).radius * 3 > View::of(home(before)).radius) scene = home(scene);
    } else if (usesCamera(scene) != usesCamera(before) ||
               (parameter.type == &types::choice && !scene.schema().sameShape(scene, before))) {
        if (scene.has(params::viewStretch)) scene.reset(params::viewStretch);
        scene.reset(params::musicPoint);
        scene = home(scene);
        shell.get<MapGizmos>().resetBox();
    }
}

}  // namespace

std::optional<Value> chooseFrom(const Parameter& parameter, const Value& value, float width) {
    std::optional<Value> chosen;
    ImGui::SetNextItemWidth(width);
    if (ImGui::BeginCombo("##choice", value.asString().c_str(), ImGuiComboFlags_HeightLarge)) {
        for (const std::string& name : parameter.choices) {
            if (ImGui::Selectable(name.c_str(), name == value.asString())) chosen = name;
        }
        ImGui::EndCombo();
    }
    return chosen;
}

void Editors::draw(Shell& shell, const Parameter& parameter) {
    const Scene& scene = shell.scene();
    ImGui::PushID(parameter.key.c_str());
    ImGui::BeginGroup();
    ImGui::AlignTextToFramePadding();
    const bool animated = scene.animation().isKeyed(parameter) || scene.animation().oscillates(parameter);
    animated || shell.session.hasKnob(parameter)
        ? ImGui::TextColored(ImColor(animated ? animatedColour : accentColour), "%s", parameter.label.c_str())
        : dimText(parameter.label);
    tooltip(fmt::format("{}\n\n{} \u00B7 double-click to reset{}", parameter.help, parameter.key,
                        session::isKnobControllable(parameter) ? " \u00B7 right-click for a MIDI knob" : ""));
    const bool resets = ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    ImGui::SameLine(em(labelWidth) - ImGui::GetStyle().WindowPadding.x);
    ImGui::BeginGroup();
    const Editor& editor = editorFor(*parameter.type);
    std::optional<Value> changed = editor.beside(*this, {shell, parameter, scene[parameter]});
    ImGui::EndGroup();
    if (editor.below == nullptr) nameControl(parameter.key);
    ImGui::EndGroup();
    drawMidiLearnMenu(shell, parameter);
    if (editor.below != nullptr) {
        if (auto edited = editor.below(*this, {shell, parameter, scene[parameter]})) changed = edited;
        nameControl(parameter.key);
    }
    if (resets) changed = parameter.defaultValue;

    try {
        if (changed) {
            applyEdit(shell, parameter, *changed);
            errors_.erase(&parameter);
        }
    } catch (const InputError& error) {
        errors_[&parameter] = {replaceAll(error.what(), parameter.key, parameter.label), scene[parameter]};
    }
    if (const auto found = errors_.find(&parameter); found != errors_.end()) {
        wrappedText(found->second.text, errorColour);
        if (found->second.forValue != scene[parameter]) errors_.erase(found);
    }
    ImGui::PopID();
}

const Editors::Editor& Editors::editorFor(const ValueType& type) {
    using Result = std::optional<Value>;
    const auto number = [](Editors& self, const Field& field) {
        return field.parameter.suggestions.empty() ? self.number(field.parameter, field.value)
                                                   : chooseSuggestion(field.parameter, field.value);
    };
    const auto text = [](Editors& self, const Field& field) {
        const Result input = self.fields_.draw("##text", field.value.asString(), -1);
        const Result picked =
            field.parameter.suggestions.empty() ? std::nullopt : chooseSuggestion(field.parameter, field.value);
        return input ? input : picked;
    };
    const auto checkbox = [](Editors&, const Field& field) {
        bool checked = field.value.asBool();
        return ImGui::Checkbox("##flag", &checked) ? Result(checked) : std::nullopt;
    };
    const auto colour = [](Editors&, const Field& field) {
        glm::vec3 srgb = parseColour(field.value);
        const bool changed = ImGui::ColorEdit3("##colour", glm::value_ptr(srgb), ImGuiColorEditFlags_NoInputs);
        return changed ? Result(colourText(srgb)) : std::nullopt;
    };
    const Editor rows{[](Editors&, const Field& field) { return drawRowsMenu(field.parameter, field.value); },
                      [](Editors& self, const Field& field) {
                          return drawRows(field.shell, self.fields_, field.parameter, field.value);
                      }};
    // A formula with suggestions has their menu beside its label, and its text below.
    const Editor expression{[](Editors& self, const Field& field) {
                                return field.parameter.suggestions.empty()
                                           ? self.formula_.drawField(field.parameter, field.value)
                                           : FormulaEditor::drawMenu(field.parameter, field.value);
                            },
                            [](Editors& self, const Field& field) {
                                return field.parameter.suggestions.empty()
                                           ? std::nullopt
                                           : self.formula_.drawField(field.parameter, field.value);
                            }};
    const Editor rules{
        [](Editors&, const Field&) {
            LSystemEditor::drawButtons();
            return Result();
        },
        [](Editors& self, const Field& field) { return self.rules_.drawRules(field.parameter, field.value); }};
    static const std::map<const ValueType*, Editor> editors{
        {&types::boolean, {checkbox}},
        {&types::integer, {number}},
        {&types::integerOrAuto, {number}},
        {&types::real, {number}},
        {&types::realOrAuto, {number}},
        {&types::exact, {number}},
        {&types::decimal, {text}},
        {&types::length, {text}},
        {&types::text, {text}},
        {&types::colour, {colour}},
        {&types::maps, rows},
        {&types::vertices, rows},
        {&types::expression, expression},
        {&types::rules, rules},
        {&types::axiom, {[](Editors& self, const Field& at) { return self.rules_.drawAxiom(at.parameter, at.value); }}},
        {&types::point, {[](Editors& self, const Field& at) { return self.point(at.parameter, at.value); }}},
        {&types::choice, {[](Editors&, const Field& at) { return chooseFrom(at.parameter, at.value); }}},
        {&types::strokes, {[](Editors&, const Field& at) { return drawStrokesEditor(at.shell, at.value); }}},
        {&types::tune, {[](Editors&, const Field& at) { return chooseTune(at.shell, at.value); }}},
        {&types::tuning, {[](Editors&, const Field& at) { return editTuning(at.shell, at.value); }}},
        {&types::gradient,
         {[](Editors& self, const Field& at) { return self.gradient_.drawChooser(at.value); },
          [](Editors& self, const Field& at) { return self.gradient_.drawStops(at.value); }}},
    };
    return editors.at(&type);
}

std::array<double, 2> Editors::rangeFor(const Parameter& parameter, double number) {
    const std::array<double, 2> defaultRange = parameter.sliderRange();
    const bool isCount = parameter.type == &types::integer && parameter.interpolation == Interpolation::Linear &&
                         defaultRange[1] < parameter.maximum;
    if (!isCount && !parameter.key.starts_with(namedPrefix)) return defaultRange;
    // A count or a formula's constant can have any size, so fit the range to the last value not set by the slider.
    auto& [range, last] = ranges_.try_emplace(&parameter, defaultRange, 0.0).first->second;
    if (number != last && !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        const bool fitsDefault = (number > defaultRange[0] || isCount) && number < defaultRange[1];
        const double end = std::copysign(std::exp2(std::ceil(std::log2(1.3 * std::abs(number)))), number);
        range = fitsDefault ? defaultRange : std::array{std::min(end, 0.0), std::clamp(end, 0.0, parameter.maximum)};
        last = number;
    }
    return range;
}

std::optional<Value> Editors::number(const Parameter& parameter, const Value& value) {
    const bool isAuto = value == Value("auto");
    const float fieldWidth = em(parameter.type == &types::integerOrAuto ? 6.0F : 4.0F);
    std::optional<Value> changed;
    if (parameter.type->takesAuto) {
        bool automatic = isAuto;
        const auto [low, high] = parameter.sliderRange();
        const long long manualValue =
            parameter.type == &types::integerOrAuto ? 10000 : std::llround(std::lerp(low, high, 0.3));
        if (ImGui::Checkbox("Auto", &automatic)) return automatic ? Value("auto") : Value(manualValue);
        if (isAuto) return changed;
    }
    if (parameter.type != &types::integerOrAuto) {
        changed = slider(parameter, value, rangeFor(parameter, numberIn(value)),
                         -fieldWidth - ImGui::GetStyle().ItemSpacing.x);
        if (changed && ranges_.contains(&parameter)) ranges_[&parameter].second = parseReal(changed->decimal());
    }
    ImGui::SameLine();
    if (auto input = fields_.draw("##number", exactText(value), -1)) changed = *input;
    return changed;
}

std::optional<Value> Editors::point(const Parameter& parameter, const Value& value) {
    Value::List parts = value.asList().empty() ? Value::List{"0", "0"} : value.asList();
    const float width = splitRowWidth(parts.size());
    bool changed = false;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (part != 0) ImGui::SameLine();
        const auto input = fields_.draw(fmt::format("##{}", part).c_str(), parts[part].asString(), width);
        if (input) parts[part] = *input;
        changed = changed || input;
    }
    auto picked = parameter.suggestions.empty() ? std::nullopt : chooseSuggestion(parameter, value);
    return changed ? Value(parts) : picked;
}

}  // namespace descant::ui
