#include "import/palettes/gimp_palette.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "import/common/words.h"
#include "import/palettes/palette_file.h"
#include "math/decimal.h"
#include "scene/types/gradient.h"

namespace descant {
namespace {

/// True for a line such as "Name: Autumn" or "Columns: 4".
bool isGplHeading(std::string_view line) {
    const std::string lower = lowerCase(line);
    const std::size_t end = lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz ");
    return end != 0 && end != std::string::npos && lower[end] == ':';
}

/// Reads a line's red, green and blue. The rest of the line, an optional alpha and the colour's name, is ignored.
glm::ivec3 colourOfGplLine(std::string_view line) {
    const std::vector<std::string> words = wordsOf(replaceAll(replaceAll(line, ",", " "), ";", " "));
    if (words.size() < 3) throw InputError("{} does not begin with red, green and blue", inQuotes(line));
    const auto levelAt = [&](std::size_t at) { return std::clamp(parseInteger(words[at]), 0LL, 255LL); };
    return {levelAt(0), levelAt(1), levelAt(2)};
}

bool isGimpPalette(std::string_view text) {
    return join(wordsOf(lowerCase(trim(text).substr(0, 40))), " ").starts_with("gimp palette");
}

Value readGimpPalette(std::string_view text, std::vector<std::string>& notices) {
    std::vector<glm::ivec3> colours;
    for (int number = 0; const std::string_view raw : split(text, '\n')) {
        ++number;
        const std::string plain = withAsciiPunctuation(raw);
        const std::string_view line = trim(plain);
        if (lowerCase(line).ends_with("rgba") && isGplHeading(line) && lowerCase(line).starts_with("channels"))
            notices.emplace_back("its transparency was left out");
        if (line.empty() || line.starts_with('#') || isGimpPalette(line) || isGplHeading(line)) continue;
        colours.push_back(withErrorContext(fmt::format("line {}", number), [&] { return colourOfGplLine(line); }));
    }
    if (colours.empty()) throw InputError("it has no colours");
    if (colours.size() > Gradient::maxStops)
        notices.push_back(fmt::format("{} of its {} colours were taken", withThousands(Gradient::maxStops),
                                      withThousands(std::ssize(colours))));
    return evenPalette(colours);
}

}  // namespace

Importer gimpPaletteImporter() {
    const auto palettes = [](const std::string& text, const Path&) -> std::vector<PaletteEntry> {
        if (!isGimpPalette(text)) return {};
        return {{"palette", [text](std::vector<std::string>& notices) { return readGimpPalette(text, notices); }}};
    };
    return paletteImporter("gimp-palette", {".gpl", "line \"GIMP Palette\" at its start"}, palettes);
}

}  // namespace descant
