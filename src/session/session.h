#pragma once

#include <span>

#include "import/source.h"
#include "session/finder.h"
#include "session/live/live_music.h"
#include "session/notices.h"
#include "session/playhead.h"
#include "session/view_controller.h"

namespace descant::session {

/// An Event tells whatever shows a Session that something has happened to it.
struct Event {
    enum Kind : std::uint8_t {
        Stopped,          ///< All motion was stopped.
        Jumped,           ///< The scene was replaced by another.
        MusicStarted,     ///< The orbit's music was started.
        TuneStarted,      ///< A tune is about to modulate the picture from its start.
        InputNeeded,      ///< MIDI learn was started without an input port.
        RecentAdded,      ///< There is a new recent scene.
        EntriesOpened,    ///< A file with named `entries` was opened.
        TuneOpened,       ///< The MIDI file at `path` is to be opened.
        RecordingOpened,  ///< The sound file at `path` is to be opened.
    } kind;
    Path path;
    std::span<const Entry> entries;
};

/// A Session is the scene that a user is working on, with its motion, music and notices, and the operations on them. It
/// needs no window. Make all calls from one thread.
class Session {
public:
    /// The document and the music belong to the caller, so that they can outlast a window.
    Session(Document& edited, LiveMusic& music) : document(edited), liveMusic(music), openedScene_(edited.scene()) {}

    [[nodiscard]] const Scene& scene() const { return document.scene(); }
    /// The scene to render: the document's scene with note modulation from its tune and from MIDI input applied.
    [[nodiscard]] Scene modulatedScene() const;
    /// Switches to another scene as one undo step, and stops any motion or search in progress.
    void jumpTo(const Scene& scene);
    /// Calls `jumpTo`, and then plays the scene's animation, if any, from the start.
    void jumpAndPlay(const Scene& scene);
    /// Call this before switching to an unrelated scene. It adds the current one to the recent scenes if it was edited.
    void prepareToLeave(const Scene& next, const Path& nextSavePath);

    /// Opens a file according to its type: a scene, a palette, a tuning, a SoundFont, a MIDI file or a recording.
    void open(const Path& path);
    /// Opens a scene, a location or a palette that was pasted or dropped as text.
    void paste(std::string_view text) { show(openText(text, "", scene()), {}); }
    /// Reads a MIDI file, and adds an error notice if it was damaged and had to be repaired.
    music::MidiFile readMidi(const Path& path);
    /// Checks the SoundFont, and makes the built-in synthesiser use it.
    void useSoundFont(const Path& path);

    void stopMoving();
    /// Starts the family's finder at `point` in the background. The view flies to the result when it is ready.
    void startFinder(ScreenPoint point);
    /// Starts the flight to the finder's result, if that is ready. Call it every frame.
    void followFinder();
    /// Flies to this fraction of the way down to what was found, and makes that the depth for later searches.
    void flyToFound(double depth);

    /// Applies `change` to a copy of the scene and switches to the result as one undo step. Errors become notices.
    void changeScene(const std::function<void(Scene&)>& change);
    void toggleAnimation();
    /// Plays the construction animation and its music from the start, or switches back to the finished fractal.
    void toggleConstruction();
    /// Advances the playhead, and keeps playback of the scene's tune in sync with it. Call it every frame.
    void animate();

    void playMusic();
    /// Sets the tune whose notes modulate the picture, and plays it from the start.
    void modulateWith(const Value& tune);
    /// Starts MIDI learn: the next controller that moves is bound to `target`.
    void learnKnob(LiveMusic::KnobTarget target);
    [[nodiscard]] bool hasKnob(const Parameter& parameter) const;

    Document& document;
    LiveMusic& liveMusic;
    Playhead playhead{document};
    ViewController viewController;
    Finder finder;
    Notices notices;
    Path savePath = unnamedScene;  ///< The path that Save suggests.
    std::function<void(const Event&)> notify = [](const Event&) {};

private:
    static constexpr const char* unnamedScene = "scene.toml";

    void flyTo(const Scene& target);
    /// Shows a scene that was just opened, with its notices and entries. `source` is its file, if it has one.
    void show(const Opened& opened, const Path& source);

    Scene openedScene_;                                       ///< The scene before any edits, for detecting them.
    std::shared_ptr<const music::MidiSequence> startedTune_;  ///< The sequence that `animate` last started.
};

}  // namespace descant::session
