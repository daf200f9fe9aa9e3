#include "scene/value.h"

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"

namespace descant {

std::string Value::decimal() const {
    if (is<List>() || is<bool>()) throw InputError("needs a number, not {}", is<bool>() ? toToml() : "a list");
    return cleanDecimal(is<std::string>() ? asString() : toToml());
}

std::string Value::toToml() const {
    if (is<bool>()) return asBool() ? "true" : "false";
    if (is<long long>()) return std::to_string(asInteger());
    if (is<double>()) return fmt::format("{}", asReal());
    if (is<std::string>()) return stringLiteral(asString());
    std::vector<std::string> items;
    for (const Value& item : asList()) items.push_back(item.toToml());
    return fmt::format("[{}]", join(items, ", "));
}

}  // namespace descant
