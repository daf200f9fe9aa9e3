#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

namespace descant::formula {

inline constexpr int maxLength = 4000;  ///< In characters.

/// Its text begins with "column N: ".
class SyntaxError : public InputError {
public:
    SyntaxError(int column, std::string_view message) : InputError("column {}: {}", column, message), column_(column) {}

    /// In characters, from 1.
    [[nodiscard]] int column() const { return column_; }

private:
    int column_;
};

struct Token {
    enum class Kind : std::uint8_t { Number, Name, Symbol, End };

    Kind kind = Kind::End;
    std::string text;  ///< In plain ASCII and lower case, however it was typed.
    int column = 0;

    [[nodiscard]] bool is(std::string_view spelling) const { return text == spelling; }
};

/// The last token is End. A line break between two whole expressions counts as a semicolon.
std::vector<Token> tokensOf(std::string_view text);

}  // namespace descant::formula
