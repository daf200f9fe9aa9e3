#include "import/importers.h"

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
#include "import/media/recording.h"
#include "import/palettes/gimp_gradient.h"
#include "import/palettes/gimp_palette.h"
#include "import/palettes/palette_file.h"
#include "import/png_scene.h"
#include "midi/midi_text.h"
#include "platform/text_encoding.h"

namespace descant {
namespace {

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
    for (const Importer& importer : allImporters()) {
        for (const auto& [suffix, missing] : importer.extensions) {
            if (!missing.empty() && hasExtension(path, suffix)) throw InputError("it has no {}", missing);
        }
    }
    if (trim(text).empty()) throw InputError("there is no scene in it");
    throw InputError("it is neither a scene nor a location or a palette of a program that Descant knows; it begins {}",
                     inQuotes(trim(text).substr(0, trim(text).find('\n'))));
}

Opened readSceneText(const std::string& text, const Path& path) {
    try {
        return {.scene = parseScene(text), .origin = Opened::Origin::Scene};
    } catch (const InputError&) {
        rejectForeignText(text, path);
        if (path.empty() || isMeantAsScene(text, path)) throw;
        rejectUnknownText(text, path);
    }
}

/// Descant's own scene files. It accepts any TOML.
Importer sceneImporter() {
    const auto read = [](ImportInput& input) {
        return Contents{.openSingle = [text = input.text(), path = input.path] { return readSceneText(text, path); }};
    };
    return {"scene", {{".toml"}}, [](ImportInput& input) { return input.toml() != nullptr; }, read};
}

/// A probe that refuses the formats which Descant knows and cannot read.
bool refuseUnsupported(ImportInput& input) {
    rejectForeignText(input.text(), input.path);
    return false;
}

/// Makes an importer refuse the unsupported formats that its probe would take for its own.
Importer withoutLookAlikes(Importer importer) {
    importer.probe = [probe = importer.probe](ImportInput& input) { return probe(input) && !refuseUnsupported(input); };
    return importer;
}

/// A format that holds no scene, and that the program hands to whatever uses its kind.
Importer mediaImporter(std::string name, Importer::Kind kind, const std::vector<std::string>& suffixes,
                       bool (*probe)(const Path&) = nullptr) {
    Importer importer{.name = std::move(name), .kind = kind};
    for (const std::string& suffix : suffixes) importer.extensions.push_back({suffix});
    if (probe != nullptr) importer.probe = [probe](ImportInput& input) { return probe(input.path); };
    return importer;
}

std::string textOfImport(std::string_view bytes, const Path& path) {
    rejectForeignBytes(bytes, path);
    return decodeText(bytes);
}

ImportInput inputOfFile(const Path& path, const std::optional<Scene>& current) {
    return {path, [path] { return textOfImport(readFile(path), path); }, current};
}

Contents contentsOf(ImportInput input) {
    for (const Importer& importer : allImporters()) {
        if (importer.kind != Importer::Kind::Scene || !importer.probe(input)) continue;
        if (Contents contents = importer.read(input); contents.openSingle || !contents.entries.empty()) return contents;
    }
    if (isMeantAsScene(input.text(), input.path)) throw InputError("{}", input.tomlError());
    rejectUnknownText(input.text(), input.path);
}

}  // namespace

const std::vector<Importer>& allImporters() {
    static const std::vector<Importer> importers{
        mediaImporter("soundfont", Importer::Kind::SoundFont, {".sf2", ".sf3"}),
        mediaImporter("tuning", Importer::Kind::Tuning, {".scl", ".kbm"}),
        mediaImporter("midi", Importer::Kind::Tune, {".mid", ".midi", ".kar", ".rmi"}, music::isMidiFile),
        mediaImporter("recording", Importer::Kind::Recording, recordingExtensions, isRecording),
        // Binary formats come before any that asks for the text.
        pngImporter(),
        withoutLookAlikes(kallesFraktalerImporter()),
        fraktalerImporter(),
        rustFractalImporter(),
        stopsImporter(),
        sceneImporter(),
        // The rest are not TOML.
        xaosImporter(),
        // The formats after this one have so little syntax that an unsupported file could pass for one of them.
        {.name = "unsupported", .probe = refuseUnsupported},
        gimpGradientImporter(),
        gimpPaletteImporter(),
        mapImporter(),
        ugrImporter(),
        fractintImporter(),
    };
    return importers;
}

std::vector<std::string> openableExtensions() {
    std::vector<std::string> suffixes;
    for (const Importer& importer : allImporters())
        std::ranges::transform(importer.extensions, std::back_inserter(suffixes), &Importer::Extension::suffix);
    return suffixes;
}

Importer::Kind kindOfFile(const Path& path) {
    ImportInput input = inputOfFile(path, {});
    const auto isOwn = [&](const Importer::Extension& extension) { return hasExtension(path, extension.suffix); };
    for (const Importer& importer : allImporters()) {
        if (importer.kind != Importer::Kind::Scene &&
            (std::ranges::any_of(importer.extensions, isOwn) || importer.probe(input)))
            return importer.kind;
    }
    return Importer::Kind::Scene;
}

Contents contentsOfFile(const Path& path, const std::optional<Scene>& current) {
    return contentsOf(inputOfFile(path, current));
}

Contents contentsOfText(std::string_view bytes, const std::optional<Scene>& current) {
    return contentsOf({{}, [bytes] { return textOfImport(bytes, {}); }, current});
}

std::vector<PaletteEntry> palettesIn(const std::string& text, const Path& path) {
    for (const Importer& importer : allImporters()) {
        if (!importer.palettes) continue;
        if (auto palettes = importer.palettes(text, path); !palettes.empty()) return palettes;
    }
    return {};
}

}  // namespace descant
