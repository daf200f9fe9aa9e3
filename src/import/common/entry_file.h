#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The container that Fractint's files share: a series of `name { ... }`, with comments after semicolons.
namespace descant::fractint {

struct Line {
    int number = 0;
    std::string text;  ///< Without its comment.
};

struct Block {
    std::string name;
    Line header;          ///< What stands before the brace.
    std::string comment;  ///< The first that it has.
    /// The first is the rest of the header's line.
    std::vector<Line> body;
    bool isClosed = false;
};

/// The lines up to the end of the text, or to a Ctrl-Z.
std::vector<Line> linesOf(std::string_view text);

/// Those with no name, and those called "comment", are left out.
std::vector<Block> blocksOf(std::string_view text);

}  // namespace descant::fractint
