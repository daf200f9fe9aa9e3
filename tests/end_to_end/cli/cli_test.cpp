#include <csignal>
#include <cstring>

#include "base/text.h"
#include "families/presets.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

std::size_t countFiles(const TempFolder& folder) {
    return filesIn(folder.path()).size();
}

}  // namespace

TEST_CASE("cli: list gives a name, a tab and a description for each preset") {
    const Outcome outcome = runDescant({"list"});
    const auto lines = split(trim(outcome.out), '\n');
    CHECK(lines.size() == allPresets().size());
    for (const std::string_view line : lines) CHECK(split(line, '\t').size() == 2);
    for (const std::string name : {"mandelbrot", "julia", "burning-ship", "tricorn"})
        CHECK_THAT("\n" + outcome.out, Contains("\n" + name + "\t"));
}

TEST_CASE("cli: every command's help has an example") {
    for (const char* command : {"list", "show", "render", "farm", "orbit", "--help"}) {
        const Outcome outcome = runDescant({command, "--help"});
        CHECK(outcome.status == 0);
        CHECK_THAT(outcome.out, Contains("Example: descant"));
    }
    CHECK(runDescant({"--version"}).out.starts_with("descant "));
}

TEST_CASE("cli: a PNG carries its scene digit for digit, under any name") {
    const TempFolder folder;
    const std::string name = GENERATE("Zoë 分形/-a b'c\"%s$(x).PNG", "plain.png");
    const Strings changes{
        "--set", "view.x=-0.75000000000000000000000000000000000000100", "--set", "view.y=0.1", "--palette", "EMBER"};
    Strings render{"render", "Mandelbrot", "-o", folder / name, "--size", "40x30"};
    Strings show{"show", "mandelbrot"};
    render.insert(render.end(), changes.begin(), changes.end());
    show.insert(show.begin() + 1, changes.begin(), changes.end());
    const Outcome rendered = runDescant(render);
    CHECK(rendered.status == 0);
    CHECK_THAT(rendered.out + rendered.err, Equals(""));
    CHECK(loadPng(folder / name).size == Size{40, 30});
    CHECK(runDescant({"show", folder / name}).out == runDescant(show).out);
    CHECK_THAT(runDescant(show).out, Contains("0000100\"") && Contains("ember"));
}

TEST_CASE("cli: raw counts are NumPy's int64, top row first, across bands") {
    const TempFolder folder;
    const Size size{1100, 1001};
    REQUIRE(runDescant({"render", "burning-ship", "-o", folder / "a.npy", "--size", "1100x1001", "--engine", "cpu",
                        "--set", "escape.iterations=60"})
                .status == 0);
    const std::string bytes = readFile(folder / "a.npy");
    CHECK(bytes.starts_with(
        std::string("\x93NUMPY\x01\0v\0{'descr': '<i8', 'fortran_order': False, 'shape': (1001, 1100), }", 75)));
    CHECK(bytes[127] == '\n');
    const auto counts = renderCounts(with(findPreset("burning-ship").value(), {"escape.iterations=60"}), size);
    REQUIRE(bytes.size() == 128 + 8 * counts.size());
    CHECK(std::memcmp(&bytes[128], counts.data(), 8 * counts.size()) == 0);
}

TEST_CASE("cli: orbit prints CSV from step 0") {
    CHECK(runDescant({"orbit", "mandelbrot", "--count", "4", "--set", "music.point=[-1, 0]"}).out ==
          "n,x,y,z\n0,0,0,0\n1,-1,0,0\n2,0,0,0\n3,-1,0,0\n");
}

TEST_CASE("cli: a palette can come from a file") {
    const TempFolder folder;
    writeFile(folder / "mine.toml", R"(stops = [[0, "#102030"], [0.5, "#ffffff"]])");
    CHECK_THAT(runDescant({"show", "julia", "--palette", folder / "mine.toml"}).out, Contains("#102030"));
}

TEST_CASE("cli: bad input gets status 2 and its cause, and harms no file") {
    const TempFolder folder;
    const std::string out = folder / "kept.png";
    writeFile(out, "precious");
    writeFile(folder / "bad.toml", "format = 1\n[escape]\nformula = \"mandelbrott\"\n");
    const std::vector<std::pair<Strings, std::string>> cases{
        {{"mandelbrod"}, "did you mean \"mandelbrot\""},
        {{folder / "missing.toml"}, "missing.toml"},
        {{folder / "bad.toml"}, "bad.toml: line 3: escape.formula"},
        {{folder.path().string()}, "directory"},
        {{"julia", "--set", "view.radius=-1"}, "view.radius"},
        {{"julia", "--set", "nonsense"}, "KEY=VALUE"},
        {{"julia", "--size", "9999999x9999999"}, "--size"},
        {{"julia", "--samples", "0"}, "--samples"},
        {{"julia", "--threads", "-1"}, "--threads"},
        {{"julia", "--engine", "steam"}, "--engine"},
        {{"julia", "--palette", "embr"}, "ember"},
        {{"julia", "--entry", "second"}, "second"},
        {{"julia", "-o", folder / "picture.bmp"}, ".png"},
        {{"julia", "-o", out + "/inside.png"}, "kept.png"},
        {{"julia", "--frobnicate"}, "--frobnicate"},
        {{"julia", "--pallete", "ember"}, "did you mean \"--palette\""},
        {{"julia", "--set", "view.raduis=1"}, "did you mean \"view.radius\""},
        {{"julia", "--set", "solids.level=3"}, "in the family escape"},
    };
    for (const auto& [arguments, cause] : cases) {
        Strings command{"render", "-o", out};
        command.insert(command.end(), arguments.begin(), arguments.end());
        const Outcome outcome = runDescant(command);
        CAPTURE(arguments);
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains(cause));
        CHECK(outcome.out.empty());
    }
    CHECK(readFile(out) == "precious");
    CHECK(countFiles(folder) == 2);
}

