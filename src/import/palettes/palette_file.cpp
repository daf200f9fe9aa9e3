#include "import/palettes/palette_file.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/gtc/type_precision.hpp>
#include <map>
#include <optional>

#include "base/error.h"
#include "base/text.h"
#include "import/common/entry_file.h"
#include "import/common/words.h"
#include "math/decimal.h"
#include "scene/types/gradient.h"

namespace descant {
namespace {

constexpr std::size_t mapColours = 256;
constexpr int ugrPositions = 400;

bool isSmallInteger(std::string_view word) {
    return !word.empty() && word.size() < 6 && word.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Reads a line's red, green and blue. Anything after them is a comment.
std::optional<glm::ivec3> colourOfMapLine(std::string_view line) {
    std::vector<std::string> words = wordsOf(line);
    if (words.size() < 3) return std::nullopt;
    words[2] = words[2].substr(0, words[2].find_first_not_of("0123456789"));
    if (!std::all_of(words.begin(), words.begin() + 3, isSmallInteger)) return std::nullopt;
    return glm::ivec3(std::stoi(words[0]), std::stoi(words[1]), std::stoi(words[2])) % 256;
}

/// The earliest .ifs files are rows of numbers too, but longer ones.
bool looksLikeMap(std::string_view text) {
    const std::string_view first = trim(text).substr(0, trim(text).find('\n'));
    const std::vector<std::string> words = wordsOf(first);
    const auto isNumber = [](const std::string& word) {
        return word.find_first_not_of("0123456789.-+e") == std::string::npos;
    };
    return colourOfMapLine(first) && (words.size() < 6 || !std::all_of(words.begin(), words.begin() + 6, isNumber));
}

bool isUgrEntry(const fractint::Block& block) {
    return std::ranges::any_of(
        block.body, [](const fractint::Line& line) { return lowerCase(trim(line.text)).starts_with("gradient:"); });
}

Value readUgrEntry(const fractint::Block& block, std::vector<std::string>& notices) {
    std::map<long long, glm::dvec3> stops;
    std::map<std::string, std::string> leftOut;
    long long index = 0;
    bool isInColours = true;
    bool isInTitle = false;
    for (const fractint::Line& line : block.body) {
        for (const std::string& word : wordsOf(lowerCase(line.text))) {
            const bool isQuoted = isInTitle || word.find('"') != std::string::npos;
            if (std::ranges::count(word, '"') % 2 == 1) isInTitle = !isInTitle;
            if (isQuoted) continue;
            if (word.ends_with(':')) isInColours = word == "gradient:";
            const std::string key = word.substr(0, word.find('='));
            const auto number = [&] {
                return withErrorContext(fmt::format("line {}: {}", line.number, key), [&] {
                    return parseInteger(word.substr(std::min(key.size() + 1, word.size())));
                });
            };
            if (!isInColours) continue;
            if (key == "index") index = (number() % ugrPositions + ugrPositions) % ugrPositions;
            if (key == "color") {
                const auto colour = static_cast<unsigned long long>(number());
                stops[index] = glm::u64vec3(colour, colour / 256, colour / 65536) % std::uint64_t{256};
            }
            if (word == "smooth=yes" || ((key == "rotation" || key == "position") && number() != 0))
                leftOut[key] = word;
        }
    }
    for (const auto& [key, word] : leftOut) notices.push_back(fmt::format("{} was left out", word));
    if (!block.isClosed) throw InputError("line {}: its \"{{\" is never closed", block.header.number);
    if (stops.empty()) throw InputError("line {}: it has no colours", block.header.number);
    // Ultra Fractal interpolates in sRGB, so the colours between its stops are written out.
    std::vector<glm::ivec3> colours;
    for (long long at = 0; at < ugrPositions; ++at) {
        const auto after = stops.upper_bound(at);
        const auto [from, first] = *std::prev(after == stops.begin() ? stops.end() : after);
        const auto [to, second] = after == stops.end() ? *stops.begin() : *after;
        const auto along = static_cast<double>((at - from + ugrPositions) % ugrPositions);
        colours.emplace_back(glm::round(
            glm::mix(first, second, along / static_cast<double>((to - from + ugrPositions - 1) % ugrPositions + 1))));
    }
    return evenPalette(colours);
}

}  // namespace

std::vector<glm::ivec3> readMapColours(std::string_view text) {
    std::vector<glm::ivec3> colours;
    for (std::size_t index = 0; const std::string_view line : split(trim(text), '\n')) {
        const std::optional<glm::ivec3> colour = colourOfMapLine(line);
        if (!colour && colours.empty())
            throw InputError("line 1: a .map file's lines each begin with red, green and blue");
        if (colour) {
            // A line without numbers repeats the colour before it.
            colours.resize(index, colours.empty() ? *colour : glm::ivec3(colours.back()));
            colours.push_back(*colour);
        }
        if (++index == mapColours) break;
    }
    return colours;
}

Value evenPalette(std::span<const glm::ivec3> colours) {
    Gradient gradient;
    const std::size_t count = std::min(colours.size(), Gradient::maxStops);
    for (std::size_t stop = 0; stop < count; ++stop) {
        const double position = static_cast<double>(stop) / static_cast<double>(count);
        const glm::ivec3& colour = colours[stop * colours.size() / count];
        gradient.stops.push_back({std::round(position * 1e6) / 1e6, glm::vec3(colour) / 255.0F});
    }
    return gradient.toValue();
}

Importer mapImporter() {
    const auto palettes = [](const std::string& text, const Path&) -> std::vector<PaletteEntry> {
        if (!looksLikeMap(text)) return {};
        return {{"map", [text](std::vector<std::string>&) { return evenPalette(readMapColours(text)); }}};
    };
    return paletteImporter("fractint-map", {".map", "colours: each line should begin with red, green and blue"},
                           palettes);
}

Importer ugrImporter() {
    return paletteImporter("ultra-fractal-gradient", {".ugr", "gradients"}, [](const std::string& text, const Path&) {
        std::vector<PaletteEntry> entries;
        for (const fractint::Block& block : fractint::blocksOf(text)) {
            if (isUgrEntry(block))
                entries.push_back({block.header.text, [block](std::vector<std::string>& notices) {
                                       return readUgrEntry(block, notices);
                                   }});
        }
        return entries;
    });
}

Importer stopsImporter() {
    const auto probe = [](ImportInput& input) {
        return input.undeclaredToml() != nullptr && findEntry(*input.toml(), "stops") != nullptr;
    };
    const auto read = [](ImportInput& input) {
        return recolourings(onePalette([text = input.text()] { return readPalette(text); }), input.current);
    };
    return {"palette", {{".toml"}}, probe, read};
}

}  // namespace descant
