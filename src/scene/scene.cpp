#include "scene/scene.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace descant {

const Parameter& Schema::find(std::string_view key) const {
    std::vector<std::string> keys;
    for (const Parameter* parameter : parameters) {
        if (parameter->key == key) return *parameter;
        keys.push_back(parameter->key);
    }
    throw InputError("unknown key {}{}", inQuotes(key), suggestion(key, keys));
}

bool Schema::bringsOthers(std::string_view key) const {
    return std::ranges::any_of(parameters, [&](const Parameter* each) { return each->brings && each->key == key; });
}

Scene::Scene(const Schema& schema) : schema_(&schema) {
    for (const Parameter* parameter : schema.parameters) values_.push_back(parameter->initial);
}

bool Scene::has(const Parameter& parameter) const {
    return std::ranges::find(schema_->parameters, &parameter) != schema_->parameters.end();
}

int Scene::choiceIndex(const Parameter& parameter) const {
    return static_cast<int>(std::ranges::find(parameter.choices, (*this)[parameter].text()) -
                            parameter.choices.begin());
}

bool Scene::uses(const Parameter& parameter) const {
    const auto& [other, values] = parameter.usedWhen;
    return other == nullptr || std::ranges::find(values, (*this)[*other]) != values.end();
}

void Scene::set(const Parameter& parameter, const Value& value) {
    values_[indexOf(parameter)] = parameter.accept(value);
    if (parameter.brings) parameter.brings(*this, (*this)[parameter]);
}

Effect Scene::changeFrom(const Scene& earlier) const {
    for (const Effect effect : {Effect::Field, Effect::View, Effect::Colours}) {
        if (differsIn(effect, earlier)) return effect;
    }
    return Effect::None;
}

bool Scene::differsIn(Effect effect, const Scene& other) const {
    if (schema_ != other.schema_) return true;
    for (std::size_t i = 0; i < values_.size(); ++i) {
        if (schema_->parameters[i]->effect == effect && values_[i] != other.values_[i]) return true;
    }
    return false;
}

std::size_t Scene::indexOf(const Parameter& parameter) const {
    const auto found = std::ranges::find(schema_->parameters, &parameter);
    if (found == schema_->parameters.end()) throw Failure("{} scenes have no {}", schema_->family, parameter.key);
    return static_cast<std::size_t>(found - schema_->parameters.begin());
}

}  // namespace descant
