#include "families/curves/traverse.h"

#include <map>

namespace descant::curves {
namespace {

/// A size in pixels. Within a smaller subtree, doubles give positions to far better than one pixel.
constexpr double largestInDoubles = 1e8;

/// The accumulated turtle state on entering a subtree or an instance.
template <class AnyPose>
struct Arrival {
    AnyPose pose;
    double scale = 1;
    Style style;
    double linesBefore = 0;
};

template <class AnyPose>
Arrival<AnyPose> arrivalAt(const Subtree& part, const Instance& item, const Arrival<AnyPose>& at) {
    const auto within = [&](const AnyPose& inner) {
        return Arrival<AnyPose>{at.pose * inner, at.scale * item.scale, at.style.then(item.style),
                                at.linesBefore + item.linesBefore};
    };
    if constexpr (std::is_same_v<AnyPose, Pose>) {
        return within(item.pose);
    } else {
        return within(part.exactPoses[static_cast<std::size_t>(&item - part.items.data())]);
    }
}

Arrival<Pose> inDoubles(const Arrival<BigPose>& at) {
    return {at.pose.rounded(), at.scale, at.style, at.linesBefore};
}

/// Transforms a bounding sphere, and pads it slightly to cover the rounding error of a distant centre.
Ball placed(const Ball& ball, const Pose& pose, double scale) {
    return {pose(ball.centre), ball.radius * scale * (1 + 1e-9)};
}

bool shows(const Projector& lens, const Ball& ball, double width, double girth) {
    return lens.sees({ball.centre, ball.radius + girth * lens.thickness}, width * lens.pen + 2);
}

/// True if doubles are precise enough for this length within `bounds`. In 3D, distant things need less precision.
bool suitsDoubles(const Projector& lens, double length, const Ball& ball) {
    return length * std::min(lens.magnification(ball), 1.0) < largestInDoubles;
}

class Walker {
public:
    Walker(const InstanceGraph& figure, const Projector& lens, TurtleVisitor& witness, const std::stop_token& stop)
        : figure_(figure), lens_(lens), witness_(witness), stop_(stop) {}

    template <class AnyPose>
    void enter(const Subtree& part, const Arrival<AnyPose>& at) {
        const Pose& pose = at.pose.rounded();
        const Ball ball = placed(part.ball, pose, at.scale);
        if constexpr (std::is_same_v<AnyPose, BigPose>) {
            if (isNear(part, at)) return enter(part, inDoubles(at));
        }
        if (isFine(ball)) return sketch(part, pose, ball, traitsOf(part, at));
        if (part.isShape && at.linesBefore + part.lines <= lens_.linesDrawn + 1e-9) fill(part, at);
        for (const Instance& item : part.items) {
            if (at.linesBefore + item.linesBefore >= lens_.linesDrawn) return;
            if (item.part == Instance::line) {
                draw(part, item, at);
            } else if (item.part >= 0 && !stop_.stop_requested()) {
                const Subtree& inner = figure_.partOf(item);
                const double width = at.style.width * item.style.width;
                if (inner.lines > 0 && shows(lens_, placed(item.ball, pose, at.scale), width * inner.widest,
                                             width * inner.girth * at.scale * item.scale))
                    enter(inner, arrivalAt(part, item, at));
            }
        }
    }

private:
    [[nodiscard]] bool isFine(const Ball& ball) const {
        return ball.radius * lens_.magnification(ball) <= lens_.finest;
    }
    [[nodiscard]] bool isNear(const Subtree& part, const Arrival<BigPose>& at) const {
        const double reach = (glm::length(part.ball.centre) + part.ball.radius) * at.scale;
        return suitsDoubles(lens_, reach, placed(part.ball, at.pose.rounded(), at.scale));
    }

    template <class AnyPose>
    static SegmentAttributes traitsOf(const Subtree& part, const Arrival<AnyPose>& at) {
        SegmentAttributes traits{at.linesBefore,  part.lines,         at.style, at.style.width * part.girth * at.scale,
                                 part.generation, part.youngLines > 0};
        traits.style.width *= part.widest;
        return traits;
    }

    void sketch(const Subtree& part, const Pose& pose, const Ball& ball, const SegmentAttributes& traits) {
        if (part.area > 0 && ball.radius > 0) {
            // The coverage has a floor, because a set of zero area would otherwise fade away as the order rises.
            const double share = std::clamp(part.area / (2 * part.ball.radius * part.ball.radius), 0.4, 1.0);
            witness_.speck(ball.centre, 2 * ball.radius * ball.radius * share, traits);
        }
        if (!part.hasLines) return;
        part.isJoined ? witness_.line(pose.place, pose(part.end.place), traits)
                      : witness_.line(ball.centre, ball.centre, traits);
    }

    template <class AnyPose>
    [[gnu::noinline]] void draw(const Subtree& part, const Instance& item, const Arrival<AnyPose>& at) {
        const Style style = at.style.then(item.style);
        const SegmentAttributes traits{
            at.linesBefore + item.linesBefore, 1, style, at.scale * item.scale * style.width, part.generation,
            part.generation == figure_.order};
        const auto tell = [&](const glm::dvec3& from, const glm::dvec3& to, SegmentAttributes piece) {
            const double share = std::min((lens_.linesDrawn - piece.linesBefore) / piece.lines, 1.0);
            piece.lines *= share;
            if (share > 0) witness_.line(from, share < 1 ? glm::mix(from, to, share) : to, piece);
        };
        if constexpr (std::is_same_v<AnyPose, Pose>) {
            const glm::dvec3 from = at.pose(item.pose.place);
            tell(from, from + at.pose.axes * item.pose.axes[0], traits);
        } else {
            halve(arrivalAt(part, item, at).pose, traits, tell);
        }
    }

