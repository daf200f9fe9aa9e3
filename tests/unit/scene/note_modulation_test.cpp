#include "scene/animation/note_modulation.h"
#include "families/escape/model/parameters.h"
#include "families/points/model/parameters.h"
#include "scene/types/exact.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

using namespace music;

}  // namespace

TEST_CASE("note modulation: a note moves what its way names, while it sounds and fades, and no longer") {
    const std::vector<TimedNote> chord{{1, 2, 60, 100}, {1, 2, 64, 100}, {1, 2, 79, 100}};
    for (const auto& [name, key] : {std::pair{"rabbit", &params::escapeConstant},
                                    {"mandelbrot", &params::viewWarp},
                                    {"gingerbread-man", &params::pointsStart},
                                    {"chord-gaskets", &params::pointsVertices},
                                    {"barnsley-fern", &params::pointsMaps},
                                    {"dla", &params::colourOffset}}) {
        CAPTURE(name);
        const Scene scene = presetWith(name, {"notes.fade=0.5", "notes.amount=1"});
        CHECK(modulated(scene, chord, 1) == scene);
        CHECK(modulated(scene, chord, 2.5) == scene);
        CHECK(modulated(with(scene, {"notes.steer=off"}), chord, 1.5)[*key] == scene[*key]);
        CHECK(modulated(scene, chord, 2.3)[*key] != scene[*key]);
        CHECK(distanceBetween(renderPicture(modulated(scene, chord, 1.5), {96, 54}), renderPicture(scene, {96, 54})) >
              0.5);
    }
    const Value vertices = modulated(presetWith("chord-gaskets"), chord, 1.5)[params::pointsVertices];
    for (std::size_t name = 0; name < 12; ++name)
        CHECK(realOf(vertices.asList()[name].asList()[2]) ==
              Approx(name == 0 || name == 4 || name == 7 ? 1 : 0).margin(0.01));
}

TEST_CASE("note modulation: the pedal holds notes, and all notes off ends them") {
    NoteTracker tracker;
    tracker.process({0, MidiMessage::of(MidiMessage::Control, 0, MidiMessage::Sustain, 127)});
    tracker.process({1, MidiMessage::of(MidiMessage::NoteOn, 0, 60, 90)});
    tracker.process({2, MidiMessage::of(MidiMessage::NoteOn, 0, 60, 0)});
    tracker.process({3, MidiMessage::of(MidiMessage::NoteOn, 1, 62, 90)});
    tracker.process({4, MidiMessage::of(MidiMessage::Control, 0, MidiMessage::Sustain, 0)});
    CHECK(tracker.notes().at(0).end == 4);
    tracker.forgetEndedBefore(5);
    tracker.process({6, MidiMessage::of(MidiMessage::Control, 1, MidiMessage::AllNotesOff)});
    REQUIRE(tracker.notes().size() == 1);
    CHECK(tracker.notes()[0].end == 6);
}

}  // namespace descant::test
