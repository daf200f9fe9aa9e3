#include "import/contents.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "families/family_list.h"
#include "import/foreign_formats.h"
#include "import/fractint/file.h"
#include "import/locations/fraktaler.h"
#include "import/locations/kalles_fraktaler.h"
#include "import/locations/rust_fractal.h"
#include "import/locations/xaos.h"
#include "import/palettes/palette_file.h"
#include "platform/text_encoding.h"
#include "scene/animation/evaluate.h"
#include "scene/types/gradient.h"
#include "scene/view/common_parameters.h"

namespace descant {
namespace {

std::vector<Entry> recolourings(const std::vector<PaletteEntry>& palettes, const std::optional<Scene>& current) {
    std::vector<Entry> entries;
    entries.reserve(palettes.size());
    for (const PaletteEntry& palette : palettes) {
        entries.push_back({palette.name, "A palette", [palette, current] {
                               Opened opened{.scene = current ? *current : openSource("mandelbrot").scene,
                                             .origin = Opened::Origin::Palette};
                               if (!current)
                                   opened.notices.emplace_back("it is a palette, shown on the Mandelbrot set");
                               setForAllTime(opened.scene, params::palette, palette.read(opened.notices));
                               return opened;
                           }});
    }
    return entries;
}

std::vector<PaletteEntry> onePalette(std::function<Value()> read) {
    return {{"palette", [read = std::move(read)](std::vector<std::string>&) { return read(); }}};
}

/// True if a scene key starts with this word. Keys that any program's settings might have do not count.
bool beginsSceneKey(const std::string& word) {
    const auto hasTable = [&](const Family* family) {
        return std::ranges::count(family->parameters, word, &Parameter::table) != 0;
    };
    return word == "format" || word == "family" || word == "keyframe" || word == "oscillator" ||
           (!word.empty() && std::ranges::any_of(allFamilies(), hasTable));
}

/// True if the text seems meant as a scene, so that its mistakes should be reported as TOML errors.
bool isMeantAsScene(std::string_view text, const Path& path) {
    constexpr std::size_t bytesSearched = 65'536;
    if (hasExtension(path, ".toml")) return true;
    return std::ranges::any_of(split(text.substr(0, bytesSearched), '\n'), [](std::string_view line) {
        line.remove_prefix(std::min(line.find_first_not_of(" \t["), line.size()));
        const std::size_t end = line.find_first_of(".]=");
        return end != std::string_view::npos && beginsSceneKey(lowerCase(trim(line.substr(0, end))));
    });
}

/// Throws an InputError that says what is missing, judging the intended format by the file's extension.
[[noreturn]] void rejectUnknownText(std::string_view text, const Path& path) {
    for (const auto& [extension, missing] :
         {std::pair{".map", "colours: each line should begin with red, green and blue"},
          {".ugr", "gradients"},
          {".ggr", "line \"GIMP Gradient\" at its start"},
          {".gpl", "line \"GIMP Palette\" at its start"},
          {".kfp", "line of Colors"},
          {".kfr", "lines of Re, Im and Zoom"},
          {".xpf", "view or formula in XaoS's language"},
          {".par", "entries with settings"},
          {".ifs", "entries with maps"},
          {".l", "entries with rules"}}) {
        if (hasExtension(path, extension)) throw InputError("it has no {}", missing);
    }
    if (trim(text).empty()) throw InputError("there is no scene in it");
    throw InputError("it is neither a scene nor a location or a palette of a program that Descant knows; it begins {}",
                     inQuotes(trim(text).substr(0, trim(text).find('\n'))));
}

Contents contentsOfToml(const std::string& text, const std::vector<TomlEntry>& keys, const Path& path,
                        const std::optional<Scene>& current) {
    if (findEntry(keys, "format") == nullptr && findEntry(keys, "family") == nullptr) {
        if (looksLikeFraktaler(keys)) return {.openSingle = [keys] { return readFraktaler(keys); }};
        if (looksLikeRustFractal(keys)) return {.openSingle = [keys] { return readRustFractal(keys); }};
        if (hasRustFractalPalette(keys))
            return {recolourings(onePalette([keys] { return readRustFractalPalette(keys); }), current)};
        if (findEntry(keys, "stops") != nullptr)
            return {recolourings(onePalette([text] { return readPalette(text); }), current)};
    }
    return {.openSingle = [text, path] {
        try {
            return Opened{.scene = parseScene(text), .origin = Opened::Origin::Scene};
        } catch (const InputError&) {
            rejectForeignText(text, path);
            if (path.empty() || isMeantAsScene(text, path)) throw;
            rejectUnknownText(text, path);
        }
    }};
}

/// The contents of a text that is not TOML. The result is empty if the format is unknown.
Contents contentsOfOtherText(const std::string& text, const Path& path, const std::optional<Scene>& current) {
    if (looksLikeXaos(text)) return {.openSingle = [text] { return readXaos(text); }};
    rejectForeignText(text, path);
    std::vector<Entry> entries = recolourings(palettesIn(text), current);
    if (entries.empty() && (hasAnyExtension(path, {".par", ".ifs", ".l"}) || looksLikeFractint(text)))
        entries = readFractint(text, path.empty() ? SiblingFiles{} : siblingFilesOf(path));
    return {std::move(entries)};
}

}  // namespace

Contents contentsOf(std::string_view bytes, const Path& path, const std::optional<Scene>& current) {
    rejectForeignBytes(bytes, path);
    const std::string text = decodeText(bytes);
    const bool isLong = text.size() > maxForeignFileBytes;
    if (!isLong && looksLikeKfr(text, hasExtension(path, ".kfr"))) {
        rejectForeignText(text, path);
        // If there is no scene to recolour, a .kfp is read in full, which keeps its colour scale and interior colour.
        if (current && hasKfrColours(text) && (!hasKfrLocation(text) || hasExtension(path, ".kfp")))
            return {recolouringsIn(text, path, *current)};
        return {.openSingle = [text] { return readKfr(text); }};
    }
    std::vector<TomlEntry> keys;
    try {
        keys = readToml(text);
    } catch (const InputError& notToml) {
        if (isLong && hasExtension(path, ".toml")) throw;
        if (isLong)
            throw InputError("another program's file may have {} MiB, and it is no scene: {}",
                             maxForeignFileBytes >> 20U, notToml.what());
        Contents contents = contentsOfOtherText(text, path, current);
        if (contents.openSingle || !contents.entries.empty()) return contents;
        if (isMeantAsScene(text, path)) throw;
        rejectUnknownText(text, path);
    }
    return contentsOfToml(text, keys, path, current);
}

std::vector<Entry> recolouringsIn(const std::string& text, const Path& path, const Scene& scene) {
    if (looksLikeKfr(text) && hasKfrColours(text))
        return recolourings(onePalette([text] { return readKfrPalette(text); }), scene);
    const std::vector<PaletteEntry> palettes = palettesIn(text);
    return recolourings(palettes.empty() ? parPalettes(text, siblingFilesOf(path)) : palettes, scene);
}

}  // namespace descant
