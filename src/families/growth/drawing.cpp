#include "families/growth/drawing.h"

#include <fmt/core.h>

#include "base/text.h"
#include "families/growth/simulation.h"
#include "render/vector/palette_lookup.h"
#include "render/vector/view_transform.h"

namespace descant::growth {
namespace {

using drawing::Canvas, drawing::Region;

/// Cell sizes in pixels. Cells below the first are merged into blocks; from the second up, they get their own shapes.
constexpr double smallestCell = 0.7;
constexpr double smallestShapedCell = 3;

/// Colours and draws one scene's cells at one picture size.
class Mosaic {
public:
    Mosaic(const Scene& scene, Size size)
        : plane_(scene, size),
          inks_(scene, true),
          lattice_(latticeOf(scene)),
          toPixels_(plane_.toPixels * lattice_),
          kind_(kindOf(scene)),
          steps_(std::max(stepsOf(scene), 1)),
          isByAge_(scene[params::growthColouring].asString() == "age"),
          trail_(kind_ == Kind::Life ? scene[params::growthTrail].asReal() : 0) {}

    [[nodiscard]] const std::string& warning() const { return plane_.warning; }

    void draw(const Simulation& culture, const Region& region, Canvas& pen) const {
        const double scale = plane_.scale();
        const int block = static_cast<int>(std::ceil(std::min(smallestCell / scale, 1e5)));
        const CellRect part = cellsIn(region, block).within(culture.plot());
        if (part.sides().x == 0 || part.sides().y == 0) return;
        if (block > 1) return merge(culture, part, block, pen);
        culture.visit(part, trail_ > 0, [&](const Cell& cell) {
            const glm::vec4 ink = inkOf(cell);
            if (ink.w <= 0) return;
            const glm::dvec2 centre = pixelOf(cell.place);
            if (scale < smallestShapedCell) {
                pen.patch({centre, toPixels_[0] / 2.0, toPixels_[1] / 2.0, ink, ink.w});
            } else if (kind_ == Kind::Aggregation) {
                const double radius = 0.42 * scale;
                pen.stroke({centre + toPixels_ * glm::dvec2(cell.toParent), centre, radius, radius, ink, ink,
                            static_cast<float>(std::clamp(scale / 8 - 0.5, 0.0, 0.8))});
            } else {
                tile(centre, ink, pen);
            }
        });
    }

private:
    [[nodiscard]] glm::dvec2 pixelOf(glm::dvec2 cell) const { return plane_.pixelOf(lattice_ * cell); }

    [[nodiscard]] CellRect cellsIn(const Region& region, int margin) const {
        const auto [low, high] = plane_.pointsIn(region.grown(2));
        CellRect plot;
        for (const glm::dvec2 corner : {low, high, {low.x, high.y}, {high.x, low.y}})
            plot.take(glm::clamp(glm::inverse(lattice_) * corner, -1e8, 1e8));
        return {plot.low - margin - 2, plot.high + margin + 2};
    }

    /// The cell's linear RGB colour, with its opacity in w.
    [[nodiscard]] glm::vec4 inkOf(const Cell& cell) const {
        const auto age = static_cast<float>(steps_ - cell.since);
        if (!cell.isAlive && age >= trail_) return glm::vec4(0);
        const double tint = isByAge_ ? std::log2(1 + age) / std::log2(1.0 + steps_) : 1.0 * cell.since / steps_;
        const auto left = static_cast<float>(cell.isAlive ? 1 : 1 - age / trail_);
        return {inks_.at(tint), cell.isAlive ? 1 : 0.22F * left * left};
    }

    /// Draws an automaton's cell as a square or a hexagon. Large cells get a small gap between them.
    void tile(glm::dvec2 centre, const glm::vec4& ink, Canvas& pen) const {
        const glm::dmat2 sides = toPixels_ * (1 - std::clamp((plane_.scale() - 6) / 60, 0.0, 0.08));
        if (lattice_ == glm::dmat2(1)) return pen.patch({centre, sides[0] / 2.0, sides[1] / 2.0, ink, ink.w});
        std::array<glm::dvec2, 6> corners{{{1, 1}, {-1, 2}, {-2, 1}, {-1, -1}, {1, -2}, {2, -1}}};
        for (glm::dvec2& corner : corners) corner = centre + sides * corner / 3.0;
        pen.fill(corners, {glm::mix(inks_.background(), glm::vec3(ink), ink.w)});
    }

    void merge(const Simulation& culture, const CellRect& part, int block, Canvas& pen) const {
        // Blocks are aligned to the grid's corner, so that every band of the picture has the same blocks.
        const glm::ivec2 corner = part.low - (part.low - culture.plot().low) % block;
        const glm::ivec2 blocks = (part.high - corner) / block + 1;
        std::vector<glm::vec4> sums(Size{blocks.x, blocks.y}.area(), glm::vec4(0));
        culture.visit(part, trail_ > 0, [&](const Cell& cell) {
            const glm::ivec2 at = (cell.place - corner) / block;
            const glm::vec4 ink = inkOf(cell);
            sums[Size{blocks.x, at.y}.area() + static_cast<std::size_t>(at.x)] += glm::vec4(glm::vec3(ink), 1) * ink.w;
        });
        const glm::dmat2 halves = toPixels_ * (block / 2.0);
        for (int at = 0; const glm::vec4& sum : sums) {
            const glm::dvec2 first = corner + block * glm::ivec2(at % blocks.x, at / blocks.x);
            ++at;
            if (sum.w <= 0) continue;
            pen.patch({pixelOf(first + (block - 1) / 2.0), halves[0], halves[1], sum / sum.w,
                       sum.w / static_cast<float>(block) / static_cast<float>(block)});
        }
    }

    drawing::ViewTransform plane_;
    drawing::PaletteLookup inks_;
    glm::dmat2 lattice_;
    glm::dmat2 toPixels_;
    Kind kind_;
    int steps_;
    bool isByAge_;
    double trail_;
};

class GrowthArtist final : public drawing::VectorSource {
public:
    RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& stop) override {
        if (!culture_ || !growAlike(*scene_, scene) || !culture_->reaches(scene)) {
            culture_.reset();
            culture_ = Simulation::of(scene);
            scene_ = std::make_unique<const Scene>(scene);
        }
        culture_->growTo(scene, stop);
        mosaic_ = std::make_unique<const Mosaic>(scene, size);
        constexpr std::array units{"{} rows", "generation {}", "{} particles"};
        return {.note = fmt::format(fmt::runtime(units.at(static_cast<std::size_t>(kindOf(scene)))),
                                    grouped(stepsOf(scene))),
                .warning = mosaic_->warning().empty() ? culture_->warning() : mosaic_->warning()};
    }

    void draw(const Region& region, Canvas& pen, const std::stop_token& /*stop*/) override {
        mosaic_->draw(*culture_, region, pen);
    }

private:
    std::unique_ptr<const Scene> scene_;
    std::unique_ptr<Simulation> culture_;
    std::unique_ptr<const Mosaic> mosaic_;
};

}  // namespace

std::unique_ptr<drawing::VectorSource> makeArtist() {
    return std::make_unique<GrowthArtist>();
}

}  // namespace descant::growth
