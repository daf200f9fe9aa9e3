#include "scene/scene.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "scene/named_parameters.h"

namespace descant {

bool Schema::affectsOthers(std::string_view key) const {
    const auto affects = [&](const Parameter& each) { return (each.onSet || each.holdsFormulas()) && each.key == key; };
    for (const ParameterGroup* group : groups) {
        for (std::size_t index = 0; index < group->maxItems && key.starts_with(group->name); ++index) {
            for (const Parameter* member : group->members)
                if (affects(group->at(index, *member))) return true;
        }
    }
    return std::ranges::any_of(parameters, [&](const Parameter* each) { return affects(*each); });
}

Scene::Scene(const Schema& schema) : schema_(&schema), itemCounts_(schema.groups.size()) {
    for (const Parameter* parameter : schema.parameters) values_.push_back(parameter->defaultValue);
}

ParameterList Scene::parameters() const {
    ParameterList all = schema_->parameters;
    all.insert(all.end(), extra_.begin(), extra_.end());
    return all;
}

const Parameter& Scene::find(std::string_view key) const {
    const ParameterList all = parameters();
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
    return std::ranges::count(schema_->parameters, &parameter) + std::ranges::count(extra_, &parameter) != 0;
}

bool Scene::uses(const Parameter& parameter) const {
    const auto& [other, values, predicate] = parameter.usedWhen;
    if (predicate) return predicate(*this);
    return other == nullptr || std::ranges::find(values, (*this)[*other]) != values.end();
}

void Scene::set(const Parameter& parameter, const Value& value) {
    values_[indexOf(parameter)] = parameter.validate(value);
    if (parameter.holdsFormulas()) syncParameters();
    if (parameter.onSet) parameter.onSet(*this, Value((*this)[parameter]));
}

std::size_t Scene::itemCount(const ParameterGroup& group) const {
    return itemCounts_[indexOf(group)];
}

void Scene::addItem(const ParameterGroup& group) {
    if (itemCount(group) == group.maxItems) throw InputError("a scene has at most {} {}s", group.maxItems, group.name);
    ++itemCounts_[indexOf(group)];
    syncParameters();
}

void Scene::removeItem(const ParameterGroup& group, std::size_t index) {
    if (index >= itemCount(group)) throw RuntimeError("this scene has no {} {}", group.name, index + 1);
    for (const Parameter* member : group.members) {
        animation_.removeFromKeyframes(group.at(index, *member));
        std::erase_if(animation_.oscillators,
                      [&](const Oscillator& each) { return each.parameter == &group.at(index, *member); });
        for (std::size_t to = index; to + 1 < itemCount(group); ++to) {
            values_[indexOf(group.at(to, *member))] = value(group.at(to + 1, *member));
            animation_.retarget(group.at(to + 1, *member), group.at(to, *member));
        }
    }
    --itemCounts_[indexOf(group)];
    syncParameters();
}

void Scene::syncParameters() {
    ParameterList extra;
    std::vector<Value> values(values_.begin(), values_.begin() + std::ssize(schema_->parameters));
    const auto add = [&](const Parameter& parameter) {
        extra.push_back(&parameter);
        values.push_back(has(parameter) ? value(parameter) : parameter.defaultValue);
    };
    for (const ParameterGroup* group : schema_->groups) {
        for (std::size_t index = 0; index < itemCount(*group); ++index) {
            for (const Parameter* member : group->members) add(group->at(index, *member));
        }
    }
    ParameterList named;
    for (std::size_t at = 0, count = values.size(); at < count; ++at) {
        const std::size_t own = schema_->parameters.size();
        for (const NameInUse& use : namesIn(at < own ? *schema_->parameters[at] : *extra[at - own], values[at])) {
            if (std::ranges::count(named, use.parameter) == 0) add(*named.emplace_back(use.parameter));
        }
    }
    extra_ = std::move(extra);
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
    const auto isRemoved = [&](const Parameter* each) { return each->invalidation == level && !has(*each); };
    if (itemCounts_ != other.itemCounts_ && std::ranges::any_of(other.extra_, isRemoved)) return true;
    for (std::size_t i = 0; i < schema_->parameters.size(); ++i) {
        if (schema_->parameters[i]->invalidation == level && values_[i] != other.values_[i]) return true;
    }
    return std::ranges::any_of(extra_, [&](const Parameter* each) {
        return each->invalidation == level && (!other.has(*each) || other[*each] != (*this)[*each]);
    });
}

std::size_t Scene::indexOf(const Parameter& parameter) const {
    const auto found = std::ranges::find(schema_->parameters, &parameter);
    if (found != schema_->parameters.end()) return static_cast<std::size_t>(found - schema_->parameters.begin());
    const auto extra = std::ranges::find(extra_, &parameter);
    if (extra == extra_.end()) throw RuntimeError("this {} scene has no {}", schema_->name, parameter.key);
    return schema_->parameters.size() + static_cast<std::size_t>(extra - extra_.begin());
}

std::size_t Scene::indexOf(const ParameterGroup& group) const {
    const auto found = std::ranges::find(schema_->groups, &group);
    if (found == schema_->groups.end()) throw RuntimeError("this {} scene has no {}s", schema_->name, group.name);
    return static_cast<std::size_t>(found - schema_->groups.begin());
}

}  // namespace descant
