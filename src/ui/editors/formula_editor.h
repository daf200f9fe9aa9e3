#pragma once

#include <map>
#include <optional>
#include <string>

#include "scene/parameter.h"

namespace descant::ui {

/// Edits a Type::Formula. Text that was refused stays in the field to be mended, with its fault marked.
class FormulaEditor {
public:
    /// A menu of the named formulas and of examples.
    static std::optional<Value> drawMenu(const Parameter& parameter, const Value& value);
    /// Gives the text once it has been changed and confirmed.
    std::optional<Value> drawField(const Parameter& parameter, const Value& value);

private:
    struct Draft {
        std::string text;
        Value about;     ///< It goes when the parameter no longer has this value.
        int column = 0;  ///< Of its fault, once it has been refused.
    };

    std::map<const Parameter*, Draft> drafts_;
};

}  // namespace descant::ui
