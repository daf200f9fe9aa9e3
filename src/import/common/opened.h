#pragma once

#include <functional>
#include <string>
#include <vector>

#include "scene/scene.h"

/// The types in which importers return what they have read.
namespace descant {

struct Opened;

/// One named scene in a file that can hold several. It is not read until `open` is called.
struct Entry {
    std::string name;
    std::string description;
    std::function<Opened()> open;  ///< Throws InputError.
};

/// The result of opening a source: the scene, and what the user should know about it.
struct Opened {
    enum class Origin : std::uint8_t {
        Scene,    ///< Descant's own format: a preset, a scene file, or the scene in a PNG.
        Foreign,  ///< Another program's fractal.
        Palette,  ///< Only a palette, which was applied to another scene.
    };

    Scene scene;
    /// Messages for the user, mostly about parts of a foreign file that were left out.
    std::vector<std::string> notices;
    /// All entries of the file, if it has several and none was asked for by name.
    std::vector<Entry> entries;
    Origin origin = Origin::Foreign;
};

/// What a file holds: either a list of entries, or one scene. The scenes are not read until they are opened.
struct Contents {
    std::vector<Entry> entries;
    std::function<Opened()> openSingle;  ///< Set if the file is one scene.
};

/// One palette of a file, not yet parsed.
struct PaletteEntry {
    std::string name;
    /// Returns a value for `params::palette`, and adds what was left out to `notices`. Throws InputError with the line.
    std::function<Value(std::vector<std::string>& notices)> read;
};

}  // namespace descant
