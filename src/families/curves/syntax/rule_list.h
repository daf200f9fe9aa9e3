#pragma once

#include <array>
#include <string_view>
#include <vector>

/// Splits a list of L-system rules, written as books and web pages print them, into single rules.
namespace descant::turtle {

/// The separators allowed between a rule's symbol and its successor. None is a prefix of a later one.
inline constexpr auto arrows =
    std::to_array<std::string_view>({"=", "->", "-->", "\u2192", "\u27F6", "\u21A6", "::=", ":=", ":"});

/// Splits a line such as "(X → F+X), (F → FF)" or "p1: A = AB, p2: B = A" into rules, without brackets, labels and
/// surrounding blanks. They are views into `line`. A line that is no such list gives one rule, and a blank one none.
std::vector<std::string_view> rulesInLine(std::string_view line);

}  // namespace descant::turtle
