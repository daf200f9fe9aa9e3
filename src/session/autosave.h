#pragma once

#include <optional>
#include <string>

#include "platform/files.h"
#include "platform/task.h"
#include "scene/scene.h"

namespace descant::session {

/// Keeps the current scene in last.toml, and among the recent scenes. A marker file stands beside last.toml while that
/// scene has not been drawn yet, and after a crash, so that a scene which kills the program is not opened again
/// unasked.
class Autosave {
public:
    struct Restored {
        std::optional<Scene> scene;
        bool suspect = false;  ///< The program died with this scene.
        std::string problem;   ///< Why there is no scene, if there is a file.
    };

    /// A file that is suspect or unreadable is copied to a name of its own, so that it outlasts the next save.
    static Restored restore();
    /// Call it before the first save. The last scene is a recent one already, unless it came from version 0.1.0 or from
    /// the user's editor.
    static void keepLastAsRecent();

    Autosave();

    /// Saves in the background every few seconds, if there is anything new. Throws if the last save failed.
    void update(const Scene& scene, bool drawn);
    /// Saves now, for a normal end.
    void finish(const Scene& scene);

private:
    std::optional<Scene> saved_;
    bool savedAsDrawn_ = false;
    bool failed_ = false;
    double savedAt_ = 0;
    std::unique_ptr<Task<bool>> saving_ = std::make_unique<Task<bool>>();
};

}  // namespace descant::session
