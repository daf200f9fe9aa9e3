#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace descant {

/// What a scene key holds: any TOML value but a table or a date.
// NOLINTNEXTLINE(misc-no-recursion): lists nest
struct Value {
    using List = std::vector<Value>;
    std::variant<bool, long long, double, std::string, List> data;

    Value() = default;
    // NOLINTBEGIN(google-explicit-constructor)
    Value(bool flag) : data(flag) {}
    Value(int whole) : data(static_cast<long long>(whole)) {}
    Value(long long whole) : data(whole) {}
    Value(double real) : data(real) {}
    Value(const char* text) : data(std::string(text)) {}
    Value(std::string text) : data(std::move(text)) {}
    Value(List list) : data(std::move(list)) {}
    // NOLINTEND(google-explicit-constructor)

    template <class T>
    [[nodiscard]] bool is() const {
        return std::holds_alternative<T>(data);
    }
    [[nodiscard]] bool flag() const { return std::get<bool>(data); }
    [[nodiscard]] long long whole() const { return std::get<long long>(data); }
    [[nodiscard]] double real() const { return std::get<double>(data); }
    [[nodiscard]] const std::string& text() const { return std::get<std::string>(data); }
    [[nodiscard]] const List& list() const { return std::get<List>(data); }

    /// A number, or text that should be one, as decimal text. Throws InputError for anything else.
    [[nodiscard]] std::string decimal() const;
    [[nodiscard]] std::string toToml() const;

    friend bool operator==(const Value&, const Value&) = default;
};

}  // namespace descant
