#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

namespace descant::formula {

/// Splits a formula's text into tokens for the parser.

inline constexpr int maxLength = 4000;  ///< The longest formula, in characters.

/// An error at a known position in a formula's text. Its message begins with "column N: ".
class SyntaxError : public InputError {
public:
    SyntaxError(int column, std::string_view message) : InputError("column {}: {}", column, message), column_(column) {}

    /// The position of the error in characters, counting from 1.
    [[nodiscard]] int column() const { return column_; }

private:
    int column_;
};

/// A number, name or symbol in a formula's text.
struct Token {
    enum class Kind : std::uint8_t { Number, Name, Symbol, End };

    Kind kind = Kind::End;
    std::string text;  ///< The spelling in lower-case ASCII, however it was typed.
    int column = 0;

    [[nodiscard]] bool is(std::string_view spelling) const { return text == spelling; }
};

/// Splits a formula into tokens, the last of which is End. A line break between two complete expressions counts as a
/// semicolon. Throws SyntaxError.
std::vector<Token> tokenise(std::string_view text);

}  // namespace descant::formula
