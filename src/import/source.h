#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "import/common/opened.h"
#include "platform/files.h"

/// Opens scenes from any source: a preset, a scene file, a PNG, pasted text, or another program's file.
namespace descant {

/// Opens the preset with this name, or else a file as `openFile` does. Throws InputError.
Opened openSource(const std::string& source, const std::string& entry = "");

/// Lists a source's entries. A source that is one scene has one entry, named after the source.
std::vector<Entry> entriesOf(const std::string& source);

/// Opens a scene file, a foreign file, or a PNG that carries either. The format is detected from the contents. Without
/// `entry`, the first entry that opens is used. A palette is applied to `current`, or else to the Mandelbrot set.
Opened openFile(const Path& path, const std::string& entry = "", const std::optional<Scene>& current = {});

/// True if the PNG's metadata has a scene or another program's location. Throws InputError if the PNG is damaged.
bool carriesScene(const Path& png);

/// As `openFile`, for the text of such a file, in any common encoding.
Opened openText(std::string_view bytes, const std::string& entry = "", const std::optional<Scene>& current = {});

/// Returns the palette of a built-in name or a file, even one whose formula Descant cannot draw. FILE#ENTRY picks one
/// of several. For a file, `notices` is overwritten with what was left out. Throws InputError.
Value openPalette(const std::string& source, std::vector<std::string>& notices);

}  // namespace descant
