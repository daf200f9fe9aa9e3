#pragma once

#include <span>

#include "midi/midi_file.h"
#include "scene/scene.h"

/// Notes that move a picture. They never change the scene that is saved, only the copy that is drawn.
namespace descant {

namespace params {

extern const Parameter notesSteer;
extern const Parameter notesAmount;
extern const Parameter notesFade;
extern const Parameter notesTune;

}  // namespace params

/// What `notes.steer` comes to in this scene. Off if it cannot be steered that way.
NoteModulation steeringOf(const Scene& scene);
bool canSteer(const Scene& scene, NoteModulation way);

bool hasTune(const Scene& scene);
/// Until the last note has faded. 0 without a tune.
double secondsOfTune(const Scene& scene);
/// Gives the scene a tune, as a value of `notes.tune`, and shows it at a moment when notes sound.
void setTune(Scene& scene, const Value& tune);

/// For how long after its end a note still moves the picture.
double afterglowOf(const Scene& scene);

/// The scene as these notes leave it at a time.
Scene steered(Scene scene, std::span<const music::TimedNote> notes, double time);
/// The same for its own tune, which the result no longer has.
Scene steered(const Scene& scene, double time);
/// At its `animation.still`.
Scene steered(const Scene& scene);

}  // namespace descant
