#include "support/readers.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cmath>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "families/family_list.h"
#include "families/presets.h"
#include "import/importers.h"
#include "import/media/keyboard_map.h"
#include "import/media/picture_file.h"
#include "import/media/scala.h"
#include "import/source.h"
#include "midi/midi_text.h"
#include "music/compose/harmony.h"
#include "music/variation/ranking.h"
#include "platform/text_encoding.h"
#include "scene/animation/tunes.h"
#include "scene/file/scene_file.h"
#include "scene/toml/toml_comments.h"

namespace descant::test {
namespace {

using music::MidiFile;

void useMidi(const MidiFile& file) {
    if (readBack([&] { return music::readMidiText(music::writeMidiText(file)); }).bytes() != file.bytes())
        throw RuntimeError("the text form differs");
    const music::MidiSequence sequence = music::MidiSequence::of(file);
    if (!std::isfinite(sequence.seconds)) throw RuntimeError("it has no length");
    const music::Theme theme = music::Theme::of(music::Song::of(file), {});
    for (const bool raw : {false, true}) {
        const music::VariationSettings settings{
            .raw = raw, .counterMelody = true, .accompaniment = true, .otherParts = true};
        const std::string bytes = music::variationOf(theme, settings).file().bytes();
        const music::Song varied = readBack([&] { return music::Song::of(MidiFile::read(bytes)); });
        if (varied.parts.front().notes.size() != theme.melody.size()) throw RuntimeError("notes are lost");
    }
    if (!std::isfinite(music::VariationScore::of(theme, {}).total)) throw RuntimeError("it has no score");
}

void useScene(const Scene& scene) {
    readBack([&] { return parseScene(writeScene(scene)); });
}

void useText(std::string_view bytes) {
    useScene(openText(bytes).scene);
}

void useFormula(std::string_view bytes) {
    Scene scene = openSource("mandelbrot").scene;
    scene.set(scene.find("escape.formula"), decodeText(bytes));
    useScene(scene);
}

/// The bytes are a preset's name, and then a line for each --set.
void useAssignments(std::string_view bytes) {
    const auto lines = split(bytes, '\n');
    std::optional<Scene> scene = findPreset(lines.front());
    if (!scene) throw InputError("there is no such preset");
    applyAssignments(*scene, std::vector<std::string>(lines.begin() + 1, lines.end()));
    useScene(*scene);
}

void useKeyboardMap(std::string_view bytes) {
    for (const char* tuning : {"music.tuning=[]", "music.tuning=[386.3, 702, 1902]"}) {
        Scene scene = openSource("mandelbrot").scene;
        applyAssignment(scene, tuning);
        applyKeyboardMap(scene, decodeText(bytes));
        useScene(scene);
        if (music::scalePitchesOf(music::Settings::of(scene), music::Lead).empty())
            throw RuntimeError("it has no pitches");
    }
}

/// The bytes are a scene file that is saved over.
void useComments(std::string_view bytes) {
    const std::string old = decodeText(bytes);
    const Scene scene = parseScene(old);
    const std::string saved = withCommentsOf(old, writeScene(scene));
    if (writeScene(readBack([&] { return parseScene(saved); })) != writeScene(parseScene(writeScene(scene))))
        throw RuntimeError("its comments change the scene");
}

void usePng(std::string_view bytes) {
    static const int memory = memfd_create("png", MFD_CLOEXEC);
    if (ftruncate(memory, 0) != 0 || pwrite(memory, bytes.data(), bytes.size(), 0) < 0)
        throw RuntimeError("no memory for the file");
    const Path path = fmt::format("/proc/self/fd/{}", memory);
    if (carriesScene(path)) useScene(openFile(path).scene);
    PictureRows::open(path, 256).forEach([](const PixelRun&) {});
}

std::vector<std::string> savedFiles(std::string_view extension) {
    std::vector<std::string> files;
    for (const Path& path : filesIn(DESCANT_ROOT "/tests/data/format-1")) {
        if (hasExtension(path, extension)) files.push_back(readFile(path));
    }
    return files;
}

/// Sample files for each importer of scenes, by its name.
std::map<std::string, std::vector<std::string>> importerSamples() {
    return {
        {"png", savedFiles(".png")},
        {"scene", savedFiles(".toml")},
        {"palette", {"stops = [[0, \"#102030\"], [0.5, \"#ffeedd\"]]\n"}},
        {"kalles-fraktaler",
         {"Re: -1.25\nIm: 0.01\nZoom: 8E3\nIterations: 500\nRotateAngle: 3\nStretchAmount: 1\nUseHybridFormula: 1\n"
          "HybridFormula: 0/1|1,1,0,0,2,1,0;0,0,0,0,0,0,0;0\nColors: 1,2,3,4,5,6,\nIterDiv: 2\nColorMethod: "
          "1\nColorOffset: 5\n"}},
        {"fraktaler",
         {"location.real = \"-1.25\"\nlocation.zoom = \"8e3\"\nbailout.iterations = 500\ntransform.rotate = 3.0\n"
          "[[formula]]\nabs_x = true\npower = 3\n[[formula]]\nopcodes = \"store sqr mul add\"\n"}},
        {"fractint",
         {"A { ; b\n reset type=julia params=0.1/0.7 corners=-1/1/-1/1/-0.9/-1 maxiter=99 inside=0 logmap=yes "
          "colors=000<9>z\\\n z0\n}\n",
          "A { reset type=newton params=5 center-mag=0/0/2e+01/1.5/30/10 bailout=9 }\n",
          "A {\n 0.5 0 0 0.5 0 0 0.5\n 0.5 0 0 0.5 1 0 0.5\n}\n", "A {\nAngle 6\nAxiom F\nF=F[+@.5F]-\\30D\n}\n"}},
        {"fractint-map", {"0 0 0 black\n10 20 30\n"}},
        {"ultra-fractal-gradient", {"a {\ngradient:\n title=\"a\" index=-3 color=255\n index=200 color=99999\n}\n"}},
        {"gimp-gradient",
         {"GIMP Gradient\nName: x\n2\n0 0.2 0.5 1 0 0 1 0 0 1 1 1 1\n0.5 0.7 1 0 0 1 1 1 1 1 1 3 0 0 0\n"}},
        {"gimp-palette", {"GIMP Palette\nName: Two\nChannels: RGBA\n# a note\n200 30 10 255\tred\n  1 2 3\n"}},
        {"xaos",
         {"; a place\n(initstate)\n(filter 'edge #t)\n(formula 'mandel3)\n(juliaseed 0.1 -2E-1)\n(julia #t)\n(angle "
          "450.4)\n"
          "(maxiter 238)\n(plane 0)\n(perturbation 0 0)\n(text \"a \\\" b\")\n(view -0.16 1.035 5E-2 0.05)\n(usleep "
          "9)\n"}},
        {"rust-fractal",
         {"real = \"-1.25\"\nimag = \"1e-2\"\nzoom = \"8E3\"\niterations = 500\nrotate = 3.5\nfractal_power = 3\n"
          "fractal_type = \"burningship\"\npalette = [1, 2, 3, 4, 5, 6]\npalette_iteration_span = 50.0\npalette_offset "
          "= 0.5\n"}},
    };
}

/// The parsers that are not importers of scenes.
std::vector<Reader> otherReaders() {
    const MidiFile tune = openTune("frere-jacques");
    return {
        {"midi",
         [](std::string_view bytes) {
             MidiFile file = MidiFile::read(bytes);
             file.repairTiming();
             useMidi(file);
         },
         {tune.bytes(), "junk" + tune.bytes().substr(0, 300)}},
        {"midi-text",
         [](std::string_view bytes) { useMidi(music::readMidiText(bytes)); },
         {music::writeMidiText(tune),
          "MFile 0 1 24\nMTrk\n0 TimeSig 6/8 24 8\n0 KeySig -3 minor\n0 Meta Text \"a\\x41\\\n\tb\"\n0 SysEx f0 01 f7\n"
          "0 SMPTE 1 2 3 4 5\n0:1:2 On ch=1 note=c#5 vol=77\n1:0:0 Pb ch=1 v=8192\n96 Off ch=1 n=61 v=0\nTrkEnd\n"}},
        {"animation",
         useText,
         {"animation.fps = 24\n[[keyframe]]\ntime = 0\nview.radius = \"1\"\ncolour.palette = \"ember\"\n[[keyframe]]\n"
          "time = 2.5\nview = {x = \u22120.5, radius = 1e-30}\ncolour.palette = [[0, \"#102030\"]]\n",
          writeScene(openSource("julia-morph").scene)}},
        {"assignment",
         useAssignments,
         {"julia\nescape.c=[-0,8; 0,156]\nmusic.lead.rhythm=X--x-.?o|x.\nmusic.tuning=[\"3/2\", "
          "1200]\nmusic.style=jazz",
          "hilbert\ncurves.axiom=A[+B]\ncurves.rules=[\"A = F(1/2)[+A]\", \"B = F\"]\ncurves.angle=\"360/7\"",
          "dla\ngrowth.kind=life\ngrowth.life=B36/S23\ngrowth.seeds=[[0, 0, 5, 5], [-3, 2]]",
          "lorenz\npoints.dx=a(y - x)\nparameters.a=10\npoints.maps=[[\"1/3\", 0, 0, 0.5, 0, 0, "
          "1]]\ncamera.distance=1e-40"}},
        {"formula",
         useFormula,
         {"z^3 - 3z + a conj(z) + c", "newton(sin(z)/z^2 - 1.5e-1i)", "(|re(z)| + i|im(z)|)^2 + c"}},
        {"keyboard-map",
         useKeyboardMap,
         {"! a.kbm\n0\n0\n127\n60\n69\n432.0\n0\n", "4\n21\n108\n60\n70\n440\n12\n0\nx\n2\n7\n"}},
        {"rules",
         useAssignments,
         {"hilbert\ncurves.rules=(A \u2192 F[+(20\u00B0)A]), (B(0.5) \u2192 FF, p2: F \u2192 A)\ncurves.angle=20 deg"}},
        {"comments",
         useComments,
         {"# top\n[view]  # a\nx = \"1\"  # b\n# c\n\n# d\ny = '2'\n[colour]\npalette = [ # e\n[0, \"#102030\"]]\n# "
          "f"}},
        {"tuning",
         [](std::string_view bytes) { readScala(bytes); },
         {"! a.scl\nThree steps\n 3\n!\n 386.3 a third\n 3/2\n 2\n"}},
    };
}

}  // namespace

std::vector<Reader> allReaders() {
    std::vector<Reader> readers = otherReaders();
    auto samples = importerSamples();
    for (const Importer& importer : allImporters()) {
        if (!importer.read) continue;
        if (samples[importer.name].empty()) throw RuntimeError("the importer {} has no samples", importer.name);
        readers.push_back({importer.name, importer.name == "png" ? usePng : useText, samples[importer.name]});
    }
    return readers;
}

}  // namespace descant::test
