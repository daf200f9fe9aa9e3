#include <png.h>

#include "import/media/picture_file.h"
#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {
namespace {

using Shape = std::function<bool(int x, int y)>;

Outcome measureShape(int side, const Shape& isInk, Pixel ink, Pixel paper) {
    const TempFolder folder;
    std::vector<Pixel> pixels;
    pixels.reserve(Size{side, side}.area());
    for (int at = 0; at < side * side; ++at) pixels.push_back(isInk(at % side, at / side) ? ink : paper);
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(side),
                    .height = static_cast<png_uint_32>(side),
                    .format = PNG_FORMAT_RGBA};
    REQUIRE(png_image_write_to_file(&image, (folder / "shape.png").c_str(), 0, pixels.data(), 0, nullptr) != 0);
    return runDescant({"measure", folder / "shape.png"});
}

double boxDimensionIn(const Outcome& outcome) {
    const std::string key = "\"box_dimension\":";
    INFO(outcome.out << outcome.err);
    REQUIRE(outcome.out.find(key) != std::string::npos);
    return std::stod(outcome.out.substr(outcome.out.find(key) + key.size()));
}

bool isInCarpet(int x, int y) {
    return x + y == 0 || ((x % 3 != 1 || y % 3 != 1) && isInCarpet(x / 3, y / 3));
}

}  // namespace

TEST_CASE("measure: a picture's box dimension, dark on light, light on dark, or on nothing") {
    const Pixel black(0, 0, 0, 255);
    const Pixel white(255);
    const auto [ink, paper] =
        GENERATE_COPY(std::pair(black, white), std::pair(white, black), std::pair(black, Pixel(0)));
    const auto radiusOf = [](int x, int y) { return std::hypot(x - 400, y - 400); };
    const std::vector<std::tuple<int, Shape, double>> shapes{
        {1024, [](int x, int y) { return (static_cast<unsigned>(x) & static_cast<unsigned>(y)) == 0; }, std::log2(3)},
        {729, isInCarpet, std::log(8) / std::log(3)},
        {800, [&](int x, int y) { return std::abs(radiusOf(x, y) - 350) < 1.5; }, 1},
        {800, [&](int x, int y) { return radiusOf(x, y) < 350; }, 2},
        {800, [](int x, int y) { return std::min(x, y) > 20 && std::max(x, y) < 780; }, 2},
    };
    for (const auto& [side, shape, dimension] : shapes)
        CHECK(boxDimensionIn(measureShape(side, shape, ink, paper)) == Approx(dimension).margin(0.06));
}

TEST_CASE("measure: Descant's own picture gives its scene's dimension, or that of its pixels") {
    const TempFolder folder;
    REQUIRE(runDescant({"render", "koch-curve", "-o", folder / "koch.png"}).status == 0);
    CHECK(runDescant({"measure", folder / "koch.png"}).out == runDescant({"measure", "koch-curve"}).out);
    CHECK(boxDimensionIn(runDescant({"measure", folder / "koch.png", "--pixels"})) == Approx(1.26186).margin(0.05));
}

TEST_CASE("measure: a PNG of any kind is read by rows as it is read whole") {
    const TempFolder folder;
    const std::string format = GENERATE("monob", "gray", "gray16be", "pal8", "ya8", "rgb24", "rgba", "rgba64be");
    const std::string interlacing = GENERATE("-ildct", "+ildct");
    const std::string size = GENERATE("37:21", "3:1");
    CAPTURE(format, interlacing, size);
    const std::string source = DESCANT_ROOT "/tests/data/golden/escape-period.png";
    REQUIRE(Process({"ffmpeg", "-i", source, "-vf", "scale=" + size, "-pix_fmt", format, "-flags", interlacing,
                     folder / "a.png"})
                .wait()
                .status == 0);
    const Bitmap whole = readBitmap(folder / "a.png", 100);
    std::vector<std::uint8_t> gathered(whole.bytes.size());
    PictureRows::open(folder / "a.png", 100).forEach([&](const PixelRun& run) {
        for (std::ptrdiff_t at = 0; at < std::ssize(run.bytes) / 4; ++at)
            std::copy_n(
                run.bytes.begin() + 4 * at, 4,
                gathered.begin() + 4 * (std::ptrdiff_t{run.y} * whole.size.width + run.firstX + at * run.stepX));
    });
    CHECK(gathered == whole.bytes);
}

TEST_CASE("measure: a large picture takes little more than a bit for each pixel") {
    constexpr int side = 8192;
    const TempFolder folder;
    std::vector<std::uint8_t> grey(Size{side, side}.area());
    for (std::size_t at = 0; at < grey.size(); ++at) grey[at] = ((at % side) & (at / side)) == 0 ? 255 : 0;
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = side,
                    .height = side,
                    .format = PNG_FORMAT_GRAY,
                    .flags = PNG_IMAGE_FLAG_FAST};
    REQUIRE(png_image_write_to_file(&image, (folder / "big.png").c_str(), 0, grey.data(), 0, nullptr) != 0);
    const Outcome outcome =
        Process(Strings{"time", "-f", "%M", "-o", folder / "peak"} + descantCommand({"measure", folder / "big.png"}))
            .wait();
    CHECK(boxDimensionIn(outcome) == Approx(std::log2(3)).margin(0.03));
    CHECK(std::stoi(readFile(folder / "peak")) < 64'000);  // In KiB. The picture alone has 262,144 as RGBA.
}

TEST_CASE("measure: a blank or damaged picture is refused") {
    const Outcome blank = measureShape(64, [](int, int) { return false; }, Pixel(0), Pixel(255));
    CHECK(blank.status == 2);
    CHECK_THAT(blank.err, Contains("stands out"));
    const TempFolder folder;
    writeFile(folder / "cut.png", readFile(DESCANT_ROOT "/tests/data/golden/escape-period.png").substr(0, 60));
    CHECK(runDescant({"measure", folder / "cut.png"}).status == 2);
}

}  // namespace descant::test
