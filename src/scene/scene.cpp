#include "scene/scene.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "scene/types/formula.h"

namespace descant {

bool Schema::affectsOthers(std::string_view key) const {
    return std::ranges::any_of(
        parameters, [&](const Parameter* each) { return (each->onSet || each->holdsFormulas()) && each->key == key; });
}

Scene::Scene(const Schema& schema) : schema_(&schema) {
    for (const Parameter* parameter : schema.parameters) values_.push_back(parameter->defaultValue);
}

std::vector<const Parameter*> Scene::parameters() const {
    std::vector<const Parameter*> all = schema_->parameters;
    all.insert(all.end(), named_.begin(), named_.end());
    return all;
}

const Parameter& Scene::find(std::string_view key) const {
    const std::vector<const Parameter*> all = parameters();
    const std::string lower = lowerCase(key);
    const auto found = std::ranges::find(all, lower, &Parameter::key);
    if (found != all.end()) return **found;
    if (lower.starts_with(namedPrefix)) throw InputError("{}: no formula of the scene uses this name", inQuotes(key));
    std::vector<std::string> keys(all.size());
    std::ranges::transform(all, keys.begin(), &Parameter::key);
    std::string hint = suggestion(key, keys);
    if (hint.empty()) hint = fmt::format(" in the family {}; \"descant show\" prints a scene's keys", schema_->name);
    throw InputError("unknown key {}{}", inQuotes(key), hint);
}

bool Scene::has(const Parameter& parameter) const {
    return std::ranges::count(schema_->parameters, &parameter) + std::ranges::count(named_, &parameter) != 0;
}

int Scene::choiceIndex(const Parameter& parameter) const {
    return static_cast<int>(std::ranges::find(parameter.choices, (*this)[parameter].asString()) -
                            parameter.choices.begin());
}

bool Scene::uses(const Parameter& parameter) const {
    const auto& [other, values, predicate] = parameter.usedWhen;
    if (predicate) return predicate(*this);
    return other == nullptr || std::ranges::find(values, (*this)[*other]) != values.end();
}

void Scene::set(const Parameter& parameter, const Value& value) {
    values_[indexOf(parameter)] = parameter.validate(value);
    if (parameter.holdsFormulas()) syncNamedParameters();
    if (parameter.onSet) parameter.onSet(*this, Value((*this)[parameter]));
}

void Scene::syncNamedParameters() {
    std::vector<const Parameter*> named;
    std::vector<Value> values(values_.begin(), values_.begin() + std::ssize(schema_->parameters));
    for (const NameInUse& use : namesInUse(*this)) {
        named.push_back(use.parameter);
        values.push_back(has(*use.parameter) ? (*this)[*use.parameter] : use.parameter->defaultValue);
    }
    named_ = std::move(named);
    values_ = std::move(values);
}

Invalidation Scene::changeFrom(const Scene& earlier) const {
    for (const Invalidation level : {Invalidation::Samples, Invalidation::View, Invalidation::Colours}) {
        if (differsIn(level, earlier)) return level;
    }
    return Invalidation::None;
}

bool Scene::differsIn(Invalidation level, const Scene& other) const {
    if (schema_ != other.schema_) return true;
    for (std::size_t i = 0; i < schema_->parameters.size(); ++i) {
        if (schema_->parameters[i]->invalidation == level && values_[i] != other.values_[i]) return true;
    }
    return std::ranges::any_of(named_, [&](const Parameter* each) {
        return each->invalidation == level && (!other.has(*each) || other[*each] != (*this)[*each]);
    });
}

std::size_t Scene::indexOf(const Parameter& parameter) const {
    const auto found = std::ranges::find(schema_->parameters, &parameter);
    if (found != schema_->parameters.end()) return static_cast<std::size_t>(found - schema_->parameters.begin());
    const auto named = std::ranges::find(named_, &parameter);
    if (named == named_.end()) throw RuntimeError("this {} scene has no {}", schema_->name, parameter.key);
    return schema_->parameters.size() + static_cast<std::size_t>(named - named_.begin());
}

}  // namespace descant
