#include "scene/parameter.h"

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"

namespace descant {

Value Parameter::validate(const Value& value) const {
    return withErrorContext(key, [&] {
        const bool mayHaveUnit = isAngle && value.is<std::string>();
        Value validated = mayHaveUnit ? type->validate(*this, std::string(withoutDegrees(value.asString())))
                                      : type->validate(*this, value);
        if (check) check(validated);
        return validated;
    });
}

std::string Parameter::describeValues() const {
    return type->describe != nullptr ? type->describe(*this) : type->description;
}

std::string Parameter::describeRange() const {
    return fmt::format("from {} to {}", minimum, maximum);
}

std::string Parameter::table() const {
    const std::size_t dot = key.rfind('.');
    return dot == std::string::npos ? "" : key.substr(0, dot);
}

Parameter unboundedAngle(Parameter declaration) {
    declaration.minimum = -1e6;
    declaration.maximum = 1e6;
    declaration.interpolation = Interpolation::Linear;
    declaration.isAngle = true;
    return declaration;
}

Parameter mainLinear(Parameter declaration) {
    declaration.interpolation = Interpolation::Linear;
    declaration.visibility = Visibility::Main;
    return declaration;
}

Parameter hiddenSetting(Parameter declaration) {
    declaration.invalidation = Invalidation::None;
    declaration.visibility = Visibility::Hidden;
    return declaration;
}

std::string tableTitle(std::string_view table) {
    const std::size_t end = table.find_last_not_of(".0123456789");
    return capitalised(replaceAll(table.substr(table.rfind('.', end) + 1), ".", " "));
}

}  // namespace descant
