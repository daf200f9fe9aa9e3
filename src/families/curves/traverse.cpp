#include "families/curves/traverse.h"

#include <map>

namespace descant::curves {
namespace {

/// A size in pixels. Within a smaller subtree, doubles give positions to far better than one pixel.
constexpr double maxSizeInDoubles = 1e8;

/// The accumulated turtle state on entering a subtree or an instance.
template <class AnyPose>
struct State {
    AnyPose pose;
    double scale = 1;
    Style style;
    double linesBefore = 0;
};

template <class AnyPose>
State<AnyPose> stateAt(const Subtree& subtree, const Instance& instance, const State<AnyPose>& state) {
    const auto within = [&](const AnyPose& inner) {
        return State<AnyPose>{state.pose * inner, state.scale * instance.scale, state.style.then(instance.style),
                              state.linesBefore + instance.linesBefore};
    };
    if constexpr (std::is_same_v<AnyPose, Pose>) {
        return within(instance.pose);
    } else {
        return within(subtree.bigPoses[static_cast<std::size_t>(&instance - subtree.instances.data())]);
    }
}

State<Pose> inDoubles(const State<BigPose>& state) {
    return {state.pose.rounded(), state.scale, state.style, state.linesBefore};
}

/// Transforms a bounding sphere, and pads it slightly to cover the rounding error of a distant centre.
Sphere transformed(const Sphere& bounds, const Pose& pose, double scale) {
    return {pose(bounds.centre), bounds.radius * scale * (1 + 1e-9)};
}

bool isStrokeVisible(const Projector& projector, const Sphere& bounds, double width, double scaledWidth) {
    return projector.isVisible({bounds.centre, bounds.radius + scaledWidth * projector.thickness},
                               width * projector.penRadius + 2);
}

/// True if doubles are precise enough for this length within `bounds`. In 3D, distant things need less precision.
bool suitsDoubles(const Projector& projector, double length, const Sphere& bounds) {
    return length * std::min(projector.magnification(bounds), 1.0) < maxSizeInDoubles;
}

class Traversal {
public:
    Traversal(const InstanceGraph& graph, const Projector& projector, TurtleVisitor& visitor,
              const std::stop_token& stop)
        : graph_(graph), projector_(projector), visitor_(visitor), stop_(stop) {}

    template <class AnyPose>
    void enter(const Subtree& subtree, const State<AnyPose>& state) {
        const Pose& pose = state.pose.rounded();
        const Sphere bounds = transformed(subtree.bounds, pose, state.scale);
        if constexpr (std::is_same_v<AnyPose, BigPose>) {
            if (fitsDoubles(subtree, state)) return enter(subtree, inDoubles(state));
        }
        if (isTiny(bounds)) return drawSimplified(subtree, pose, bounds, attributesOf(subtree, state));
        if (subtree.isShape && state.linesBefore + subtree.lines <= projector_.linesDrawn + 1e-9) fill(subtree, state);
        for (const Instance& instance : subtree.instances) {
            if (state.linesBefore + instance.linesBefore >= projector_.linesDrawn) return;
            if (instance.subtree == Instance::line) {
                draw(subtree, instance, state);
            } else if (instance.subtree >= 0 && !stop_.stop_requested()) {
                const Subtree& inner = graph_.subtreeOf(instance);
                const double width = state.style.width * instance.style.width;
                if (inner.lines > 0 &&
                    isStrokeVisible(projector_, transformed(instance.bounds, pose, state.scale), width * inner.maxWidth,
                                    width * inner.maxScaledWidth * state.scale * instance.scale))
                    enter(inner, stateAt(subtree, instance, state));
            }
        }
    }

private:
    [[nodiscard]] bool isTiny(const Sphere& bounds) const {
        return bounds.radius * projector_.magnification(bounds) <= projector_.lodRadius;
    }
    [[nodiscard]] bool fitsDoubles(const Subtree& subtree, const State<BigPose>& state) const {
        const double extent = (glm::length(subtree.bounds.centre) + subtree.bounds.radius) * state.scale;
        return suitsDoubles(projector_, extent, transformed(subtree.bounds, state.pose.rounded(), state.scale));
    }