TEST_CASE("cli: a misspelt command gets a suggestion") {
    for (const auto& [typed, meant] : {std::pair{Strings{"rendr", "julia", "-o", "a.png"}, "\"render\""},
                                       {{"lsit"}, "\"list\""},
                                       {{"help"}, "\"--help\""},
                                       {{"julai"}, "\"julia\""}}) {
        const Outcome outcome = runDescant(typed);
        CHECK(outcome.status == 2);
        CHECK_THAT(outcome.err, Contains(std::string("did you mean ") + meant));
    }
}

TEST_CASE("cli: an interrupted or failed render leaves the old file and no other") {
    const TempFolder folder;
    const std::string out = folder / "kept.png";
    writeFile(out, "precious");
    for (const int number : {SIGINT, SIGTERM}) {
        Process render(descantCommand({"render", "crown-jewel", "-o", out, "--size", "20000x12000"}));
        REQUIRE(eventually([&] { return countFiles(folder) == 2; }));
        render.signal(number);
        CHECK(render.wait().status == 128 + number);
    }
    const Outcome full =
        Process({"prlimit", "--fsize=4000", DESCANT_PROGRAM, "render", "julia", "-o", out, "--size", "300x200"}).wait();
    CHECK(full.status == 1);
    CHECK_THAT(full.err, Contains("kept.png"));
    CHECK(readFile(out) == "precious");
    CHECK(countFiles(folder) == 1);
}

TEST_CASE("cli: the GPU engine runs without a display, or fails aloud") {
    const TempFolder folder;
    Strings command{"render", "julia", "-o", folder / "a.png", "--size", "32x18", "--engine", "gpu"};
    CHECK(runDescant(command).status == 0);
    const Outcome old = runDescant(command, {"MESA_GL_VERSION_OVERRIDE=4.1"});
    CHECK(old.status == 1);
    CHECK_THAT(old.err, Contains("OpenGL 4.3"));
    command.back() = "auto";
    CHECK(runDescant(command, {"MESA_GL_VERSION_OVERRIDE=2.1"}).status == 0);
}

TEST_CASE("cli: bench names the devices, and counts steps") {
    const Outcome outcome = runDescant({"bench", "--size", "16x9", "--engine", "cpu"});
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.out, Contains("CPU: ") && Contains("GPU: not asked for"));
    const auto cells = split(std::string_view(outcome.out).substr(outcome.out.find("| flake")), '|');
    CHECK(trim(cells.at(2)) == "16x9");
    CHECK(std::stod(std::string(cells.at(3))) > 0);
    CHECK(std::stod(std::string(cells.at(4))) > 1);
}

TEST_CASE("cli: narrower SIMD give the same deep counts") {
    const TempFolder folder;
    const auto countsWith = [&](const Strings& settings) {
        const Strings command{"render", "deep-julia", "-o", folder / "a.npy", "--size", "64x36", "--engine", "cpu"};
        REQUIRE(runDescant(command, settings).status == 0);
        return readFile(folder / "a.npy");
    };
    const std::string widest = countsWith({});
    const std::string scalar = countsWith({"DESCANT_VECTORS=scalar"});
    REQUIRE(scalar.size() == widest.size());
    int different = 0;
    for (std::size_t at = 0; at < widest.size(); at += 8)
        different += widest.substr(at, 8) == scalar.substr(at, 8) ? 0 : 1;
    CHECK(different < 64 * 36 / 50);
    CHECK_THAT(runDescant({"list"}, {"DESCANT_VECTORS=wide"}).err, Contains("avx2 or scalar"));
}

TEST_CASE("cli: without a display the explorer says so") {
    const Outcome outcome = runDescant({"julia"});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, Contains("no display"));
}

}  // namespace descant::test
