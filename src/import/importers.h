#pragma once

#include "import/common/importer.h"

/// The list of file formats, and the searches through it. A scene's format is detected from its contents, and the
/// file's extension counts only where they are ambiguous.
namespace descant {

/// All formats, in the order in which they are tried.
const std::vector<Importer>& allImporters();
/// The extensions of all formats, for a file dialog's filter. Some are repeated.
std::vector<std::string> openableExtensions();

/// What a file holds, judged by its extension or its first bytes. An unknown file counts as a scene.
Importer::Kind kindOfFile(const Path& path);

/// These two list the scenes in a file, or in the bytes of a text. A palette is applied to `current`, or else to the
/// Mandelbrot set. They throw InputError, which names the other program if the format is known but unsupported.
Contents contentsOfFile(const Path& path, const std::optional<Scene>& current);
Contents contentsOfText(std::string_view bytes, const std::optional<Scene>& current);

/// The palettes in a UTF-8 text, whatever its fractals are; may be empty. Files that it names are sought near `path`.
std::vector<PaletteEntry> palettesIn(const std::string& text, const Path& path);

}  // namespace descant
