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
constexpr double minCellSize = 0.7;
constexpr double minShapedCellSize = 3;

/// Colours and draws one scene's cells at one picture size.
class CellRenderer {
public:
    CellRenderer(const Scene& scene, Size size)
        : view_(scene, size),
          palette_(scene, true),
          lattice_(latticeOf(scene)),
          toPixels_(view_.toPixels * lattice_),
          kind_(kindOf(scene)),
          steps_(std::max(stepsOf(scene), 1)),
          isByAge_(scene[params::growthColouring] == "age"),
          trail_(kind_ == Kind::Life ? scene[params::growthTrail] : 0) {}

    [[nodiscard]] const std::string& warning() const { return view_.warning; }

    void draw(const Simulation& simulation, const Region& region, Canvas& canvas) const {
        const double scale = view_.scale();
        const int block = static_cast<int>(std::ceil(std::min(minCellSize / scale, 1e5)));
        const CellRect rect = cellsIn(region, block).intersection(simulation.bounds());
        if (rect.size().x == 0 || rect.size().y == 0) return;
        if (block > 1) return drawMerged(simulation, rect, block, canvas);
        simulation.visit(rect, trail_ > 0, [&](const Cell& cell) {
            const glm::vec4 rgba = colourOf(cell);
            if (rgba.w <= 0) return;
            const glm::dvec2 centre = pixelOf(cell.position);
            if (scale < minShapedCellSize) {
                canvas.quad({centre, toPixels_[0] / 2.0, toPixels_[1] / 2.0, rgba, rgba.w});
            } else if (kind_ == Kind::Aggregation) {
                const double radius = 0.42 * scale;
                canvas.stroke({centre + toPixels_ * glm::dvec2(cell.toParent), centre, radius, radius, rgba, rgba,
                               static_cast<float>(std::clamp(scale / 8 - 0.5, 0.0, 0.8))});
            } else {
                drawTile(centre, rgba, canvas);
            }
        });
    }

private:
    [[nodiscard]] glm::dvec2 pixelOf(glm::dvec2 cell) const { return view_.pixelOf(lattice_ * cell); }

    [[nodiscard]] CellRect cellsIn(const Region& region, int margin) const {
        const auto [low, high] = view_.pointsIn(region.grown(2));
        CellRect bounds;
        for (const glm::dvec2 corner : {low, high, {low.x, high.y}, {high.x, low.y}})
            bounds.include(glm::clamp(glm::inverse(lattice_) * corner, -1e8, 1e8));
        return {bounds.low - margin - 2, bounds.high + margin + 2};
    }

    /// The cell's linear RGB colour, with its opacity in w.
    [[nodiscard]] glm::vec4 colourOf(const Cell& cell) const {
        const auto age = static_cast<float>(steps_ - cell.changedAt);
        if (!cell.isAlive && age >= trail_) return glm::vec4(0);
        const double paletteIndex =
            isByAge_ ? std::log2(1 + age) / std::log2(1.0 + steps_) : 1.0 * cell.changedAt / steps_;
        const auto remaining = static_cast<float>(cell.isAlive ? 1 : 1 - age / trail_);
        return {palette_.at(paletteIndex), cell.isAlive ? 1 : 0.22F * remaining * remaining};
    }

    /// Draws an automaton's cell as a square or a hexagon. Large cells get a small gap between them.
    void drawTile(glm::dvec2 centre, const glm::vec4& rgba, Canvas& canvas) const {
        const glm::dmat2 axes = toPixels_ * (1 - std::clamp((view_.scale() - 6) / 60, 0.0, 0.08));
        if (lattice_ == glm::dmat2(1)) return canvas.quad({centre, axes[0] / 2.0, axes[1] / 2.0, rgba, rgba.w});
        std::array<glm::dvec2, 6> corners{{{1, 1}, {-1, 2}, {-2, 1}, {-1, -1}, {1, -2}, {2, -1}}};
        for (glm::dvec2& corner : corners) corner = centre + axes * corner / 3.0;
        canvas.fill(corners, {glm::mix(palette_.background(), glm::vec3(rgba), rgba.w)});
    }

    void drawMerged(const Simulation& simulation, const CellRect& rect, int block, Canvas& canvas) const {
        // Blocks are aligned to the grid's corner, so that every band of the picture has the same blocks.
        const glm::ivec2 corner = rect.low - (rect.low - simulation.bounds().low) % block;
        const glm::ivec2 blocks = (rect.high - corner) / block + 1;
        std::vector<glm::vec4> sums(Size{blocks.x, blocks.y}.area(), glm::vec4(0));
        simulation.visit(rect, trail_ > 0, [&](const Cell& cell) {
            const glm::ivec2 at = (cell.position - corner) / block;
            const glm::vec4 rgba = colourOf(cell);
            sums[Size{blocks.x, at.y}.area() + static_cast<std::size_t>(at.x)] +=
                glm::vec4(glm::vec3(rgba), 1) * rgba.w;
        });
        const glm::dmat2 halfSize = toPixels_ * (block / 2.0);
        for (int at = 0; const glm::vec4& sum : sums) {
            const glm::dvec2 first = corner + block * glm::ivec2(at % blocks.x, at / blocks.x);
            ++at;
            if (sum.w <= 0) continue;
            canvas.quad({pixelOf(first + (block - 1) / 2.0), halfSize[0], halfSize[1], sum / sum.w,
                         sum.w / static_cast<float>(block) / static_cast<float>(block)});
        }
    }

    drawing::ViewTransform view_;
    drawing::PaletteLookup palette_;
    glm::dmat2 lattice_;
    glm::dmat2 toPixels_;
    Kind kind_;
    int steps_;
    bool isByAge_;
    double trail_;
};

class GrowthSource final : public drawing::VectorSource {
public:
    RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& stop) override {
        if (!simulation_ || !growAlike(*scene_, scene) || !simulation_->canReach(scene)) {
            simulation_.reset();
            simulation_ = Simulation::of(scene);
            scene_ = std::make_unique<const Scene>(scene);
        }
        simulation_->growTo(scene, stop);
        renderer_ = std::make_unique<const CellRenderer>(scene, size);
        constexpr std::array units{"{} rows", "generation {}", "{} particles"};
        return {.note = fmt::format(fmt::runtime(units.at(static_cast<std::size_t>(kindOf(scene)))),
                                    withThousands(stepsOf(scene))),
                .warning = renderer_->warning().empty() ? simulation_->warning() : renderer_->warning()};
    }

    void draw(const Region& region, Canvas& canvas, const std::stop_token& /*stop*/) override {
        renderer_->draw(*simulation_, region, canvas);
    }

private:
    std::unique_ptr<const Scene> scene_;
    std::unique_ptr<Simulation> simulation_;
    std::unique_ptr<const CellRenderer> renderer_;
};

}  // namespace

std::unique_ptr<drawing::VectorSource> makeVectorSource() {
    return std::make_unique<GrowthSource>();
}

}  // namespace descant::growth
