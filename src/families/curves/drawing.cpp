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
double maxPrimitivesFor(const Projector& projector, Size size) {
    // In 3D the limit is lower, because all primitives are kept in memory for depth sorting.
    return projector.focal > 0 ? 3e6 : 5e6 + 4.0 * static_cast<double>(size.area());
}

std::string noteOf(const InstanceGraph& graph) {
    const double lines = graph.root().lines;
    return fmt::format(
        "order {} \u00B7 {} {}{}", graph.order,
        lines < 1e12 ? withThousands(std::llround(lines)) : replaceAll(fmt::format("{:.1e}", lines), "+", ""),
        graph.root().hasLines || lines == 0 ? "line" : "shape", lines == 1 ? "" : "s");
}

class CurveSource final : public drawing::VectorSource {
public:
    RenderStatus prepare(const Scene& scene, Size size, const std::stop_token& stop) override {
        if (!scene_ || !haveSamePath(*scene_, scene)) graphs_.clear();
        scene_ = std::make_unique<const Scene>(scene);
        size_ = size;
        const auto requested = static_cast<int>(scene[params::curvesOrder]);
        RenderStatus status;
        if (!tryOrder(requested, stop)) {
            if (stop.stop_requested()) return status;
            int fitting = 0;
            for (int failing = graph_->order; failing - fitting > 1 && !stop.stop_requested();) {
                const int order = (fitting + failing) / 2;
                (tryOrder(order, stop) ? fitting : failing) = order;
            }
            tryOrder(fitting, stop);
            status.warning =
                fmt::format("At order {} too many lines lie over each other, so this is order {}", requested, fitting);
        } else if (graph_->isOrderLowered) {
            status.warning =
                fmt::format("Order {} is too large to work out, so this is order {}", requested, graph_->order);
        } else if (graph_->root().lines == 0) {
            status.warning = "At this order the turtle draws nothing: no F or G is left";
        } else if ((usesCamera(scene) ? Camera::of(scene).radius() : View::of(scene).radius) < minViewRadius) {
            status.warning = fmt::format("Curves end at a radius of {:g}, so the picture stays at that", minViewRadius);
        }
        if (!stop.stop_requested()) status.note = noteOf(*graph_);
        return status;
    }

    void draw(const drawing::Region& region, drawing::Canvas& canvas, const std::stop_token& stop) override {
        Projector projector = *projector_;
        const glm::dvec2 middle = drawing::Region::of(size_).high / 2.0;
        projector.low = {region.low.x - middle.x, middle.y - region.high.y};
        projector.high = {region.high.x - middle.x, middle.y - region.low.y};
        StrokeShader shader(*scene_, *graph_, projector, size_, canvas);
        traverse(*graph_, projector, shader, stop);
        shader.finish(stop);
    }

private:
    /// Sets `graph_` and `projector_` for this order, with less detail if need be. Returns false if there are still too
    /// many primitives, or if stopped.
    bool tryOrder(int order, const std::stop_token& stop) {
        constexpr std::size_t maxCachedGraphs = 16;
        if (graphs_.size() > maxCachedGraphs) graphs_.clear();
        std::shared_ptr<const InstanceGraph>& graph = graphs_[order];
        if (!graph) {
            graph = order == (*scene_)[params::curvesOrder] ? InstanceGraph::of(*scene_, stop)
                                                            : InstanceGraph::of(*scene_, order, 0, stop);
        }
        if (!graph) return false;
        if (const long depthBits = Projector::depthBitsOf(*scene_, *graph, size_); depthBits > graph->depthBits)
            graph = InstanceGraph::of(*scene_, order, depthBits, stop);
        if (!graph) return false;
        graph_ = graph;
        projector_ = std::make_unique<Projector>(Projector::of(*scene_, *graph, size_));
        for (int attempt = 0; attempt < 3; ++attempt) {
            if (fitsBudget(maxPrimitivesFor(*projector_, size_), *graph, *projector_)) return true;
            projector_->lodRadius *= 1.5;
        }
        return false;
    }

    std::unique_ptr<const Scene> scene_;
    Size size_;
    std::map<int, std::shared_ptr<const InstanceGraph>> graphs_;  ///< Cache, keyed by the order asked for.
    std::shared_ptr<const InstanceGraph> graph_;
    std::unique_ptr<Projector> projector_;
};

}  // namespace

std::unique_ptr<drawing::VectorSource> makeVectorSource() {
    return std::make_unique<CurveSource>();
}

}  // namespace descant::curves
