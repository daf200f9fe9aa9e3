#pragma once

#include <span>

#include "midi/midi_file.h"
#include "scene/scene.h"

/// Note modulation: MIDI notes, played live or from the tune stored in a scene, move a parameter of the picture. Only
/// the copy of the scene that is drawn changes, never the one that is saved.
namespace descant {

namespace params {

extern const ChoiceOf<NoteModulation> notesSteer;
extern const ParameterOf<double> notesAmount;
extern const ParameterOf<double> notesFade;
extern const Parameter notesTune;

}  // namespace params

/// The mode that `notes.steer` selects, with "auto" resolved. Off if the scene does not support the selected mode.
NoteModulation noteModulationOf(const Scene& scene);
bool canModulate(const Scene& scene, NoteModulation mode);

bool hasTune(const Scene& scene);
/// The length of the scene's tune plus one second for its last note to fade, or 0 without a tune.
double secondsOfTune(const Scene& scene);
/// Sets `notes.tune`. Unless the scene has animation, this also moves `animation.still` to a time when notes sound.
void setTune(Scene& scene, const Value& tune);

/// The seconds for which a note still moves the picture after it has ended.
double noteFadeOf(const Scene& scene);

/// The scene as the notes, sorted by start, have moved it at `time`, in seconds on the notes' clock.
Scene modulated(Scene scene, std::span<const music::TimedNote> notes, double time);
/// The scene modulated by its own tune at `time`. The result has no tune, so it cannot be modulated twice.
Scene modulated(const Scene& scene, double time);
/// The scene modulated by its own tune at the time `animation.still`.
Scene modulated(const Scene& scene);

}  // namespace descant
