#pragma once

#include <functional>

#include "families/common/family.h"
#include "math/size.h"
#include "platform/files.h"
#include "render/engine.h"
#include "scene/scene.h"

namespace descant {

inline constexpr int defaultExportSamples = 8;
inline constexpr int maxShards = 100'000;

/// One of `count` runs that divide an export between them. Shards are numbered from 1.
struct Shard {
    int number = 1;
    int count = 1;

    /// Parses text such as "2/8". Throws InputError.
    static Shard parse(std::string_view text);

    /// True if item `index`, counted from 0, is this shard's. Items go round-robin, as neighbours cost about the same.
    [[nodiscard]] bool owns(std::size_t index) const {
        return static_cast<int>(index % static_cast<std::size_t>(count)) + 1 == number;
    }
};

/// Everything that describes the export of a picture or an animation.
struct ExportSettings {
    Scene scene;
    Path path;  ///< The output file. Its name selects the format.
    Size size;
    int samples = defaultExportSamples;  ///< Samples per pixel.
    int bits = 8;                        ///< Bits per channel: 8, or 16 for PNG.
    EngineChoice engine;  ///< The user's choice, which is passed on to shards. `renderers` must follow it.
    bool silent = false;  ///< True to leave out a video's soundtrack.
    Path soundFont;       ///< Empty for the system's SoundFont.
    std::shared_ptr<RendererFactory> renderers = std::make_shared<CpuRendererFactory>();

    /// The options that "descant render" needs besides the scene, output and SoundFont. They contain no user text.
    [[nodiscard]] std::vector<std::string> options() const;
    /// A hash of the program's version and every setting that affects the pixels, as sixteen hexadecimal digits.
    [[nodiscard]] std::string fingerprint() const;
};

/// The functions through which an export reports its progress and gives notices to the user. Both must be set.
struct ProgressCallbacks {
    /// Is called often, with the fraction done from 0 to 1. Throw from it to cancel the export.
    std::function<void(double fraction, std::string_view activity)> progress;
    std::function<void(const std::string&)> notice;
};

}  // namespace descant
