#include "import/common/entry_file.h"

#include "base/error.h"
#include "base/text.h"

namespace descant::fractint {
namespace {

constexpr std::size_t maxBlocks = 20'000;

std::string_view commentOf(std::string_view line) {
    const std::size_t semicolon = line.find(';');
    if (semicolon == std::string_view::npos) return {};
    return trim(line.substr(std::min(line.find_first_not_of("; ", semicolon), line.size())));
}

/// True for a brace after an L-system's "Angle 6", which is a typing mistake and does not start a new entry.
bool isStrayBrace(std::string_view line, std::size_t brace) {
    if (brace == std::string_view::npos || trim(line.substr(brace)) != "{") return false;
    const std::string before = lowerCase(trim(line.substr(0, brace)));
    return before.starts_with("angle") && before.find_first_not_of("0123456789 \t=", 5) == std::string::npos &&
           before.find_first_of(" \t=") == 5;
}

}  // namespace

std::vector<Line> linesOf(std::string_view text) {
    std::vector<Line> lines;
    for (const std::string_view line : split(text, '\n')) {
        lines.push_back({static_cast<int>(lines.size()) + 1, withAsciiPunctuation(line.substr(0, line.find(';')))});
    }
    return lines;
}

std::vector<Block> blocksOf(std::string_view text) {
    const std::vector<std::string_view> raw = split(text, '\n');
    std::vector<Block> blocks;
    const auto isOpen = [&] { return !blocks.empty() && !blocks.back().isClosed; };
    for (const auto& [number, line] : linesOf(text)) {
        const std::string_view comment = commentOf(raw[static_cast<std::size_t>(number - 1)]).substr(0, 1000);
        for (std::string_view rest = line;;) {
            if (blocks.size() > maxBlocks)
                throw InputError("line {}: a file may have {} entries", number, withThousands(maxBlocks));
            const std::size_t brace = rest.find_first_of(isOpen() ? "{}" : "{");
            if (isOpen() && isStrayBrace(rest, brace)) {
                blocks.back().body.push_back({number, std::string(rest.substr(0, brace))});
                break;
            }
            if (brace != std::string_view::npos && rest[brace] == '{') {
                const std::string_view header = trim(rest.substr(0, brace));
                blocks.push_back(
                    {std::string(header.substr(0, header.find_first_of(" \t(["))), {number, std::string(header)}});
            } else if (isOpen()) {
                Block& block = blocks.back();
                block.body.push_back({number, std::string(rest.substr(0, brace))});
                block.isClosed = brace != std::string_view::npos;
                if (block.comment.empty()) block.comment = comment;
            }
            if (brace == std::string_view::npos) break;
            rest.remove_prefix(brace + 1);
        }
    }
    std::erase_if(blocks, [](const Block& block) { return block.name.empty() || lowerCase(block.name) == "comment"; });
    return blocks;
}

}  // namespace descant::fractint
