#pragma once

#include <vector>
#include "scene/parameter.h"

namespace descant {

/// The declaration of a list of like items, each with the same parameters, such as the layers of a colouring. A scene
/// file has a [[name]] table for each item. Elsewhere an item's parameter is an ordinary Parameter with a key such as
/// "layer.2.opacity", counted from 1, so --set, sliders, keyframes and knobs all reach it.
class ParameterGroup {
public:
    /// `members` declare one item, with keys such as "opacity". They must outlive the group.
    ParameterGroup(std::string groupName, std::size_t limit, ParameterList itemMembers);

    /// Returns the parameter that is `member` of the item at `index`, counted from 0.
    [[nodiscard]] const Parameter& at(std::size_t index, const Parameter& member) const;

    const std::string name;
    const std::size_t maxItems;
    const ParameterList members;

private:
    std::vector<Parameter> parameters_;  ///< The members of each possible item in turn.
};

}  // namespace descant
