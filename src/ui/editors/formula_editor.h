#pragma once

#include <map>
#include <optional>
#include <string>

#include "scene/parameter.h"

namespace descant::ui {

/// FormulaEditor edits Formula parameters. Rejected text stays in the field for correction, with its error underlined.
class FormulaEditor {
public:
    /// Draws a menu of the built-in formulas and of example custom ones. Returns the choice, if one was made.
    static std::optional<Value> drawMenu(const Parameter& parameter, const Value& value);
    /// Draws the text field. Returns its text once, when the user finishes an edit.
    std::optional<Value> drawField(const Parameter& parameter, const Value& value);

private:
    struct Draft {
        std::string text;
        Value forValue;  ///< The draft is dropped when the parameter no longer has this value.
        int column = 0;  ///< The column of its syntax error, from 1, or 0 for none.
    };

    std::map<const Parameter*, Draft> drafts_;
};

}  // namespace descant::ui
