#pragma once

#include "import/source.h"

/// Telling by sight what a text holds. A file's ending counts only where its contents leave a doubt.
namespace descant {

/// Several entries, or else one scene. Neither is read any further yet.
struct Contents {
    std::vector<Entry> entries;
    std::function<Opened()> only;
};

/// `path` is empty for pasted text. A palette recolours `shown`, or else the Mandelbrot set. Throws InputError, with
/// the program's name if it is a known file that Descant does not read.
Contents contentsOf(std::string_view bytes, const Path& path, const std::optional<Scene>& shown);

/// The palettes in a text, each on `scene`, whatever fractals they come with. There may be none.
std::vector<Entry> recolouringsIn(const std::string& text, const Path& path, const Scene& scene);

}  // namespace descant
