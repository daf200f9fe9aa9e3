#pragma once

#include <vector>
#include "scene/parameter.h"

namespace descant {

/// The declaration of a list of like items, each with the same parameters, such as the layers of a colouring. A scene
/// file has a [[name]] table for each item. Elsewhere an item's parameter is an ordinary Parameter with a key such as
/// "layer.2.opacity", counted from 1, so --set, keyframes, the inspector and MIDI knobs reach it. A knob is bound
/// to the key, so it stays with the item's number when an earlier item is removed.
class ParameterGroup {
public:
    /// `itemMembers` declare one item, with keys such as "opacity", and must outlive the group. `limit` counts items.
    /// If a member's `usedWhen` names another member, it means that of the same item.
    ParameterGroup(std::string groupName, std::size_t limit, ParameterList itemMembers);

    /// The parameter that is `member` of the item at `index`, from 0. Throws if either is not in the group.
    [[nodiscard]] const Parameter& at(std::size_t index, const Parameter& member) const;

    const std::string name;
    const std::size_t maxItems;
    const ParameterList members;

private:
    std::vector<Parameter> parameters_;  ///< The members of each possible item in turn.
};

}  // namespace descant