    template <class AnyPose>
    static SegmentAttributes attributesOf(const Subtree& subtree, const State<AnyPose>& state) {
        SegmentAttributes attributes{state.linesBefore,  subtree.lines,
                                     state.style,        state.style.width * subtree.maxScaledWidth * state.scale,
                                     subtree.generation, subtree.newestLines > 0};
        attributes.style.width *= subtree.maxWidth;
        return attributes;
    }

    void drawSimplified(const Subtree& subtree, const Pose& pose, const Sphere& bounds,
                        const SegmentAttributes& attributes) {
        if (subtree.area > 0 && bounds.radius > 0) {
            // The coverage has a floor, because a set of zero area would otherwise fade away as the order rises.
            const double coverage =
                std::clamp(subtree.area / (2 * subtree.bounds.radius * subtree.bounds.radius), 0.4, 1.0);
            visitor_.speck(bounds.centre, 2 * bounds.radius * bounds.radius * coverage, attributes);
        }
        if (!subtree.hasLines) return;
        subtree.endsInBounds ? visitor_.line(pose.position, pose(subtree.end.position), attributes)
                             : visitor_.line(bounds.centre, bounds.centre, attributes);
    }

    template <class AnyPose>
    [[gnu::noinline]] void draw(const Subtree& subtree, const Instance& instance, const State<AnyPose>& state) {
        const Style style = state.style.then(instance.style);
        const SegmentAttributes attributes{state.linesBefore + instance.linesBefore,
                                           1,
                                           style,
                                           state.scale * instance.scale * style.width,
                                           subtree.generation,
                                           subtree.generation == graph_.order};
        const auto emitLine = [&](const glm::dvec3& from, const glm::dvec3& to, SegmentAttributes piece) {
            const double fraction = std::min((projector_.linesDrawn - piece.linesBefore) / piece.lines, 1.0);
            piece.lines *= fraction;
            if (fraction > 0) visitor_.line(from, fraction < 1 ? glm::mix(from, to, fraction) : to, piece);
        };
        if constexpr (std::is_same_v<AnyPose, Pose>) {
            const glm::dvec3 from = state.pose(instance.pose.position);
            emitLine(from, from + state.pose.axes * instance.pose.axes[0], attributes);
        } else {
            bisect(stateAt(subtree, instance, state).pose, attributes, emitLine);
        }
    }

    /// Bisects a step until each piece is either invisible or short enough for doubles.
    template <class Emit>
    void bisect(const BigPose& step, SegmentAttributes attributes, const Emit& emitLine) {
        const Pose pose = step.rounded();
        const double length = glm::length(pose.axes[0]);
        const Sphere bounds{pose({0.5, 0, 0}), length * 0.501};
        if (suitsDoubles(projector_, length, bounds) ||
            !isStrokeVisible(projector_, bounds, attributes.style.width, 0) || stop_.stop_requested())
            return emitLine(pose.position, pose({1, 0, 0}), attributes);
        attributes.lines /= 2;
        bisect(step.half(false), attributes, emitLine);
        attributes.linesBefore += attributes.lines;
        bisect(step.half(true), attributes, emitLine);
    }

    template <class AnyPose>
    [[gnu::noinline]] void fill(const Subtree& subtree, const State<AnyPose>& state) {
        corners_.assign(1, state.pose.rounded().position);
        traceOutline(subtree, state);
        visitor_.shape(corners_, attributesOf(subtree, state));
    }

    /// Appends a shape's outline to `corners_`. A tiny or invisible subtree becomes one straight edge within its
    /// bounds, which does not change the visible fill.
    template <class AnyPose>
    void traceOutline(const Subtree& subtree, const State<AnyPose>& state) {
        constexpr bool usesBigFloats = std::is_same_v<AnyPose, BigPose>;
        if constexpr (usesBigFloats) {
            if (fitsDoubles(subtree, state)) return traceOutline(subtree, inDoubles(state));
        }
        for (const Instance& instance : subtree.instances) {
            if (!instance.isOnOutline || stop_.stop_requested()) continue;
            const State<AnyPose> next = stateAt(subtree, instance, state);
            const Pose& pose = next.pose.rounded();
            if (instance.subtree >= 0) {
                const Subtree& inner = graph_.subtreeOf(instance);
                const Sphere bounds = transformed(inner.bounds, pose, next.scale);
                // This instance's start is known more precisely than the previous one's end.
                corners_.back() = pose.position;
                isTiny(bounds) || !projector_.isVisible(bounds, 2) ? corners_.push_back(pose(inner.end.position))
                                                                   : traceOutline(inner, next);
            } else if constexpr (usesBigFloats) {
                bisect(next.pose, {}, [&](const glm::dvec3&, const glm::dvec3& to, const SegmentAttributes&) {
                    corners_.push_back(to);
                });
            } else {
                corners_.push_back(pose({1, 0, 0}));
            }
        }
    }