    /// Bisects a step until each piece is either invisible or short enough for doubles.
    template <class Tell>
    void halve(const BigPose& step, SegmentAttributes traits, const Tell& tell) {
        const Pose pose = step.rounded();
        const double length = glm::length(pose.axes[0]);
        const Ball ball{pose({0.5, 0, 0}), length * 0.501};
        if (suitsDoubles(lens_, length, ball) || !shows(lens_, ball, traits.style.width, 0) || stop_.stop_requested())
            return tell(pose.place, pose({1, 0, 0}), traits);
        traits.lines /= 2;
        halve(step.half(false), traits, tell);
        traits.linesBefore += traits.lines;
        halve(step.half(true), traits, tell);
    }

    template <class AnyPose>
    [[gnu::noinline]] void fill(const Subtree& part, const Arrival<AnyPose>& at) {
        corners_.assign(1, at.pose.rounded().place);
        trace(part, at);
        witness_.shape(corners_, traitsOf(part, at));
    }

    /// Appends a shape's outline to `corners_`. A tiny or invisible subtree becomes one straight edge within its
    /// bounds, which does not change the visible fill.
    template <class AnyPose>
    void trace(const Subtree& part, const Arrival<AnyPose>& at) {
        constexpr bool isExact = std::is_same_v<AnyPose, BigPose>;
        if constexpr (isExact) {
            if (isNear(part, at)) return trace(part, inDoubles(at));
        }
        for (const Instance& item : part.items) {
            if (!item.isCorner || stop_.stop_requested()) continue;
            const Arrival<AnyPose> next = arrivalAt(part, item, at);
            const Pose& pose = next.pose.rounded();
            if (item.part >= 0) {
                const Subtree& inner = figure_.partOf(item);
                const Ball ball = placed(inner.ball, pose, next.scale);
                // This instance's start is known more precisely than the previous one's end.
                corners_.back() = pose.place;
                isFine(ball) || !lens_.sees(ball, 2) ? corners_.push_back(pose(inner.end.place)) : trace(inner, next);
            } else if constexpr (isExact) {
                halve(next.pose, {}, [&](const glm::dvec3&, const glm::dvec3& to, const SegmentAttributes&) {
                    corners_.push_back(to);
                });
            } else {
                corners_.push_back(pose({1, 0, 0}));
            }
        }
    }

    const InstanceGraph& figure_;
    const Projector& lens_;
    TurtleVisitor& witness_;
    const std::stop_token& stop_;
    std::vector<glm::dvec3> corners_;
};

/// Estimates a traversal's primitive count: large subtrees are culled as usual, and small ones counted by size alone.
class Census {
public:
    Census(const InstanceGraph& figure, const Projector& lens)
        : figure_(figure), lens_(lens), small_(std::min(lens.high.x - lens.low.x, lens.high.y - lens.low.y) / 16) {}

    template <class AnyPose>
    double of(const Subtree& part, const Arrival<AnyPose>& at) {
        constexpr int mostVisits = 300'000;
        const Ball ball = placed(part.ball, at.pose.rounded(), at.scale);
        if (!shows(lens_, ball, at.style.width * part.widest, at.style.width * part.girth * at.scale)) return 0;
        const double magnification = lens_.magnification(ball);
        if (ball.radius * magnification <= small_) return unseen(part, at.scale * magnification);
        if constexpr (std::is_same_v<AnyPose, BigPose>) {
            if (suitsDoubles(lens_, ball.radius, ball)) return of(part, inDoubles(at));
        }
        double count = 0;
        for (const Instance& item : part.items) {
            visits_ += std::is_same_v<AnyPose, Pose> ? 1 : 4;
            if (visits_ > mostVisits) return HUGE_VAL;
            count += item.part < 0 ? 1 : of(figure_.partOf(item), arrivalAt(part, item, at));
        }
        return count;
    }

private:
    double unseen(const Subtree& part, double scale) {
        constexpr double binsPerOctave = 8;
        if (!(part.ball.radius * scale > lens_.finest)) return 1;
        const auto [found, isNew] = known_.try_emplace({&part, std::lround(binsPerOctave * std::log2(scale))});
        if (!isNew) return found->second;
        // A subtree costs some time to traverse even if it has only one child.
        double count = 0.25;
        for (const Instance& item : part.items)
            count += item.part < 0 ? 1 : unseen(figure_.partOf(item), scale * item.scale);
        return found->second = count;
    }

    const InstanceGraph& figure_;
    const Projector& lens_;
    double small_;
    int visits_ = 0;
    std::map<std::pair<const Subtree*, long>, double> known_;
};

template <class Visit>
auto fromStart(const InstanceGraph& figure, const Projector& lens, const Visit& visit) {
    const Arrival<BigPose> start{lens.pose, lens.scale};
    return figure.isExact ? visit(start) : visit(inDoubles(start));
}

}  // namespace

void walk(const InstanceGraph& figure, const Projector& lens, TurtleVisitor& witness, const std::stop_token& stop) {
    if (figure.root().lines == 0) return;
    fromStart(figure, lens,
              [&](const auto& start) { Walker(figure, lens, witness, stop).enter(figure.root(), start); });
}

bool fitsIn(double things, const InstanceGraph& figure, const Projector& lens) {
    if (figure.root().lines <= things && figure.root().area == 0) return true;
    return fromStart(figure, lens, [&](const auto& start) { return Census(figure, lens).of(figure.root(), start); }) <=
           things;
}

}  // namespace descant::curves
