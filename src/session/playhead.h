#pragma once

#include "session/document.h"

namespace descant::session {

/// Runs the document's animation. The time is the scene's own `animation.still`, so that undo and files keep it.
class Playhead {
public:
    explicit Playhead(Document& document) : document_(document), shown_(document.scene()) {}

    [[nodiscard]] bool isPlaying() const { return isPlaying_; }
    void play();
    void pause();
    void seek(double time);
    /// The scene has been replaced, or has got a keyframe: what it holds now is no edit.
    void adopt();
    /// The scene as the playhead last showed it.
    [[nodiscard]] const Scene& shown() const { return shown_; }

    /// Once a frame. An edit of anything that moves pauses it. `beats` are those of live music.
    void update(std::optional<double> beats);

    bool loops = true;

private:
    void show(double time, std::optional<double> beats = std::nullopt);

    Document& document_;
    Scene shown_;
    bool isPlaying_ = false;
    double movedAt_ = 0;
};

}  // namespace descant::session
