#pragma once

#include <deque>
#include <optional>

#include "scene/scene.h"

namespace descant::session {

/// The scene in the window, with its history. Changes merge into one step of undo until `settle` is called.
class Document {
public:
    explicit Document(const Scene& scene) : scene_(scene), settled_(scene) {}

    [[nodiscard]] const Scene& scene() const { return scene_; }
    Scene& edit() { return scene_; }
    void settle();
    /// Shows another moment of the animation, which is no step. `beats` are those of live music.
    void pose(double time, std::optional<double> beats = std::nullopt);
    /// A step of its own.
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
