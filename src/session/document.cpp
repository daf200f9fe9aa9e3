#include "session/document.h"

#include "scene/animation/evaluate.h"

namespace descant::session {
namespace {

constexpr std::size_t longestHistory = 500;

}  // namespace

void Document::settle() {
    if (scene_ == settled_) return;
    past_.push_back(settled_);
    if (past_.size() > longestHistory) past_.pop_front();
    future_.clear();
    settled_ = scene_;
}

void Document::pose(double time, std::optional<double> beats) {
    const auto posed = [&](const Scene& scene) { return stillAt(scene, time, beats); };
    const bool isSettled = scene_ == settled_;
    scene_ = posed(scene_);
    settled_ = isSettled ? scene_ : posed(settled_);
}

void Document::replace(const Scene& scene) {
    settle();
    scene_ = scene;
    settle();
}

void Document::undo() {
    settle();
    if (past_.empty()) return;
    future_.push_back(scene_);
    settled_ = scene_ = past_.back();
    past_.pop_back();
}

void Document::redo() {
    if (!canRedo()) return;
    past_.push_back(scene_);
    settled_ = scene_ = future_.back();
    future_.pop_back();
}

}  // namespace descant::session
