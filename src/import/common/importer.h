#pragma once

#include <optional>

#include "import/common/opened.h"
#include "platform/files.h"
#include "scene/toml/toml_reader.h"

/// The interface of a file format. import/importers.cpp has the list of formats.
namespace descant {

/// A file or a pasted text that is being opened. `readText`, which returns it as UTF-8, is not called until an importer
/// needs that, so a picture or a recording is never loaded as text. The text and its parsed form are cached.
class ImportInput {
public:
    ImportInput(Path file, std::function<std::string()> readText, std::optional<Scene> recoloured)
        : path(std::move(file)), current(std::move(recoloured)), readText_(std::move(readText)) {}

    /// The text, in UTF-8. Throws InputError if it cannot be read, or is not text.
    const std::string& text();
    /// The text's keys, or null if it is not TOML. Such a text over `maxForeignFileBytes` throws InputError instead.
    const std::vector<TomlEntry>* toml();
    /// Why `toml` has returned null.
    [[nodiscard]] const std::string& tomlError() const { return tomlError_; }
    /// As `toml`, but also null if the text declares itself a Descant scene, with the key `format` or `family`.
    const std::vector<TomlEntry>* undeclaredToml();

    Path path;                     ///< Empty for pasted text.
    std::optional<Scene> current;  ///< A palette is applied to this scene, or else to the Mandelbrot set.

private:
    std::function<std::string()> readText_;
    std::optional<std::string> text_;
    std::optional<std::vector<TomlEntry>> toml_;
    std::string tomlError_;
};

/// A file format that Descant opens.
struct Importer {
    /// What a file of the format becomes. A palette counts as a scene, since it is applied to one.
    enum class Kind : std::uint8_t { Scene, SoundFont, Tuning, Tune, Recording };

    struct Extension {
        std::string suffix;   ///< In lower case, with its dot.
        std::string missing;  ///< If not empty, it ends the error "it has no ..." for an unreadable file so named.
    };
    using PaletteLister = std::function<std::vector<PaletteEntry>(const std::string& text, const Path& path)>;

    std::string name;
    std::vector<Extension> extensions;
    /// True if the contents have this format. Throws InputError if no format could open them.
    std::function<bool(ImportInput&)> probe = [](ImportInput&) { return false; };
    /// Reads what `probe` has accepted. If the result is empty, the next format is tried. Set only for Kind::Scene.
    std::function<Contents(ImportInput&)> read;
    /// Optional. Lists only the palettes, even those of fractals that Descant cannot draw; none for another format.
    PaletteLister palettes;
    Kind kind = Kind::Scene;
};

/// Makes the importer of a format that holds nothing but palettes.
Importer paletteImporter(std::string name, Importer::Extension extension, const Importer::PaletteLister& palettes);

/// A list of one palette, for a format that has no names and leaves nothing out.
std::vector<PaletteEntry> onePalette(std::function<Value()> read);
/// One entry for each palette, which applies it to `current`, or else to the Mandelbrot set.
Contents recolourings(const std::vector<PaletteEntry>& palettes, const std::optional<Scene>& current);

}  // namespace descant
