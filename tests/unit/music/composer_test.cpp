#include <fmt/core.h>
#include <random>
#include <set>

#include "base/error.h"
#include "families/family_list.h"
#include "import/media/scala.h"
#include "music/parameters.h"
#include "scene/file/scene_file.h"
#include "support/catch.h"
#include "support/seeded.h"
#include "support/tunes.h"

namespace descant::test {
namespace {

using namespace music;

}  // namespace

TEST_CASE("composer: periods 3, 5 and 7 give riffs of 3, 5 and 7 steps") {
    for (const char* steps : {"music.steps_per_beat=2", "music.steps_per_beat=3", "music.steps_per_beat=4"}) {
        CHECK(leastPeriod(leadSteps(sceneWith({period3, steps}), 16), 0) == 3);
        CHECK(leastPeriod(leadSteps(sceneWith({period5, steps}), 16), 0) == 5);
        CHECK(leastPeriod(leadSteps(sceneWith({period7, steps}), 16), 0) == 7);
    }
    CHECK(leastPeriod(leadSteps(sceneWith({"music.point=[-1.310703, 0]"}), 16), 0) == 4);
    CHECK(leastPeriod(leadSteps(sceneWith({"music.point=[-0.15, 0.7]"}), 16), 64) == 3);
}

TEST_CASE("composer: the default lead rises with the orbit, sounds on every step, and ties") {
    const Scene scene = sceneWith({chaotic});
    const std::vector<int> steps = leadSteps(scene, 32);
    const auto orbit = familyOf(scene).sonifier().orbit(scene, std::ssize(steps), {});
    std::map<double, int> byPosition;
    for (std::size_t n = 0; n < steps.size(); ++n) byPosition[orbit[n].x] = steps[n];
    CHECK(std::ranges::is_sorted(byPosition, {}, &std::pair<const double, int>::second));
    CHECK(byPosition.begin()->second > 0);
    CHECK(std::set(steps.begin(), steps.end()).size() >= 7);

    double last = -1;
    for (const Note& note : notesOf(scene, 32)) {
        if (note.voice != Lead) continue;
        CHECK(std::exchange(last, note.key) != note.key);
        CHECK(note.start % (ticksPerBeat / 2) == 0);
    }
}

TEST_CASE("composer: a settled orbit holds one note, an escaping one repeats, and a runaway is silent") {
    for (const char* point : {"[-0.1, 0.1]", "[0, 0]", "[-0.5, 0.3]", "[1e-12, 0]"}) {
        CHECK(leastPeriod(leadSteps(sceneWith({std::string("music.point=") + point}), 64), 128) == 1);
    }
    CHECK(leastPeriod(leadSteps(sceneWith({"music.point=[0.5, 0.5]"}), 8), 0) == 8);
    CHECK(notesOf(sceneWith({"music.point=[1e6, 0]"}), 4).empty());
}

TEST_CASE("composer: every note is in its scale and its range") {
    const std::map<std::string, std::set<int>> known{
        {"major", {0, 2, 4, 5, 7, 9, 11}}, {"minor-pentatonic", {0, 3, 5, 7, 10}}, {"whole-tone", {0, 2, 4, 6, 8, 10}}};
    REQUIRE(params::musicScale.choices.size() >= 16);
    const auto sequence = scoreOf(sceneWith({"music.point=[-0.75, 0.11]"}))->orbit;
    std::size_t key = 0;
    for (const std::string& style : params::musicStyle.choices) {
        for (const std::string& scale : params::musicScale.choices) {
            key = (key + 5) % 12;
            const Settings settings = Settings::of(sceneWith(
                {"music.style=" + style, "music.scale=" + scale, "music.key=" + params::musicKey.choices[key]}));
            std::set<int> degrees;
            for (const double cents : settings.scale.degrees) degrees.insert(static_cast<int>(cents / 100));
            if (known.contains(scale)) CHECK(degrees == known.at(scale));
            const auto notes =
                Composer(std::make_shared<const Score>(settings, sequence), 0).during(0, 8 * settings.ticksPerBar());
            const auto isWrong = [&](const Note& note) {
                const VoiceSettings& own = settings.voices[note.voice];
                return note.voice != Drums &&
                       (!degrees.contains((static_cast<int>(note.key) - static_cast<int>(key)) % 12) ||
                        note.key != std::floor(note.key) || note.key < own.low || note.key > own.high);
            };
            CAPTURE(style, scale);
            CHECK(notes.size() > 20);
            CHECK(std::ranges::count_if(notes, isWrong) == 0);
        }
    }
}

TEST_CASE("composer: styles differ in tempo, key, instrument and rhythm, and other keys override them") {
    const std::vector<std::string>& styles = params::musicStyle.choices;
    REQUIRE(styles.size() >= 6);
    std::set<double> tempos;
    std::set<int> leads;
    std::set<std::string> scales;
    std::set<std::set<Tick>> rhythms;
    for (const std::string& style : styles) {
        const Scene scene = sceneWith({chaotic, "music.style=" + style});
        tempos.insert(Settings::of(scene).tempo);
        leads.insert(Settings::of(scene).voices[Lead].program);
        scales.insert(scene[params::musicScale]);
        std::set<Tick> onsets;
        for (const Note& note : notesOf(scene, 4)) onsets.insert(note.start * 4 + note.voice);
        rhythms.insert(onsets);
        CHECK(with(scene, {"music.style=gentle"}) == sceneWith({chaotic}));
    }
    CHECK(std::set{tempos.size(), leads.size(), scales.size(), rhythms.size()} == std::set{styles.size()});

    const Scene expected = sceneWith({"music.style=jazz", "music.tempo=99", "music.key=Eb"});
    CHECK(parseScene("[music]\ntempo = 99\nkey = 'd#'\nstyle = 'jazz'") == expected);
    Scene scene = sceneWith({});
    applyAssignments(scene, Strings{"music.tempo=99", "music.key=eb", "music.style=jazz"});
    CHECK(scene == expected);
}

TEST_CASE("composer: swing, rate, channel, mute and rhythm do as they say") {
    const auto startsOf = [](Voice voice, const Strings& assignments) {
        std::set<Tick> starts;
        for (const Note& note : notesOf(with(sceneWith({period3}), assignments), 1)) {
            if (note.voice == voice) starts.insert(note.start);
        }
        return starts;
    };
    CHECK(startsOf(Lead, {"music.swing=1"}) == std::set<Tick>{0, 640, 960, 1600, 1920, 2560, 2880, 3520});
    CHECK(startsOf(Lead, {"music.lead.rate=0.5"}) == std::set<Tick>{0, 960, 1920, 2880});
    CHECK(startsOf(Bass, {"music.bass.rhythm=x-x"}) == std::set<Tick>{0, 2560});
    CHECK(startsOf(Drums, {"music.drums.rhythm=k. ...s"}) == std::set<Tick>{0, 2880});
    CHECK(startsOf(Chords, {"music.chords.mute=true"}).empty());
    CHECK(notesOf(sceneWith({"music.lead.channel=7"}), 1).front().channel == 6);
    CHECK_THROWS_WITH(sceneWith({"music.bass.rhythm=x.k."}), Contains("music.bass.rhythm: sign 3"));
    CHECK_THROWS_WITH(sceneWith({"music.lead.rhythm=x||x"}), Contains("a bar needs"));
}

TEST_CASE("composer: a Scala tuning is played by pitch bend, chords too") {
    const Value tuning =
        readScala("! just.scl\r\n\r\n 5 notes\r\n!\r\n9/8\r\n 386.31371 a third\r\n3 / 2\r\n884,35871\r\n2\r\n");
    const std::vector<double> ratios{1, 9.0 / 8, 5.0 / 4, 3.0 / 2, 5.0 / 3, 2};
    Scene scene = sceneWith({chaotic, "music.key=D"});
    scene.set(params::musicTuning, tuning);
    CHECK(parseScene(writeScene(scene)) == scene);

    std::array<double, channelCount> bends{};
    std::array<int, channelCount> sounding{};
    std::set<int> channels;
    for (const MidiMessage& message : messagesOf(Take::of(scoreOf(scene), 16).file())) {
        const auto channel = static_cast<std::size_t>(message.channel());
        if (message.kind() == MidiMessage::Bend) {
            CHECK(sounding[channel] == 0);
            bends[channel] = (message.value14Bit() - 8192) / 4096.0;
        }
        sounding[channel] += static_cast<int>(message.startsNote()) - static_cast<int>(message.endsNote());
        if (!message.startsNote() || channel == drumChannel) continue;
        channels.insert(message.channel());
        const double ratio = std::exp2(std::fmod(message.first() + bends[channel] - 2, 12) / 12);
        CHECK(std::ranges::any_of(ratios, [&](double just) { return std::abs(ratio / just - 1) < 2e-5; }));
    }
    CHECK(channels.size() == 5);
}

TEST_CASE("composer: damaged Scala files are refused with their line") {
    CHECK_THROWS_WITH(readScala("name\n2\n3/0\n2/1"), Contains("line 3") && Contains("above 0"));
    CHECK_THROWS_WITH(readScala("name\n2\nfifth\n2/1"), Contains("line 3"));
    CHECK_THROWS_WITH(readScala("name\n3\n3/2\n2/1\n"), Contains("promises 3 pitches, and has 2"));
    CHECK_THROWS_WITH(readScala("name\n99999999\n"), Contains("line 2"));
    CHECK_THROWS_WITH(readScala("name\n1\n-5.0"), Contains("repeats"));
    CHECK_THROWS_WITH(readScala(""), Contains("no scale"));
    CHECK(scaleOfTuning(readScala("Bohlen\n3\n-5.0\n7/3\n3")).period == Approx(1901.955));
}

TEST_CASE("performer: a new point takes over on the next beat, from its start") {
    const auto next = scoreOf(sceneWith({period5}));
    Performer performer;
    std::vector<Event> events;
    performer.setScore(scoreOf(sceneWith({period3})));
    performer.advance(5 * ticksPerBeat + 100, events);
    performer.setScore(next);
    performer.advance(6 * ticksPerBeat, events);
    CHECK(performer.composer()->score() != next);
    events.clear();
    performer.advance(10 * ticksPerBeat, events);
    std::vector<int> lead;
    for (const Event& event : events) {
        if (event.voice == Lead && event.message.startsNote()) lead.push_back(event.message.first());
    }
    CHECK(lead == leadSteps(sceneWith({period5}), 1));
}

TEST_CASE("performer: every note-on gets its own note-off, whatever changes in mid-note") {
    const Strings changes{"music.lead.mute=true",
                          "music.lead.mute=false",
                          "music.lead.channel=3",
                          "music.bass.channel=1",
                          "music.scale=blues",
                          "music.key=F#",
                          "music.style=ambient",
                          "music.style=techno",
                          "music.style=gentle",
                          "music.style=waltz",
                          R"(music.tuning=["7/6", "3/2", 1200])",
                          "music.tuning=[]",
                          period3,
                          period7,
                          "music.point=[0, 0]",
                          "music.point=[9, 9]",
                          "escape.formula=tricorn",
                          "escape.formula=mandelbrot",
                          "music.steps_per_beat=7",
                          "music.swing=0.7",
                          "music.chords.rate=0.01",
                          "music.lead.rate=0.02",
                          "music.lead.low=127",
                          "music.beats_per_bar=5"};
    std::mt19937 random = seededRandom(1);
    Scene scene = sceneWith({});
    std::shared_ptr<const OrbitSequence> sequence;
    Performer performer;
    std::vector<Event> events;
    for (int round = 0; round < 400; ++round) {
        const std::string& change = changes[random() % changes.size()];
        applyAssignment(scene, change);
        if (!sequence || change.starts_with("music.point") || change.starts_with("escape"))
            sequence = scoreOf(scene)->orbit;
        performer.setScore(std::make_shared<const Score>(Settings::of(scene), sequence));
        performer.advance(performer.position() + static_cast<Tick>(random() % 3000), events);
        if (round % 37 == 0) performer.resendState();
    }
    performer.endAllNotes(events);
    Messages messages;
    for (const Event& event : events) messages.push_back(event.message);
    CHECK(std::ranges::count_if(messages, &MidiMessage::startsNote) > 1000);
    CHECK(notesArePaired(messages));
    CHECK(std::ranges::is_sorted(events, {}, &Event::tick));
}

TEST_CASE("performer: a tuning leaves no bend behind, even across a stop") {
    Performer performer;
    std::vector<Event> events;
    performer.setScore(scoreOf(sceneWith({period3, "music.tuning=[240, 480, 720, 960, 1200]"})));
    performer.advance(2 * ticksPerBeat, events);
    performer.endAllNotes(events);
    performer.setScore(scoreOf(sceneWith({period3})));
    performer.seek(0);
    events.clear();
    performer.advance(1, events);
    for (const int channel : {0, 1, 2})
        CHECK(std::ranges::count(events, MidiMessage::of(MidiMessage::Bend, channel, 0, 64), &Event::message) == 1);
}

TEST_CASE("performer: the last bars of a take stand on their own") {
    const Scene scene = sceneWith({chaotic, "music.style=ambient"});
    const Take whole = Take::of(scoreOf(scene), 8);
    for (const int bars : {1, 3, 4, 100}) {
        const MidiFile file = whole.last(bars).file();
        const Messages messages = messagesOf(file);
        CHECK(notesArePaired(messages));
        CHECK(MidiSequence::of(file).seconds == Approx(std::min(bars, 8) * 4));
        CHECK(std::ranges::count(messages, MidiMessage::of(MidiMessage::Program, 0, 8)) == 1);
        CHECK(notesOn(messages, 2).size() >= 6);
    }
}

}  // namespace descant::test
