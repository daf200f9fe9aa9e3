#pragma once

#include "scene/view/view.h"
#include "session/document.h"

namespace descant::session {

/// Plays the document's animation, on the window's thread. The current time, in seconds, is the scene's own
/// `animation.still`, so that undo and saved files keep it.
class Playhead {
public:
    explicit Playhead(Document& document) : document_(document), shown_(document.scene()) {}

    [[nodiscard]] bool isPlaying() const { return isPlaying_; }
    void play();
    void pause();
    void seek(double time);
    /// Stops playing, and treats the current scene as unedited. Call it after replacing the scene or adding a keyframe.
    void resync();
    /// The scene as the playhead last showed it.
    [[nodiscard]] const Scene& shown() const { return shown_; }

    /// Call this once a frame. Editing an animated parameter pauses playback. `beats` is the position of live music.
    void update(std::optional<double> beats);
    /// The 2D view that playing will show after `seconds`, or at the end if that is sooner.
    [[nodiscard]] View viewAfter(double seconds) const;

    bool loops = true;

private:
    void show(double time, std::optional<double> beats = std::nullopt);

    Document& document_;
    Scene shown_;
    bool isPlaying_ = false;
    double lastUpdate_ = 0;
};

}  // namespace descant::session
