#include <png.h>
#include <csignal>

#include "base/text.h"
#include "families/presets.h"
#include "math/decimal.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

/// A part of a picture that may be too large to load, decoded by libpng.
std::vector<Pixel> patchOf(const std::string& path, const RenderRequest& part) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file.get());
    png_read_info(png, info);
    png_set_filler(png, 255, PNG_FILLER_AFTER);
    std::vector<Pixel> row(png_get_image_width(png, info));
    std::vector<Pixel> patch;
    for (int y = 0; y < part.size.height; ++y) {
        png_read_row(png, &row.front().r, nullptr);
        if (y >= part.firstRow && y < part.firstRow + part.rows)
            std::copy_n(row.begin() + part.firstColumn, part.columns, std::back_inserter(patch));
    }
    png_read_end(png, nullptr);
    png_destroy_read_struct(&png, &info, nullptr);
    return patch;
}

}  // namespace

TEST_CASE("poster: 20000x12000 needs little memory, outlives SIGKILL, and has no seams") {
    const TempFolder folder;
    const Strings changes{"escape.iterations=200", "view.x=-0.6"};
    const Strings job = descantCommand({"render", "julia", "-o", folder / "big.png", "--size", "20000x12000",
                                        "--samples", "1", "--engine", "cpu", "--set", changes[0], "--set", changes[1]});
    Process first(job);
    REQUIRE(eventually([&] { return namesIn(folder / "big.png.parts").size() > 8; }));
    first.signal(SIGKILL);
    first.wait();
    const Outcome outcome = Process(Strings{"time", "-f", "%M", "-o", folder / "peak"} + job).wait();
    CHECK_THAT(outcome.err, Contains("resuming"));
    CHECK(parseInteger(trim(readFile(folder / "peak"))) < 300'000);
    CHECK(namesIn(folder.path()) == Strings{"big.png", "peak"});

    // Across the borders of strips, and that of the columns.
    const RenderRequest part{.scene = with(findPreset("julia").value(), changes),
                             .size = {20000, 12000},
                             .firstRow = 5003,
                             .rows = 150,
                             .firstColumn = 16300,
                             .columns = 170};
    const auto renderer = familyOf(part.scene).makeCpuRenderer();
    complete(*renderer, part);
    CHECK(patchOf(folder / "big.png", part) == renderer->film()->pixels());
}

TEST_CASE("poster: shards in any order give the bytes of one run, in every family") {
    const TempFolder folder;
    const Strings options{GENERATE("seahorse-valley", "barnsley-fern", "menger-sponge"),
                          "--size",
                          "600x200",
                          "--samples",
                          "1",
                          "--engine",
                          GENERATE("cpu", "gpu")};
    CAPTURE(options);
    for (const std::string name : {"a.png", "a.npy"}) {
        rendered(options + Strings{"-o", folder / ("one/" + name)});
        for (const char* shard : {"2/2", "1/2"}) {
            CHECK_FALSE(std::filesystem::exists(folder / ("many/" + name)));
            rendered(options + Strings{"-o", folder / ("many/" + name), "--shard", shard});
        }
    }
    CHECK(areAlike(folder / "one", folder / "many"));
}

TEST_CASE("poster: one wider than a texture is the same on both engines") {
    const TempFolder folder;
    const Strings options{GENERATE("julia", "barnsley-fern", "menger-sponge"), "--size", "20000x4", "--samples", "1"};
    for (const std::string engine : {"cpu", "gpu"})
        rendered(options + Strings{"-o", folder / (engine + ".png"), "--engine", engine});
    CHECK(agreement(loadPng(folder / "cpu.png"), loadPng(folder / "gpu.png"), 4) > 0.99);
}

TEST_CASE("poster: 16 bits refine what 8 bits hold") {
    const TempFolder folder;
    const Strings options{GENERATE("mandelbrot", "barnsley-fern", "menger-sponge"),
                          "--size",
                          "96x54",
                          "--samples",
                          "2",
                          "--engine",
                          GENERATE("cpu", "gpu")};
    rendered(options + Strings{"-o", folder / "8.png"});
    rendered(options + Strings{"-o", folder / "16.png", "--bits", "16"});
    const Picture coarse = loadPng(folder / "8.png");
    const std::string fine =
        Process({"ffmpeg", "-v", "error", "-i", folder / "16.png", "-f", "rawvideo", "-pix_fmt", "rgb48be", "-"})
            .wait()
            .out;
    REQUIRE(fine.size() == 6 * coarse.pixels.size());
    double furthest = 0;
    int between = 0;
    for (std::size_t at = 0; at < fine.size() / 2; ++at) {
        const int level = 256 * static_cast<unsigned char>(fine[2 * at]) + static_cast<unsigned char>(fine[2 * at + 1]);
        furthest = std::max(furthest, std::abs(level / 257.0 - coarse.pixels[at / 3][static_cast<int>(at % 3)]));
        between += static_cast<int>(level % 257 != 0);
    }
    CAPTURE(options);
    CHECK(furthest < 1.02);
    CHECK(between > 1000);
}

}  // namespace descant::test
