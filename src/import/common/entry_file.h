#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Parses the container format of Fractint's files: a series of `name { ... }`, with comments after semicolons.
namespace descant::fractint {

struct Line {
    int number = 0;    ///< Counted from 1.
    std::string text;  ///< The line without its comment.
};

/// One `name { ... }` entry.
struct Block {
    std::string name;
    Line header;          ///< The text before the opening brace.
    std::string comment;  ///< The block's first comment.
    /// The lines between the braces. The first is the rest of the header's line.
    std::vector<Line> body;
    bool isClosed = false;  ///< False if the closing brace is missing.
};

/// Splits text into lines, numbered from 1, without their comments. `decodeText` has already cut it at any Ctrl-Z.
std::vector<Line> linesOf(std::string_view text);

/// Splits UTF-8 text into blocks, except unnamed ones and those called "comment". Throws InputError above 20,000.
std::vector<Block> blocksOf(std::string_view text);

}  // namespace descant::fractint
