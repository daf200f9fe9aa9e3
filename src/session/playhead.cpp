#include "session/playhead.h"

#include <algorithm>
#include <cmath>

#include "base/clock.h"
#include "base/error.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/keyframe_edits.h"

namespace descant::session {

void Playhead::play() {
    const double length = secondsOf(document_.scene());
    if (length == 0) return;
    const double time = shownTime(document_.scene());
    seek(time < length ? time : 0);
    isPlaying_ = true;
    lastUpdate_ = now();
}

void Playhead::pause() {
    // Snap to a video frame, and ignore the live music's beat, so that an export shows the same picture.
    const double fps = document_.scene()[params::animationFps];
    if (std::exchange(isPlaying_, false))
        show(std::min(std::round(shownTime(document_.scene()) * fps) / fps, secondsOf(document_.scene())));
}

void Playhead::seek(double time) {
    isPlaying_ = false;
    const Scene& scene = document_.scene();
    if (!isAnimated(scene)) return;
    time = std::clamp(time, 0.0, maxAnimationSeconds);
    // Values that were edited away from their keyframes are lost here, so this is an undo step.
    if (hasUnkeyedEdits(scene)) document_.replace(stillAt(scene, time));
    show(time);
}

void Playhead::resync() {
    isPlaying_ = false;
    shown_ = document_.scene();
}

void Playhead::show(double time, std::optional<double> beats) {
    const bool wasPlaying = std::exchange(isPlaying_, false);  // Stay paused if evaluating the scene throws.
    document_.showTime(time, beats);
    shown_ = document_.scene();
    isPlaying_ = wasPlaying;
}

void Playhead::update(std::optional<double> beats) {
    const Scene& scene = document_.scene();
    const Animation& animation = scene.animation();
    const auto isEdited = [&](const Parameter* parameter) {
        return shown_.has(*parameter) && scene[*parameter] != shown_[*parameter] &&
               (animation.isKeyed(*parameter) || animation.oscillates(*parameter));
    };
    const double length = secondsOf(scene);
    if (isPlaying_ && (length == 0 || std::ranges::any_of(scene.parameters(), isEdited))) {
        isPlaying_ = false;
        const Scene withoutLiveBeat = withOscillatorsAt(scene, shownTime(scene));
        for (const Parameter* parameter : scene.parameters()) {
            if (!isEdited(parameter) && scene[*parameter] != withoutLiveBeat[*parameter])
                document_.edit().set(*parameter, withoutLiveBeat[*parameter]);
        }
    }
    if (!isPlaying_) return recentreOscillators(document_.edit());

    const double last = std::exchange(lastUpdate_, now());
    const double time = shownTime(scene) + lastUpdate_ - last;
    isPlaying_ = loops || time < length;
    isPlaying_ ? show(std::fmod(time, length), beats) : show(length);
}

View Playhead::viewAfter(double seconds) const {
    const Scene& scene = document_.scene();
    try {
        return View::of(evaluatedAt(scene, std::min(shownTime(scene) + seconds, secondsOf(scene))));
    } catch (const InputError&) {
        return View::of(scene);  // `update` reports the error when playing gets that far.
    }
}

}  // namespace descant::session
