#include <sndfile.h>
#include <complex>
#include <numbers>
#include <numeric>
#include <set>

#include "base/assets.h"
#include "families/presets.h"
#include "fixtures/signature.h"
#include "math/random.h"
#include "midi/midi_text.h"
#include "scene/animation/evaluate.h"
#include "signature/matching.h"
#include "signature/signature.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

using namespace music;

std::vector<int> levelsIn(const Signature& signature) {
    std::vector<int> levels;
    std::ranges::transform(signature.notes, std::back_inserter(levels), &Signature::Note::level);
    return levels;
}

std::vector<int> twelfthsOf(const std::vector<double>& values) {
    const auto [low, high] = std::ranges::minmax(values);
    std::vector<int> levels;
    std::ranges::transform(values, std::back_inserter(levels), [&, least = low, most = high](double value) {
        return std::min(static_cast<int>(12 * (value - least) / (most - least)), 11);
    });
    return levels;
}

}  // namespace

TEST_CASE("signature: the orbit route is the size of |p| less its mean, after 100 steps") {
    // The logistic map's orbit in its window of period 5.
    std::vector<double> sizes;
    double x = 0.3;
    for (int step = 0; step < 1124; ++step) {
        if (step >= 100) sizes.push_back(x);
        x = 3.739 * x * (1 - x);
    }
    const double mean = std::accumulate(sizes.begin(), sizes.end(), 0.0) / 1024;
    sizes.resize(96);
    for (double& size : sizes) size = std::abs(size - mean);
    const Scene scene =
        sceneOf("points", {"points.kind=map", "points.x=3.739 x (1 - x)", "points.y=0", "music.point=[0.3, 0]"});
    CHECK(levelsIn(Signature::of(scene, Route::Orbit, {})) == twelfthsOf(sizes));
    const Signature settled = Signature::of(sceneWith({"music.point=[-0.1, 0.1]"}), Route::Orbit, {});
    CHECK(levelsIn(settled) == std::vector<int>(96));
    CHECK_FALSE(settled.remark.empty());
}

TEST_CASE("signature: the picture route sums exp(-|z|) down each column") {
    // Nothing stops in this view, so the last step is the second.
    std::vector<double> sums(96);
    for (int row = 0; row < 108; ++row) {
        for (int column = 0; column < 192; ++column) {
            const std::complex c(0.1 * (2 * column - 191) / 108 - 0.3, 0.1 * (107 - 2 * row) / 108 + 0.1);
            sums[static_cast<std::size_t>(column / 2)] += std::exp(-std::abs(c * c + c));
        }
    }
    const Signature signature =
        Signature::of(sceneWith({"view.x=-0.3", "view.y=0.1", "view.radius=0.1"}), Route::Picture, {});
    // Its lowest columns are trimmed as a margin.
    const auto [low, high] = std::ranges::minmax(sums);
    for (std::size_t back = 1; back < 20; ++back) {
        const double value = (signature.signal.end()[-2 * static_cast<long>(back)] +
                              signature.signal.end()[1 - 2 * static_cast<int>(back)]) /
                             2;
        CHECK(value == Approx((sums[96 - back] - low) / (high - low)).margin(0.012));
    }
}

TEST_CASE("signature: every family has one by every route and voice, whatever its colours") {
    for (const char* name : {"rabbit", "henon", "menger-sponge", "koch-curve", "rule-30", "ridge"}) {
        for (const Route route : {Route::Auto, Route::Orbit, Route::Picture, Route::Iterations, Route::Spectral}) {
            CAPTURE(name, route);
            const Signature signature = Signature::of(presetWith(name), route, {});
            const std::vector<int> levels = levelsIn(signature);
            CHECK(std::set(levels.begin(), levels.end()).size() >= 3);
            const Song trio = Song::of(signature.file(Voicing::Trio));
            REQUIRE(trio.parts.size() == 3);
            CHECK(trio.parts[2].channel == drumChannel);
            CHECK(trio.parts[0].notes[0].key == 60 + levels[0]);
            CHECK(trio.parts[1].notes[0].key == 36 + levels[0]);
            CHECK((route == Route::Spectral ? std::set{36, 40, 42, 68} : std::set{35 + levels[0]})
                      .contains(trio.parts[2].notes[0].key));
        }
        CHECK(levelsIn(Signature::of(presetWith(name, {"colour.palette=gold", "music.tempo=60"}), Route::Auto, {})) ==
              levelsIn(Signature::of(presetWith(name), Route::Auto, {})));
    }
}

// To renew it: descant list --signatures > assets/signatures.toml
TEST_CASE("signature: the index is what the presets give") {
    CHECK(signatureIndex() == asset("assets/signatures.toml").text);
}

TEST_CASE("signature: every still preset is identified in any key and rhythm, and nine in ten with wrong notes") {
    const int wrong = GENERATE(0, 10);
    Random random(9, 0);
    double stills = 0;
    Strings missed;
    for (const Preset& preset : allPresets()) {
        if (secondsOf(preset.scene()) > 0) continue;
        ++stills;
        const std::vector<Match> ranked = identify(playedBack(preset.name, wrong, random));
        if (ranked[0].preset != preset.name || ranked[0].score < Match::closeScore ||
            ranked[1].score == ranked[0].score)
            missed.push_back(preset.name);
    }
    CAPTURE(missed);
    CHECK(static_cast<double>(missed.size()) <= (wrong == 0 ? 0 : stills / 10));
}

TEST_CASE("midi text: both spellings are read, and a fault is named with its line") {
    const std::string head = "MFile 0 1 24\r\nMTrk\r\n0 TimeSig 3/4 24 8\r\n0 Tempo 500000\r\n";
    const MidiFile file =
        readMidiText(head + "0 PrCh ch=1 p=40\n60 On ch=10 n=36 v=77\n72 Off ch=10 n=36 v=0\nTrkEnd\n");
    using namespace std::string_literals;
    CHECK(
        file.bytes() ==
        "MThd\0\0\0\6\0\0\0\1\0\x18MTrk\0\0\0\x1e\0\xff\x58\4\3\2\x18\x08\0\xff\x51\3\7\xa1\x20\0\xc0\x28\x3c\x99\x24\x4d\x0c\x89\x24\0\0\xff\x2f\0"s);
    CHECK(readMidiText(head + "# a note\n0 ProgCh ch=1 prog=40\n0:2:12 ON vol=77 ch=10 note=c3\n1:0:0 off ch=10 "
                              "note=C3 vol=0\n72 Meta TrkEnd\nTrkEnd")
              .bytes() == file.bytes());
    CHECK_THAT(writeMidiText(file),
               Contains("MTrk\n0 TimeSig 3/4 24 8\n0 Tempo 500000\n0 PrCh ch=1 p=40\n60 On ch=10 n=36 v=77\n"));
    for (const auto& [line, cause] : {std::pair{"0 On ch=0 n=1 v=1", "line 5: ch: 0 is not from 1 to 16"},
                                      {"0 On ch=1 n=1", "line 5: On needs v="},
                                      {"0 Onn", "line 5: there is no event"},
                                      {"0 Meta Text \"a", "line 5: a quote"},
                                      {"", "no TrkEnd"}})
        CHECK_THROWS_WITH(readMidiText(head + line), Contains(cause));
}

}  // namespace descant::test
