#pragma once

#include <functional>
#include <optional>

#include "import/source.h"
#include "math/size.h"
#include "platform/files.h"
#include "render/engine.h"
#include "scene/scene.h"
#include "session/live/device_settings.h"

namespace descant::ui {

/// LaunchOptions holds what the command line and the saved settings ask of the explorer window at start-up.
struct LaunchOptions {
    /// The scene to open. If there is none, the last session's scene is restored, or else the first preset is used.
    std::optional<Scene> scene;
    std::vector<Entry> entries;          ///< The named entries of the scene's file, for the gallery.
    Path savePath;                       ///< The path that Save suggests, if the scene has a name.
    std::function<void(Scene&)> adjust;  ///< Modifies the restored scene or preset. Not applied to `scene`.
    Path tune;                           ///< A MIDI file to open on the Vary page, if not empty.
    bool playsAnimation = false;
    std::optional<Size> size;  ///< The window's size; chosen to suit the screen if absent.
    int samples = 1;           ///< Anti-aliasing samples per pixel.
    EngineChoice engine;
    session::DeviceSettings deviceSettings;
    std::string settingsError;            ///< Why the saved settings could not be read, or empty.
    Path frameLog;                        ///< Where to write frame times on exit, if not empty.
    Path timingLog;                       ///< Where to write the music player's timing log on exit, if not empty.
    std::function<bool()> isInterrupted;  ///< Polled by the main loop, which ends when it returns true.
};

/// Runs the explorer window until the user quits. Throws RuntimeError if there is no display or no usable OpenGL.
void explore(const LaunchOptions& launch);

}  // namespace descant::ui