    const InstanceGraph& graph_;
    const Projector& projector_;
    TurtleVisitor& visitor_;
    const std::stop_token& stop_;
    std::vector<glm::dvec3> corners_;
};

/// Estimates a traversal's primitive count: large subtrees are culled as usual, and small ones counted by size alone.
class PrimitiveCounter {
public:
    PrimitiveCounter(const InstanceGraph& graph, const Projector& projector)
        : graph_(graph),
          projector_(projector),
          smallRadius_(std::min(projector.high.x - projector.low.x, projector.high.y - projector.low.y) / 16) {}

    template <class AnyPose>
    double of(const Subtree& subtree, const State<AnyPose>& state) {
        constexpr int maxVisits = 300'000;
        const Sphere bounds = transformed(subtree.bounds, state.pose.rounded(), state.scale);
        if (!isStrokeVisible(projector_, bounds, state.style.width * subtree.maxWidth,
                             state.style.width * subtree.maxScaledWidth * state.scale))
            return 0;
        const double magnification = projector_.magnification(bounds);
        if (bounds.radius * magnification <= smallRadius_) return countBySize(subtree, state.scale * magnification);
        if constexpr (std::is_same_v<AnyPose, BigPose>) {
            if (suitsDoubles(projector_, bounds.radius, bounds)) return of(subtree, inDoubles(state));
        }
        double count = 0;
        for (const Instance& instance : subtree.instances) {
            visits_ += std::is_same_v<AnyPose, Pose> ? 1 : 4;
            if (visits_ > maxVisits) return HUGE_VAL;
            count += instance.subtree < 0 ? 1 : of(graph_.subtreeOf(instance), stateAt(subtree, instance, state));
        }
        return count;
    }

private:
    double countBySize(const Subtree& subtree, double scale) {
        constexpr double binsPerOctave = 8;
        if (!(subtree.bounds.radius * scale > projector_.lodRadius)) return 1;
        const auto [found, isNew] = cache_.try_emplace({&subtree, std::lround(binsPerOctave * std::log2(scale))});
        if (!isNew) return found->second;
        // A subtree costs some time to traverse even if it has only one child.
        double count = 0.25;
        for (const Instance& instance : subtree.instances)
            count += instance.subtree < 0 ? 1 : countBySize(graph_.subtreeOf(instance), scale * instance.scale);
        return found->second = count;
    }

    const InstanceGraph& graph_;
    const Projector& projector_;
    double smallRadius_;
    int visits_ = 0;
    std::map<std::pair<const Subtree*, long>, double> cache_;
};

template <class Visit>
auto fromStart(const InstanceGraph& graph, const Projector& projector, const Visit& visit) {
    const State<BigPose> start{projector.pose, projector.scale};
    return graph.usesBigFloats ? visit(start) : visit(inDoubles(start));
}

}  // namespace

void traverse(const InstanceGraph& graph, const Projector& projector, TurtleVisitor& visitor,
              const std::stop_token& stop) {
    if (graph.root().lines == 0) return;
    fromStart(graph, projector,
              [&](const auto& start) { Traversal(graph, projector, visitor, stop).enter(graph.root(), start); });
}

bool fitsBudget(double maxPrimitives, const InstanceGraph& graph, const Projector& projector) {
    if (graph.root().lines <= maxPrimitives && graph.root().area == 0) return true;
    return fromStart(graph, projector, [&](const auto& start) {
               return PrimitiveCounter(graph, projector).of(graph.root(), start);
           }) <= maxPrimitives;
}

}  // namespace descant::curves
