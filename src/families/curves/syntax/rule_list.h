#pragma once

#include <array>
#include <string_view>
#include <vector>

/// An L-system's rules as books and web pages print them.
namespace descant::turtle {

/// What may stand between a rule's symbol and its replacement. None is the start of a later one.
inline constexpr auto arrows =
    std::to_array<std::string_view>({"=", "->", "-->", "\u2192", "\u27F6", "\u21A6", "::=", ":=", ":"});

/// The rules in one line, such as "(X → F+X), (F → FF)" or "p1: A = AB, p2: B = A", each without its brackets, its
/// label and blanks around it. Text that is no such list is one rule, and a blank line is none.
std::vector<std::string_view> rulesInLine(std::string_view line);

}  // namespace descant::turtle
