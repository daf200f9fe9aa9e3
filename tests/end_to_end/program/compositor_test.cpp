// Which passes a frame shows, and how. The clock is simulated.
#include "ui/viewport/compositor.h"

#include "support/catch.h"
#include "support/gpu/test_context.h"

namespace descant::test {
namespace {

constexpr Size composedSize{64, 36};

/// A compositor that starts with a plain pass, in a window whose views are crops of that pass's.
struct ComposedWindow {
    ComposedWindow() {
        const SampleGrid grid{start, composedSize, wholePicture(composedSize)};
        compositor.show({start, grid, grid, rampFor(grid)}, false, 0);
    }

    /// A picture whose red and green rise evenly across the plane, and which is blank where it has no samples.
    [[nodiscard]] gl::Texture rampFor(const SampleGrid& grid) const {
        const Crop toStart = cropIn(start, grid.view) * pixelCentres(grid.size);
        std::vector<Pixel> pixels;
        for (int y = 0; const SampleGrid::Span span : grid.spans()) {
            for (int x = 0; x < grid.size.width; ++x)
                pixels.push_back(x >= span.first && x < span.end ? rampAt(toStart({x, y})) : Pixel(0));
            ++y;
        }
        gl::Texture texture(grid.size, GL_RGBA8);
        texture.uploadRows(0, grid.size.height, pixels.data());
        return texture;
    }
    static Pixel rampAt(ScreenPoint point) { return {128.5 + 60 * point.x, 128.5 + 110 * point.y, 30, 255}; }

    void queue(int level, const Crop& crop, bool keepsSharp = false) {
        const auto [size, placement] =
            pictureCovering(latticeAtLevel(pixelCentres(composedSize), level), crop * wholePicture(composedSize));
        const SampleGrid grid{croppedView(start, placement.picture), size, placement.region};
        compositor.queue(painter.storeForMotion(rampFor(grid), grid, croppedView(start, crop)), keepsSharp, 0.08);
    }

    /// Draws a frame, checks that every pixel shows its own point of the plane, and returns the samples' spacing.
    ui::SampleSpacing frame(const Crop& crop, double time, bool isCovered = true) {
        const View view = croppedView(start, crop);
        compositor.update(view, composedSize, time);
        const std::vector<ui::PassLayer> layers = compositor.layers({});
        const gl::Texture screen(composedSize, GL_RGBA8);
        const gl::RenderTargetScope target(screen);
        painter.paint(layers, view, composedSize);
        Picture shown{composedSize, std::vector<Pixel>(composedSize.area())};
        screen.download(GL_RGBA, GL_UNSIGNED_BYTE, shown.pixels.data());
        Picture expected{composedSize};
        for (int y = composedSize.height - 1; y >= 0; --y) {
            for (int x = 0; x < composedSize.width; ++x)
                expected.pixels.push_back(rampAt(crop(pixelCentres(composedSize)({x, y}))));
        }
        // Storing a pass, filtering it and blending it each round to 8 bits.
        CHECK((agreement(shown, expected, 3) == 1) == isCovered);
        return ui::spacingOf(layers, view, composedSize);
    }

    TestContext context;
    View start = View::of(sceneWith({"view.radius=1e-50", "view.rotation=15"}));
    ui::LayerPainter painter;
    ui::Compositor compositor;
};

}  // namespace

TEST_CASE("compositor: a pass that was drawn ahead waits for the view, and then fades in") {
    const int level = GENERATE(1, 2);
    ComposedWindow window;
    const Crop ahead{glm::dmat2(0.5), {0.3, -0.2}};
    const double spacing = 2 * std::exp2(-level / 2.0);
    window.queue(level, ahead);
    CHECK(window.frame({glm::dmat2(0.55), ahead.centre}, 1).widest == Approx(1 / 0.55));
    CHECK_FALSE(window.compositor.isGliding());

    double last = 2;
    for (const double time : {2.0, 2.016, 2.032, 2.048}) {
        const ui::SampleSpacing now = window.frame(ahead, time);
        CHECK(window.compositor.isGliding());
        CHECK(last - now.mean == Approx(0.2 * (2 - spacing)).epsilon(0.15));
        last = now.mean;
    }
    CHECK(window.frame(ahead, 2.1).widest == Approx(spacing));
    CHECK_FALSE(window.compositor.isGliding());
}

TEST_CASE("compositor: a fade runs to its end before the next begins") {
    ComposedWindow window;
    const Crop ahead{glm::dmat2(0.5)};
    window.queue(1, ahead);
    window.frame(ahead, 1);
    window.queue(2, ahead);
    CHECK(window.frame(ahead, 1.05).mean > std::sqrt(2.0));
    CHECK(window.frame(ahead, 1.1).mean > 1.3);
    CHECK(window.frame(ahead, 1.2).mean == Approx(1));
}

TEST_CASE("compositor: a sharp pass stays on top of a coarse one, and fades when it is let go") {
    ComposedWindow window;
    const Crop panned{.centre = {0, 0.1}};
    window.queue(-2, panned, true);
    window.frame(panned, 1, false);
    const ui::SampleSpacing held = window.frame(panned, 2);
    CHECK(held.widest == Approx(2));
    CHECK(held.mean < 1.15);
    window.queue(-2, panned);
    CHECK(window.frame(panned, 3).mean < 1.35);
    CHECK(window.frame(panned, 4).mean == Approx(2));
}

TEST_CASE("compositor: the spacing counts an edge of the window that has no samples") {
    ComposedWindow window;
    const Crop panned{.centre = {0, 0.1}};
    const ui::SampleSpacing bare = window.frame(panned, 1, false);
    CHECK(bare.widest == composedSize.height);
    CHECK(bare.mean > 2);
    window.queue(0, panned);
    window.frame(panned, 2, false);
    CHECK(window.frame(panned, 3).widest == Approx(1));
}

}  // namespace descant::test
