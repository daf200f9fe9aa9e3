#pragma once

#include <functional>

#include "math/size.h"
#include "platform/files.h"
#include "render/engine.h"
#include "scene/scene.h"

namespace descant {

inline constexpr int defaultExportSamples = 8;
inline constexpr int mostShards = 100'000;

/// One of several runs that share a job.
struct Shard {
    int number = 1;
    int count = 1;

    /// Reads "2/8". Throws InputError.
    static Shard parse(std::string_view text);

    /// Shards take turns, because neighbouring pieces cost about the same.
    [[nodiscard]] bool takes(std::size_t turn) const {
        return static_cast<int>(turn % static_cast<std::size_t>(count)) + 1 == number;
    }
};

/// A picture or a film to be made.
struct ExportSettings {
    Scene scene;
    Path path;
    Size size;
    int samples = defaultExportSamples;
    int bits = 8;
    EngineChoice engine;
    bool silent = false;
    Path soundFont;  ///< Empty for the system's.

    /// What "descant render" needs besides the scene, the output and the SoundFont. They hold no text of the user's.
    [[nodiscard]] std::vector<std::string> options() const;
    /// Sixteen hexadecimal digits that differ if the pixels would.
    [[nodiscard]] std::string fingerprint() const;
};

struct ProgressCallbacks {
    /// Called often. It ends the work by throwing.
    std::function<void(double share, std::string_view activity)> progress;
    std::function<void(const std::string&)> notice;
};

}  // namespace descant
