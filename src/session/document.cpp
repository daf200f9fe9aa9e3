#include "session/document.h"

#include "scene/animation/evaluate.h"

namespace descant::session {
namespace {

constexpr std::size_t maxUndoSteps = 500;

}  // namespace

void Document::commit() {
    if (scene_ == committed_) return;
    undoStack_.push_back(committed_);
    if (undoStack_.size() > maxUndoSteps) undoStack_.pop_front();
    redoStack_.clear();
    committed_ = scene_;
}

void Document::showTime(double time, std::optional<double> beats) {
    const auto evaluated = [&](const Scene& scene) { return stillAt(scene, time, beats); };
    const bool isCommitted = scene_ == committed_;
    scene_ = evaluated(scene_);
    committed_ = isCommitted ? scene_ : evaluated(committed_);
}

void Document::replace(const Scene& scene) {
    commit();
    scene_ = scene;
    commit();
}

void Document::undo() {
    commit();
    if (undoStack_.empty()) return;
    redoStack_.push_back(scene_);
    committed_ = scene_ = undoStack_.back();
    undoStack_.pop_back();
}

void Document::redo() {
    if (!canRedo()) return;
    undoStack_.push_back(scene_);
    committed_ = scene_ = redoStack_.back();
    redoStack_.pop_back();
}

}  // namespace descant::session
