#pragma once

#include <optional>
#include <string>

#include "platform/task.h"
#include "scene/scene.h"

namespace descant::session {

/// Saves the current scene to last.toml and to the recent scenes. A marker file exists beside last.toml while that
/// scene has not been drawn yet, and after a crash, so that a scene which crashes the program is not reopened without
/// asking. The window's thread makes all calls.
class Autosave {
public:
    struct Restored {
        std::optional<Scene> scene;
        bool suspect = false;  ///< True if the program ended abnormally with this scene.
        std::string problem;   ///< Why the file could not be read, or empty.
    };

    /// Reads last.toml. A suspect or unreadable file is copied to unopened.toml, so that it survives the next save.
    static Restored restore();
    /// Adds last.toml to the recent scenes; call it before the first save. The scene is among them already, unless
    /// version 0.1.0 wrote it or the user edited the file.
    static void addLastToRecent();

    Autosave();  ///< Installs signal handlers that create the marker file on a crash.

    /// Call this every frame. It saves changes on a worker thread every few seconds. `drawn` says whether the scene has
    /// been drawn. It throws the error of the first save that fails, and ignores later ones.
    void update(const Scene& scene, bool drawn);
    [[nodiscard]] bool hasSaved(const Scene& scene) const { return saved_ == scene && !saving_->isBusy(); }
    /// Saves on the calling thread and removes the marker, for a normal exit. Do not call `update` afterwards.
    void finish(const Scene& scene);

private:
    std::optional<Scene> saved_;
    bool savedAsDrawn_ = false;
    bool failed_ = false;
    double savedAt_ = 0;
    std::unique_ptr<Task<bool>> saving_ = std::make_unique<Task<bool>>();
};

}  // namespace descant::session
