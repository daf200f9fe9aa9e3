#pragma once

#include "import/source.h"

/// Detects a text's format from its contents. The file's extension counts only where the contents are ambiguous.
namespace descant {

/// What a file holds: either a list of entries, or one scene. The scenes are not read until they are opened.
struct Contents {
    std::vector<Entry> entries;
    std::function<Opened()> openSingle;  ///< Set if the file is one scene.
};

/// `path` is empty for pasted text. A palette is applied to `current`, or else to the Mandelbrot set. Throws
/// InputError, which names the other program if the format is known but unsupported.
Contents contentsOf(std::string_view bytes, const Path& path, const std::optional<Scene>& current);

/// One entry for each palette in the text, applied to `scene`. The text's own fractals are ignored. May be empty.
std::vector<Entry> recolouringsIn(const std::string& text, const Path& path, const Scene& scene);

}  // namespace descant
