#include "scene/value_type.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "math/big_float.h"
#include "math/decimal.h"
#include "platform/text_encoding.h"
#include "scene/parameter.h"

namespace descant {
namespace {

constexpr std::size_t maxTextLength = 1000;

[[noreturn]] void refuse(const Parameter& parameter, const Value& value) {
    const std::string shown = value.is<std::string>() ? inQuotes(value.asString()) : value.toToml();
    throw InputError("must be {}, not {}", parameter.describeValues(), shown.size() > 80 ? "that list" : shown);
}

void checkRange(const Parameter& parameter, const Value& value, FloatExp number) {
    if (number < parameter.minimum || number > parameter.maximum) refuse(parameter, value);
}

Value validateBool(const Parameter& parameter, const Value& value) {
    const std::string word = value.is<std::string>() ? lowerCase(trim(value.asString())) : value.toToml();
    if (word != "true" && word != "false") refuse(parameter, value);
    return word == "true";
}

Value validateInteger(const Parameter& parameter, const Value& value) {
    const long long integer = parseInteger(value.decimal());
    checkRange(parameter, value, static_cast<double>(integer));
    return integer;
}

Value validateDecimal(const Parameter& parameter, const Value& value) {
    std::string text = value.decimal();
    const FloatExp number = floatExpFromText(text);
    checkRange(parameter, value, number);
    if (parameter.type == &types::length && number.log10() < minLengthExponent - 1e-6) refuse(parameter, value);
    return text;
}

std::size_t partsOfPoint(const Parameter& parameter) {
    return std::max<std::size_t>(parameter.defaultValue.asList().size(), 2);
}

Value validatePoint(const Parameter& parameter, const Value& value) {
    if (value == parameter.defaultValue) return value;
    if (!value.is<Value::List>() || value.asList().size() != partsOfPoint(parameter)) refuse(parameter, value);
    Value::List parts;
    for (const Value& part : value.asList()) parts.push_back(validateDecimal(parameter, part));
    return parts;
}

Value validateChoice(const Parameter& parameter, const Value& value) {
    if (!value.is<std::string>()) refuse(parameter, value);
    const std::string choice = lowerCase(trim(value.asString()));
    for (const std::string& known : parameter.choices) {
        if (lowerCase(known) == choice) return known;
    }
    for (const auto& [spelling, known] : parameter.suggestions) {
        if (lowerCase(spelling) == choice) return known;
    }
    throw InputError("must be {}, not {}{}", parameter.describeValues(), inQuotes(value.asString()),
                     suggestion(choice, parameter.choices));
}

Value validateReal(const Parameter& parameter, const Value& value) {
    const double real = parseReal(value.decimal());
    checkRange(parameter, value, real);
    return real + 0.0;  // Adding 0 turns -0 into 0; TOML would read -0 back as an integer.
}

Value validateText(const Parameter& parameter, const Value& value) {
    if (!value.is<std::string>() || value.asString().size() > maxTextLength) refuse(parameter, value);
    return decodeText(value.asString());
}

template <auto validateNumber>
Value validateOrAuto(const Parameter& parameter, const Value& value) {
    if (value.is<std::string>()) {
        const std::string word = lowerCase(trim(value.asString()));
        if (word == "auto") return word;
        if (word.find_first_of("0123456789") == std::string::npos) refuse(parameter, value);
    }
    return validateNumber(parameter, value);
}

std::string describeNumber(const Parameter& parameter) {
    return fmt::format("{}a {}number {}", parameter.type->takesAuto ? "\"auto\" or " : "",
                       parameter.type->numbers == ValueType::Numbers::Integer ? "whole " : "",
                       parameter.describeRange());
}

std::string describeLength(const Parameter& parameter) {
    return fmt::format("a number from 1e{} to {}", minLengthExponent, parameter.maximum);
}

std::string describePoint(const Parameter& parameter) {
    constexpr std::array parts{"two numbers [x, y]", "three numbers [x, y, z]", "four numbers [x, y, z, w]"};
    return fmt::format("{}, each {}", parts.at(partsOfPoint(parameter) - 2), parameter.describeRange());
}

std::string describeChoice(const Parameter& parameter) {
    return "one of " + join(parameter.choices, ", ");
}

std::string describeText(const Parameter& /*parameter*/) {
    return fmt::format("text of up to {} bytes", maxTextLength);
}

}  // namespace

namespace types {
using Numbers = ValueType::Numbers;
const ValueType boolean{.validate = validateBool, .description = "true or false"};
const ValueType integer{.validate = validateInteger, .describe = describeNumber, .numbers = Numbers::Integer};
const ValueType integerOrAuto{.validate = validateOrAuto<validateInteger>,
                              .describe = describeNumber,
                              .numbers = Numbers::Integer,
                              .takesAuto = true};
const ValueType real{.validate = validateReal, .describe = describeNumber, .numbers = Numbers::Real};
const ValueType realOrAuto{
    .validate = validateOrAuto<validateReal>, .describe = describeNumber, .numbers = Numbers::Real, .takesAuto = true};
const ValueType decimal{
    .validate = validateDecimal, .describe = describeNumber, .numbers = Numbers::Coordinates, .keepsDigits = true};
const ValueType length{
    .validate = validateDecimal, .describe = describeLength, .numbers = Numbers::Length, .keepsDigits = true};
const ValueType point{.validate = validatePoint, .describe = describePoint, .numbers = Numbers::Coordinates};
const ValueType choice{.validate = validateChoice, .describe = describeChoice};
const ValueType text{.validate = validateText, .describe = describeText, .keepsDigits = true};
}  // namespace types

}  // namespace descant
