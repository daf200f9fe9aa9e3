#include "scene/toml/toml_comments.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "scene/toml/toml_reader.h"
#include "scene/toml/toml_repair.h"

namespace descant {
namespace {

struct Comment {
    int line = 0;  ///< Counted from 1.
    std::string_view text;
};

std::vector<Comment> commentsIn(std::string_view text) {
    std::vector<Comment> comments;
    for (int line = 1; !text.empty();) {
        const bool isStringOrComment = text.substr(0, 1).find_first_of("\"'#") == 0;
        const std::string_view piece =
            text.substr(0, isStringOrComment ? stringOrCommentLength(text) : text.find_first_of("\"'#"));
        if (piece.starts_with('#')) comments.push_back({line, trim(piece)});
        line += static_cast<int>(std::ranges::count(piece, '\n'));
        text.remove_prefix(piece.size());
    }
    return comments;
}

/// The comments that go with one line of the new text, ready to be joined to it.
struct Annotations {
    std::string above;
    std::string beside;
    std::string below;
};

}  // namespace

std::string withCommentsOf(std::string_view old, std::string_view fresh) {
    const std::vector<TomlEntry> oldKeys = readToml(old);
    std::map<std::string, int> lineOfKey;
    for (const TomlEntry& entry : readToml(fresh)) lineOfKey[entry.key] = entry.line;
    // Repairing keeps the line numbers, and straightens curly quotes, so that a "#" inside them is not a comment.
    const std::string repaired = repairedToml(old);
    const std::vector<std::string_view> oldLines = split(repaired, '\n');
    const auto oldLine = [&](int number) {
        return number > std::ssize(oldLines) ? std::string_view()
                                             : trim(oldLines[static_cast<std::size_t>(number - 1)]);
    };

    std::string opening;
    std::string closing;
    std::map<int, Annotations> annotations;
    int afterBlock = 0;  // The first line after the current run of comment lines.
    int blockStart = 0;
    for (const auto& [line, text] : commentsIn(repaired)) {
        const bool isAlone = oldLine(line).starts_with('#');
        if (isAlone && line >= afterBlock) {
            for (afterBlock = blockStart = line; oldLine(afterBlock).starts_with('#');) ++afterBlock;
        }
        const auto next = std::ranges::upper_bound(oldKeys, line, {}, &TomlEntry::line);
        const bool hasKeyBefore = next != oldKeys.begin();
        const bool isBeside = !isAlone && hasKeyBefore && std::prev(next)->line == line;
        const bool isBelow = isAlone && hasKeyBefore && !oldLine(blockStart - 1).empty() && oldLine(afterBlock).empty();
        const auto key = isBeside || isBelow ? std::prev(next) : next;
        const std::string wholeLine = std::string(text) + '\n';
        if (isAlone && !hasKeyBefore && (blockStart == 1 || oldLine(afterBlock).empty())) {
            opening += wholeLine;
        } else if (key == oldKeys.end() || !lineOfKey.contains(key->key)) {
            closing += wholeLine;
        } else if (Annotations& own = annotations[lineOfKey[key->key]]; isBeside) {
            own.beside += "  " + std::string(text);
        } else {
            (isBelow ? own.below : own.above) += wholeLine;
        }
    }

    std::string text = opening;
    for (int number = 0; const std::string_view line : split(trim(fresh), '\n')) {
        const Annotations& own = annotations[++number];
        text.append(own.above).append(line).append(own.beside).append("\n").append(own.below);
    }
    return closing.empty() ? text : text + '\n' + closing;
}

}  // namespace descant
