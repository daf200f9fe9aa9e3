#pragma once

#include <deque>
#include <optional>

#include "scene/scene.h"

namespace descant::session {

/// The scene that is being edited, with its undo history. Edits merge into one undo step until `commit` is called. Only
/// the window's thread uses it; other threads get copies of the scene.
class Document {
public:
    explicit Document(const Scene& scene) : scene_(scene), committed_(scene) {}

    [[nodiscard]] const Scene& scene() const { return scene_; }
    Scene& edit() { return scene_; }
    void commit();
    /// Evaluates the animation at `time`, in seconds, without an undo step. `beats` is the position of live music.
    void showTime(double time, std::optional<double> beats = std::nullopt);
    /// Replaces the scene, as an undo step of its own.
    void replace(const Scene& scene);

    [[nodiscard]] bool canUndo() const { return !undoStack_.empty() || scene_ != committed_; }
    [[nodiscard]] bool canRedo() const { return !redoStack_.empty() && scene_ == committed_; }
    void undo();
    void redo();

private:
    Scene scene_;
    Scene committed_;
    std::deque<Scene> undoStack_;
    std::deque<Scene> redoStack_;
};

}  // namespace descant::session
