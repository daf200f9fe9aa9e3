#include "families/curves/drawing.h"

#include <fmt/core.h>

#include <map>

#include "base/text.h"
#include "families/curves/parameters.h"
#include "families/curves/stroke_shader.h"
#include "scene/view/camera.h"
#include "scene/view/framing.h"

namespace descant::curves {
namespace {

/// The most primitives to draw in one picture. A curve that retraces itself many times can exceed any such limit.
double mostThingsIn(const Projector& lens, Size size) {
    // In 3D the limit is lower, because all primitives are kept in memory for depth sorting.
    return lens.focal > 0 ? 3e6 : 5e6 + 4.0 * static_cast<double>(size.area());
}

std::string noteOf(const InstanceGraph& figure) {
    const double lines = figure.root().lines;
    return fmt::format("order {} \u00B7 {} {}{}", figure.order,
                       lines < 1e12 ? grouped(std::llround(lines)) : replaceAll(fmt::format("{:.1e}", lines), "+", ""),
                       figure.root().hasLines || lines == 0 ? "line" : "shape", lines == 1 ? "" : "s");
}

class CurveArtist final : public drawing::VectorSource {
public:
    RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& stop) override {
        if (!scene_ || !haveSamePath(*scene_, scene)) figures_.clear();
        scene_ = std::make_unique<const Scene>(scene);
        size_ = size;
        const auto asked = static_cast<int>(scene[params::curvesOrder].asInteger());
        RenderStatus facts;
        if (!look(asked, stop)) {
            if (stop.stop_requested()) return facts;
            int fitting = 0;
            for (int failing = figure_->order; failing - fitting > 1 && !stop.stop_requested();) {
                const int order = (fitting + failing) / 2;
                (look(order, stop) ? fitting : failing) = order;
            }
            look(fitting, stop);
            facts.warning =
                fmt::format("At order {} too many lines lie over each other, so this is order {}", asked, fitting);
        } else if (figure_->isCutShort) {
            facts.warning =
                fmt::format("Order {} is too large to work out, so this is order {}", asked, figure_->order);
        } else if (figure_->root().lines == 0) {
            facts.warning = "At this order the turtle draws nothing: no F or G is left";
        } else if ((usesCamera(scene) ? Camera::of(scene).radius() : View::of(scene).radius) < leastRadius) {
            facts.warning = fmt::format("Curves end at a radius of {:g}, so the picture stays at that", leastRadius);
        }
        if (!stop.stop_requested()) facts.note = noteOf(*figure_);
        return facts;
    }

    void draw(const drawing::Region& region, drawing::Canvas& pen, const std::stop_token& stop) override {
        Projector lens = *lens_;
        const glm::dvec2 middle = drawing::Region::of(size_).high / 2.0;
        lens.low = {region.low.x - middle.x, middle.y - region.high.y};
        lens.high = {region.high.x - middle.x, middle.y - region.low.y};
        StrokeShader inker(*scene_, *figure_, lens, size_, pen);
        walk(*figure_, lens, inker, stop);
        inker.finish(stop);
    }

private:
    /// Sets `graph_` and `projector_` for this order, with less detail if need be. Returns false if there are still too
    /// many primitives, or if stopped.
    bool look(int order, const std::stop_token& stop) {
        constexpr std::size_t mostFiguresKept = 16;
        if (figures_.size() > mostFiguresKept) figures_.clear();
        std::shared_ptr<const InstanceGraph>& figure = figures_[order];
        if (!figure) {
            figure = order == (*scene_)[params::curvesOrder].asInteger() ? InstanceGraph::of(*scene_, stop)
                                                                         : InstanceGraph::of(*scene_, order, 0, stop);
        }
        if (!figure) return false;
        if (const long depth = Projector::depthOf(*scene_, *figure, size_); depth > figure->depth)
            figure = InstanceGraph::of(*scene_, order, depth, stop);
        if (!figure) return false;
        figure_ = figure;
        lens_ = std::make_unique<Projector>(Projector::of(*scene_, *figure, size_));
        for (int attempt = 0; attempt < 3; ++attempt) {
            if (fitsIn(mostThingsIn(*lens_, size_), *figure, *lens_)) return true;
            lens_->finest *= 1.5;
        }
        return false;
    }

    std::unique_ptr<const Scene> scene_;
    Size size_;
    std::map<int, std::shared_ptr<const InstanceGraph>> figures_;  ///< Cache, keyed by the order asked for.
    std::shared_ptr<const InstanceGraph> figure_;
    std::unique_ptr<Projector> lens_;
};

}  // namespace

std::unique_ptr<drawing::VectorSource> makeArtist() {
    return std::make_unique<CurveArtist>();
}

}  // namespace descant::curves
