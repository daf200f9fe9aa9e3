#include "scene/parameter.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "base/text_encoding.h"
#include "families/curves/syntax/lsystem_parser.h"
#include "families/growth/seed_strokes.h"
#include "math/big_float.h"
#include "math/decimal.h"
#include "music/theory/scales.h"
#include "music/tunes.h"
#include "scene/types/exact.h"
#include "scene/types/formula.h"
#include "scene/types/gradient.h"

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
    if (parameter.type == Type::Length && number.log10() < minLengthExponent - 1e-6) refuse(parameter, value);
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

Value validateByType(const Parameter& parameter, const Value& value) {
    if (parameter.takesAuto() && value.is<std::string>()) {
        const std::string word = lowerCase(trim(value.asString()));
        if (word == "auto") return word;
        if (word.find_first_of("0123456789") == std::string::npos) refuse(parameter, value);
    }
    switch (parameter.type) {
        case Type::Bool: return validateBool(parameter, value);
        case Type::Integer:
        case Type::IntegerOrAuto: return validateInteger(parameter, value);
        case Type::Real:
        case Type::RealOrAuto: {
            const double real = parseReal(value.decimal());
            checkRange(parameter, value, real);
            return real + 0.0;  // Adding 0 turns -0 into 0; TOML would read -0 back as an integer.
        }
        case Type::Exact: return validateExact(value, parameter.minimum, parameter.maximum);
        case Type::Decimal:
        case Type::Length: return validateDecimal(parameter, value);
        case Type::Point: return validatePoint(parameter, value);
        case Type::Choice: return validateChoice(parameter, value);
        case Type::Text:
            if (!value.is<std::string>() || value.asString().size() > maxTextLength) refuse(parameter, value);
            return decodeText(value.asString());
        case Type::Colour: return colourText(parseColour(value));
        case Type::Gradient: return validateGradient(value);
        case Type::Tuning: return validateTuning(value);
        case Type::Formula: return validateFormula(parameter, value);
        case Type::Maps:
        case Type::Vertices: return validateRows(parameter, value);
        case Type::Axiom: return turtle::validateAxiom(value);
        case Type::Rules: return turtle::validateRules(value);
        case Type::Tune: return validateTune(value);
        case Type::Strokes: return validateStrokes(parameter, value);
    }
    refuse(parameter, value);
}

}  // namespace

Value Parameter::validate(const Value& value) const {
    return withErrorContext(key, [&] {
        const bool mayHaveUnit = isAngle && value.is<std::string>();
        Value validated = mayHaveUnit ? validateByType(*this, std::string(withoutDegrees(value.asString())))
                                      : validateByType(*this, value);
        if (check) check(validated);
        return validated;
    });
}

std::string Parameter::describeValues() const {
    const std::string range = fmt::format("from {} to {}", minimum, maximum);
    switch (type) {
        case Type::Bool: return "true or false";
        case Type::Integer: return "a whole number " + range;
        case Type::IntegerOrAuto: return "\"auto\" or a whole number " + range;
        case Type::RealOrAuto: return "\"auto\" or a number " + range;
        case Type::Real:
        case Type::Decimal: return "a number " + range;
        case Type::Length: return fmt::format("a number from 1e{} to {}", minLengthExponent, maximum);
        case Type::Exact: return R"(a number, or a fraction such as "1/3", )" + range;
        case Type::Point: {
            constexpr std::array parts{"two numbers [x, y]", "three numbers [x, y, z]", "four numbers [x, y, z, w]"};
            return fmt::format("{}, each {}", parts.at(partsOfPoint(*this) - 2), range);
        }
        case Type::Choice: return "one of " + join(choices, ", ");
        case Type::Text: return fmt::format("text of up to {} bytes", maxTextLength);
        case Type::Colour: return "a colour such as \"#ff8800\"";
        case Type::Gradient: return "a palette's name, or a list of [position, colour]";
        case Type::Tuning: return R"(a list of cents, or ratios such as "3/2", with the period last)";
        case Type::Formula: return (choices.empty() ? "" : join(choices, ", ") + ", or ") + "an expression";
        case Type::Maps: return fmt::format("a list of 1 to {} maps [a, b, c, d, e, f, weight]", maxRows);
        case Type::Vertices: return fmt::format("a list of 1 to {} points [x, y] or [x, y, weight]", maxRows);
        case Type::Axiom: return "a turtle's symbols";
        case Type::Rules: return R"(a list of rules such as "F = F+F")";
        case Type::Tune: return join(tuneNames(), ", ") + R"(, or "base64:" and a MIDI file)";
        case Type::Strokes: return "a list of cells [x, y] and lines [x, y, x, y, ...], " + range;
    }
    return {};
}

std::string Parameter::table() const {
    const std::size_t dot = key.rfind('.');
    return dot == std::string::npos ? "" : key.substr(0, dot);
}

}  // namespace descant
