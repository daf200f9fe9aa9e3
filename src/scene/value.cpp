#include "scene/value.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/text.h"

namespace descant {

std::string Value::decimal() const {
    if (is<List>() || is<bool>()) throw InputError("needs a number, not {}", is<bool>() ? toToml() : "a list");
    return cleanDecimal(is<std::string>() ? text() : toToml());
}

std::string Value::toToml() const {
    if (is<bool>()) return flag() ? "true" : "false";
    if (is<long long>()) return std::to_string(whole());
    if (is<double>()) return fmt::format("{}", real());
    if (is<std::string>()) return stringLiteral(text());
    std::vector<std::string> items;
    for (const Value& item : list()) items.push_back(item.toToml());
    return fmt::format("[{}]", join(items, ", "));
}

}  // namespace descant
