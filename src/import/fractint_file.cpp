#include "import/fractint_file.h"

#include <algorithm>

#include "base/error.h"
#include "import/fractint_ifs.h"
#include "import/fractint_lsystem.h"
#include "scene/common_keys.h"

namespace descant {
namespace {

constexpr std::size_t longestComment = 200;

Entry entryOf(fractint::Block block, bool isCurve) {
    std::size_t end = std::min(block.comment.size(), longestComment);
    while (end < block.comment.size() && (static_cast<unsigned char>(block.comment[end]) & 0xC0U) == 0x80U) ++end;
    std::string description = block.comment.substr(0, end);
    if (end == 0) description = isCurve ? "An L-system" : "An iterated function system";
    const std::string name = block.name;
    return {name, description, [block = std::move(block), description, isCurve] {
                return blaming(block.name, [&] {
                    if (!block.isClosed) throw InputError("line {}: its \"{{\" is never closed", block.header.number);
                    Opened opened = isCurve ? openLSystem(block) : openIfs(block);
                    opened.scene.set(keys::description, description);
                    return opened;
                });
            }};
}

}  // namespace

std::vector<Entry> readFractint(std::string_view text) {
    std::vector<fractint::Block> blocks = fractint::blocksOf(text);
    // A brace in TOML follows an equals sign or a quote, or is in a comment.
    std::erase_if(blocks, [](const fractint::Block& block) {
        return block.header.text.find('=') != std::string::npos || block.name.front() == '#';
    });
    if (blocks.empty()) blocks = bareIfs(text);
    // An entry that is neither is taken to be like its neighbours, which makes for the better message.
    const bool hasCurves = std::ranges::any_of(blocks, isLSystem);
    std::vector<Entry> entries;
    for (fractint::Block& block : blocks) {
        const bool isCurve = isLSystem(block) || (hasCurves && !beginsWithNumber(block));
        entries.push_back(entryOf(std::move(block), isCurve));
    }
    return entries;
}

}  // namespace descant
