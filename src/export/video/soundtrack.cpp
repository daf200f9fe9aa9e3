#include "export/video/soundtrack.h"

#include "families/family.h"
#include "scene/animation/evaluate.h"

namespace descant::music {

Take soundtrackOf(const Scene& scene, const std::function<bool(double bars, double seconds)>& goesOn,
                  const std::stop_token& stop) {
    constexpr Tick looksPerBeat = 4;
    const Sonifier& hearing = familyOf(scene).hearing;
    const double length = secondsOf(scene);
    const auto sceneAt = [&](double seconds, Tick tick) {
        return evaluatedAt(scene, length > 0 ? std::fmod(seconds, length) : 0,
                           static_cast<double>(tick) / ticksPerBeat);
    };

    Take take;
    Performer performer;
    std::vector<Event> events;
    std::optional<Scene> heard;
    std::optional<Scene> fitted;
    std::shared_ptr<const OrbitSequence> passage;
    std::shared_ptr<const Score> material;
    double seconds = 0;
    double bars = 0;
    for (Tick beat = 0; goesOn(bars + 1e-9, seconds) && !stop.stop_requested(); beat += ticksPerBeat) {
        if (const Scene now = sceneAt(seconds, beat); !heard || !hearing.isAlike(*heard, now)) {
            OrbitSequence found = hearing.passage(heard.emplace(now), stop);
            if (!passage || found != *passage) passage = std::make_shared<const OrbitSequence>(std::move(found));
        }
        double tempo = 0;
        for (Tick tick = beat; tick < beat + ticksPerBeat; tick += ticksPerBeat / looksPerBeat) {
            const Scene now = sceneAt(seconds, tick);
            const bool isNew = !fitted || material->passage != passage || !haveSameSettings(*fitted, now);
            if (isNew) {
                material = std::make_shared<const Score>(Settings::of(fitted.emplace(now)), passage);
                performer.use(material);
            }
            if (tick == beat) tempo = material->settings.tempo;
            if (isNew || take.changes.back().tempo != tempo)
                take.changes.push_back(
                    {tick, std::make_shared<const ScoreSource>(ScoreSource{material->settings, passage}), tempo});
            performer.advance(tick + ticksPerBeat / looksPerBeat, events);
            seconds += 60 / tempo / looksPerBeat;
        }
        checkEventCount(events.size(), static_cast<int>(bars) + 1);
        bars += 1.0 / material->settings.beatsPerBar;
    }
    performer.release(events);
    take.events = {events.begin(), events.end()};
    take.end = performer.position();
    return take;
}

}  // namespace descant::music
