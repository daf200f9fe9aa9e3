#include "scene/parameter_group.h"

#include "base/error.h"

namespace descant {

ParameterGroup::ParameterGroup(std::string groupName, std::size_t limit, ParameterList itemMembers)
    : name(std::move(groupName)), maxItems(limit), members(std::move(itemMembers)) {
    for (std::size_t item = 1; item <= maxItems; ++item) {
        for (const Parameter* member : members)
            parameters_.emplace_back(*member).key = fmt::format("{}.{}.{}", name, item, member->key);
    }
    for (std::size_t each = 0; each < parameters_.size(); ++each) {
        const Parameter*& tested = parameters_[each].usedWhen.parameter;
        if (std::ranges::count(members, tested) != 0) tested = &at(each / members.size(), *tested);
    }
}

const Parameter& ParameterGroup::at(std::size_t index, const Parameter& member) const {
    const auto found = std::ranges::find(members, &member);
    if (found == members.end()) throw RuntimeError("a {} has no {}", name, member.key);
    return parameters_.at(index * members.size() + static_cast<std::size_t>(found - members.begin()));
}

}  // namespace descant
