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

struct Launch {
    /// Without one: the last scene, or else the first preset. `adjust` is applied to those.
    std::optional<Scene> scene;
    std::vector<Entry> entries;  ///< Of the file that it came from.
    Path savePath;               ///< What Save offers, if the scene has a name.
    std::function<void(Scene&)> adjust;
    Path tune;  ///< To be varied.
    bool playsAnimation = false;
    std::optional<Size> size;
    int samples = 1;
    EngineChoice engine;
    session::DeviceSettings setup;
    std::string setupProblem;  ///< Why the saved settings were not read, if they were not.
    Path frameLog;
    Path timingLog;
    std::function<bool()> isInterrupted;
};

/// Runs the explorer until the user quits. Throws Failure if there is no display or no usable OpenGL.
void explore(const Launch& launch);

}  // namespace descant::ui
