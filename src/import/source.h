#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platform/files.h"
#include "scene/scene.h"

namespace descant {

struct Opened;

/// One of the scenes of a file that can hold several.
struct Entry {
    std::string name;
    std::string description;
    std::function<Opened()> open;  ///< Throws InputError.
};

struct Opened {
    enum class Origin : std::uint8_t {
        Scene,    ///< Descant's own text: a preset, a scene file or a PNG's.
        Foreign,  ///< Another program's fractal.
        Palette,  ///< Only colours, which were given to another scene.
    };

    Scene scene;
    /// What a foreign file had that the scene lacks.
    std::vector<std::string> notices;
    /// All of its file's, if that has several and none was asked for.
    std::vector<Entry> entries;
    Origin origin = Origin::Foreign;
};

/// A preset's name, or else a file as for `openFile`. Throws InputError.
Opened openSource(const std::string& source, const std::string& entry = "");

/// A source that is one scene has one entry, named like itself.
std::vector<Entry> entriesOf(const std::string& source);

/// A scene file, a foreign file, or a PNG that carries either. The contents decide, not the name. Without `entry`, a
/// file of several gives the first that opens. A palette recolours `shown`, or else the Mandelbrot set.
Opened openFile(const Path& path, const std::string& entry = "", const std::optional<Scene>& shown = {});

/// Throws InputError if the PNG is damaged.
bool carriesScene(const Path& png);

/// As `openFile`, for the text of such a file, in any common encoding.
Opened openText(std::string_view bytes, const std::string& entry = "", const std::optional<Scene>& shown = {});

/// A built-in palette's name, a palette file, or a source to take the palette from, even one whose formula Descant
/// cannot draw. FILE#ENTRY picks one of several.
Value openPalette(const std::string& source, std::vector<std::string>& notices);

/// The endings of the files that `openFile` is meant for.
std::vector<std::string> openableEndings();

}  // namespace descant
