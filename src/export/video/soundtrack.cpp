#include "export/video/soundtrack.h"

#include "families/common/family.h"
#include "scene/animation/evaluate.h"

namespace descant::music {

Take soundtrackOf(const Scene& scene, const std::function<bool(double bars, double seconds)>& shouldContinue,
                  const std::stop_token& stop) {
    constexpr Tick updatesPerBeat = 4;
    const Sonifier sonifier = familyOf(scene).sonifier();
    const double length = secondsOf(scene);
    const auto sceneAt = [&](double seconds, Tick tick) {
        return evaluatedAt(scene, length > 0 ? std::fmod(seconds, length) : 0,
                           static_cast<double>(tick) / ticksPerBeat);
    };

    Take take;
    Performer performer;
    std::vector<Event> events;
    std::optional<Scene> sonifiedScene;
    std::optional<Scene> scoredScene;
    std::shared_ptr<const OrbitSequence> sequence;
    std::shared_ptr<const Score> score;
    double seconds = 0;
    double bars = 0;
    for (Tick beat = 0; shouldContinue(bars + 1e-9, seconds) && !stop.stop_requested(); beat += ticksPerBeat) {
        if (const Scene now = sceneAt(seconds, beat); !sonifiedScene || !sonifier.soundsAlike(*sonifiedScene, now)) {
            OrbitSequence found = sonifier.orbitSequence(sonifiedScene.emplace(now), stop);
            if (!sequence || found != *sequence) sequence = std::make_shared<const OrbitSequence>(std::move(found));
        }
        double tempo = 0;
        for (Tick tick = beat; tick < beat + ticksPerBeat; tick += ticksPerBeat / updatesPerBeat) {
            const Scene now = sceneAt(seconds, tick);
            const bool isNew = !scoredScene || score->orbit != sequence || !haveSameSettings(*scoredScene, now);
            if (isNew) {
                score = std::make_shared<const Score>(Settings::of(scoredScene.emplace(now)), sequence);
                performer.setScore(score);
            }
            if (tick == beat) tempo = score->settings.tempo;
            if (isNew || take.changes.back().tempo != tempo)
                take.changes.push_back(
                    {tick, std::make_shared<const ScoreSource>(ScoreSource{score->settings, sequence}), tempo});
            performer.advance(tick + ticksPerBeat / updatesPerBeat, events);
            seconds += 60 / tempo / updatesPerBeat;
        }
        checkEventCount(events.size(), static_cast<int>(bars) + 1);
        bars += 1.0 / score->settings.beatsPerBar;
    }
    performer.endAllNotes(events);
    take.events = {events.begin(), events.end()};
    take.end = performer.position();
    return take;
}

}  // namespace descant::music
