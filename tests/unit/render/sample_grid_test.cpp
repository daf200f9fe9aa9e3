// The geometry of grid passes: crops, the levels of the pyramid, and the maps between their pixels.
#include "render/grid/sample_grid.h"

#include <glm/glm.hpp>

#include "render/grid/view_path.h"
#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {
namespace {

constexpr Size gridWindow{96, 54};

/// The grid that is `levels` finer than the window's pixels, over a crop of the window.
SampleGrid gridAtLevel(const Scene& scene, int levels, const Crop& crop) {
    const auto [size, placement] =
        pictureCovering(latticeAtLevel(pixelCentres(gridWindow), levels), crop * wholePicture(gridWindow));
    return SampleGrid::of({.scene = scene, .size = size, .grid = placement});
}

template <class Visit>
void forEachSample(const SampleGrid& grid, const Visit& visit) {
    for (int y = 0; const SampleGrid::Span span : grid.spans()) {
        for (int x = span.first; x < span.end; ++x) visit(glm::ivec2(x, y));
        ++y;
    }
}

}  // namespace

TEST_CASE("crops: the share of a parallelogram in the unit square is its area there") {
    CHECK(shareInside({}) == Approx(1));
    CHECK(shareInside({glm::dmat2(0.5), {0.2, -0.3}}) == Approx(1));
    CHECK(shareInside({glm::dmat2(2)}) == Approx(0.25));
    CHECK(shareInside({.centre = {1, 1}}) == Approx(0.25));
    CHECK(shareInside({.centre = {3, 0}}) == 0);
    // A square and its turn by 45 degrees share a regular octagon.
    CHECK(shareInside({rotation(45)}) == Approx(2 * (std::sqrt(2.0) - 1)));
    CHECK(shareInside({{1, 0, 0, -1}, {0, 0.5}}) == Approx(0.75));
}

TEST_CASE("sample grid: levels share the points of the plane that they should, in any view") {
    const Scene scene = GENERATE(sceneWith({}), sceneWith({"view.x=-0.7", "view.radius=1e-400", "view.rotation=33"}),
                                 sceneWith({"view.stretch=7", "view.stretch_angle=20", "view.mirror=true"}));
    const int from = GENERATE(-1, 0, 1);
    const int step = GENERATE(-2, -1, 0, 1, 2, 3);
    CAPTURE(from, step);
    const SampleGrid earlier = gridAtLevel(scene, from, {});
    const SampleGrid later = gridAtLevel(scene, from + step, {0.6 * rotation(10), {0.21, -0.07}});
    CHECK(later.spacingIn(View::of(scene), gridWindow) == Approx(std::exp2(-(from + step) / 2.0)));
    const std::optional<PixelMap> map = PixelMap::between(later, earlier);
    REQUIRE(map);

    double samples = 0;
    double shared = 0;
    double worstMiss = 0;
    forEachSample(later, [&](glm::ivec2 pixel) {
        ++samples;
        const std::optional<glm::ivec2> found = (*map)(pixel);
        if (!found) return;
        ++shared;
        const BigComplex point = later.view.pointAt(pixelCentres(later.size)(pixel));
        worstMiss =
            std::max(worstMiss, glm::distance(earlier.view.screenPointOf(point), pixelCentres(earlier.size)(*found)));
    });
    CHECK(worstMiss < 1e-12);
    CHECK(shared / samples == Approx(std::exp2(-std::max(step, 0))).epsilon(0.03));
}

TEST_CASE("sample grid: grids that are not levels of one pyramid share nothing") {
    const Scene scene = sceneWith({});
    const SampleGrid plain = SampleGrid::of({.scene = scene, .size = gridWindow});
    for (const Crop& crop : {Crop{glm::dmat2(0.9)}, Crop{rotation(1)}, Crop{.centre = {1e-4, 0}},
                             Crop{glm::dmat2(1e-9)}, Crop{glm::dmat2(1e9)}, Crop{.centre = {1e9, 0}}}) {
        CHECK_FALSE(PixelMap::between({croppedView(plain.view, crop), gridWindow, plain.region}, plain));
    }
    const KeptPicture kept{scene, plain};
    CHECK(kept.mapFrom(with(scene, {"colour.offset=0.3"}), plain));
    CHECK_FALSE(kept.mapFrom(with(scene, {"escape.power=3"}), plain));
    CHECK_FALSE(kept.mapFrom(scene, gridAtLevel(with(scene, {"view.stretch=1.1"}), 0, {})));
}

TEST_CASE("sample grid: the spans hold every pixel that a bilinear filter reads in the region, and few more") {
    const int level = GENERATE(-1, 0, 1, 2);
    const double degrees = GENERATE(0, 17, 90);
    const SampleGrid grid = gridAtLevel(sceneWith({}), level, {rotation(degrees), {0.013, 0.4}});
    const std::vector<SampleGrid::Span> spans = grid.spans();
    const auto hasSample = [&](glm::ivec2 pixel) {
        if (pixel.y < 0 || pixel.y >= grid.size.height) return false;
        const SampleGrid::Span span = spans[static_cast<std::size_t>(pixel.y)];
        return pixel.x >= span.first && pixel.x < span.end;
    };
    int missing = 0;
    for (int step = -200; step <= 200; ++step) {
        const double along = step / 200.0;
        for (const glm::dvec2 onEdge : {glm::dvec2(along, 1), {along, -1}, {1, along}, {-1, along}}) {
            const glm::dvec2 place = inverseOf(pixelCentres(grid.size))(grid.region(onEdge * (1 - 1e-9)));
            for (const glm::ivec2 tap : {glm::ivec2(0, 0), {0, 1}, {1, 0}, {1, 1}})
                missing += hasSample(glm::ivec2(glm::floor(place)) + tap) ? 0 : 1;
        }
    }
    CHECK(missing == 0);
    double samples = 0;
    forEachSample(grid, [&](glm::ivec2) { ++samples; });
    CHECK(samples < 1.15 * std::exp2(level) * static_cast<double>(gridWindow.area()));
}

TEST_CASE("view path: it follows a zoom about a point between the times that it asks for") {
    const View start = View::of(sceneWith({"view.radius=1e-500", "view.rotation=70"}));
    const ScreenPoint fixed(0.7, -0.2);
    const ViewPath path([&](double seconds) {
        View view = start;
        view.zoom(std::exp2(-3 * seconds), fixed);
        return view;
    });
    for (const double seconds : {0.0, 0.01, 0.2, 0.6, 1.0}) {
        CHECK(scaleOf(path.at(seconds)) == Approx(std::exp2(-3 * seconds)));
        CHECK(glm::distance(path.at(seconds)(fixed), fixed) < 1e-12);
    }
}

TEST_CASE("view path: a drag is continued, but not a single change or one that has stopped") {
    View view = View::of(sceneWith({}));
    MotionHistory history;
    const auto pan = [&](double time) {
        view.place(view.pointAt({0.02, 0}), {});
        history.record(view, time);
    };
    history.record(view, 0);
    pan(5);
    CHECK(history.extrapolate(5).at(0.3) == Crop{});
    for (int frame = 1; frame <= 20; ++frame) pan(5 + frame / 50.0);
    CHECK(history.extrapolate(5.4).at(0.3).centre.x == Approx(0.3));
    CHECK(scaleOf(history.extrapolate(5.4).at(0.3)) == Approx(1));
    history.record(view, 5.6);
    CHECK(history.extrapolate(5.6).at(0.3) == Crop{});
}

}  // namespace descant::test
