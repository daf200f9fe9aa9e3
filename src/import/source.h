#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/files.h"
#include "scene/scene.h"

namespace descant {

struct Opened {
    Scene scene;
    /// What a foreign file had that the scene lacks.
    std::vector<std::string> notices;
};

/// A preset's name, or else a file as for `openFile`. Throws InputError.
Opened openSource(const std::string& source);

/// A scene file, a foreign location, or a PNG that carries either. The contents decide, not the name.
Opened openFile(const Path& path);

/// The same for the text of such a file, in any common encoding.
Opened openText(std::string_view bytes);

/// A built-in palette's name, a palette file, or a source to take the palette from.
Value openPalette(const std::string& source);

/// The endings of the files that `openFile` is meant for.
std::vector<std::string> openableEndings();

}  // namespace descant
