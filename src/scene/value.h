#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace descant {

/// The value of a scene key: any TOML value except a table or a date. The `as...` accessors throw on the wrong type.
// NOLINTNEXTLINE(misc-no-recursion): lists nest
struct Value {
    using List = std::vector<Value>;
    std::variant<bool, long long, double, std::string, List> data;

    Value() = default;
    // NOLINTBEGIN(google-explicit-constructor)
    Value(bool value) : data(value) {}
    Value(int value) : data(static_cast<long long>(value)) {}
    Value(long long value) : data(value) {}
    Value(double value) : data(value) {}
    Value(const char* value) : data(std::string(value)) {}
    Value(std::string value) : data(std::move(value)) {}
    Value(List value) : data(std::move(value)) {}
    // NOLINTEND(google-explicit-constructor)

    template <class T>
    [[nodiscard]] bool is() const {
        return std::holds_alternative<T>(data);
    }
    [[nodiscard]] bool asBool() const { return std::get<bool>(data); }
    [[nodiscard]] long long asInteger() const { return std::get<long long>(data); }
    [[nodiscard]] double asReal() const { return std::get<double>(data); }
    [[nodiscard]] const std::string& asString() const { return std::get<std::string>(data); }
    [[nodiscard]] const List& asList() const { return std::get<List>(data); }

    /// Returns a number, or a string that holds one, as decimal text. Throws InputError for anything else.
    [[nodiscard]] std::string decimal() const;
    [[nodiscard]] std::string toToml() const;

    friend bool operator==(const Value&, const Value&) = default;
};

}  // namespace descant
