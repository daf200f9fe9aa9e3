#pragma once

#include <deque>
#include <optional>

#include "scene/scene.h"

namespace descant::session {

/// The scene that is being edited, with its undo history. Edits merge into one undo step until `commit` is called. Only
/// the window's thread uses it; other threads get copies of the scene.
class Document {
public:
    explicit Document(const Scene& scene) : scene_(scene), settled_(scene) {}

    [[nodiscard]] const Scene& scene() const { return scene_; }
    Scene& edit() { return scene_; }
    void settle();
    /// Evaluates the animation at `time`, in seconds, without an undo step. `beats` is the position of live music.
    void pose(double time, std::optional<double> beats = std::nullopt);
    /// Replaces the scene, as an undo step of its own.
    void replace(const Scene& scene);

    [[nodiscard]] bool canUndo() const { return !past_.empty() || scene_ != settled_; }
    [[nodiscard]] bool canRedo() const { return !future_.empty() && scene_ == settled_; }
    void undo();
    void redo();

private:
    Scene scene_;
    Scene settled_;
    std::deque<Scene> past_;
    std::deque<Scene> future_;
};

}  // namespace descant::session
