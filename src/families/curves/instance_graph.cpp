#include "families/curves/instance_graph.h"

#include <algorithm>
#include <mutex>

#include "families/curves/parameters.h"
#include "families/curves/turtle_commands.h"
#include "math/random.h"

namespace descant::curves {
namespace {

constexpr std::uint64_t variants = 256;
/// The limit on any length, in turtle steps, chosen so that its square fits in a double.
constexpr double maxSize = 1e140;
/// Rounding errors accumulate over all modules of the expanded string. Doubles are used if log2 of the number of
/// modules, plus the depth in bits, is at most this.
constexpr long usableDoubleBits = 48;
constexpr long defaultDepthBits = 14;
constexpr std::size_t maxBytes = std::size_t{400} << 20U;
constexpr std::size_t maxNesting = 4100;

/// Thrown if the graph would exceed the size, memory or nesting limit at this order.
struct Overflow {};
struct Stopped {};

Sphere merged(const Sphere& a, const Sphere& b) {
    const double apart = glm::distance(a.centre, b.centre);
    if (a.radius < 0 || apart + a.radius <= b.radius) return b;
    if (apart + b.radius <= a.radius) return a;
    const double radius = (apart + a.radius + b.radius) / 2;
    return {glm::mix(a.centre, b.centre, (radius - a.radius) / apart), radius};
}

/// Returns the smaller of two bounding spheres. One is centred on the bounding box, which suits a row of similar
/// children. The other is merged child by child, which suits a small child beside a large one.
Sphere boundingSphere(const std::vector<Instance>& instances) {
    Sphere grown;
    glm::dvec3 low(HUGE_VAL);
    glm::dvec3 high(-HUGE_VAL);
    const auto radiusOf = [](const Instance& instance) { return instance.subtree < 0 ? 0 : instance.bounds.radius; };
    const auto endsOf = [](const Instance& instance) {
        return instance.subtree < 0 ? std::array{instance.pose.position, instance.pose({1, 0, 0})}
                                    : std::array{instance.bounds.centre, instance.bounds.centre};
    };
    for (const Instance& instance : instances) {
        grown = merged(grown, instance.bounds);
        for (const glm::dvec3& end : endsOf(instance)) {
            low = glm::min(low, end - radiusOf(instance));
            high = glm::max(high, end + radiusOf(instance));
        }
    }
    Sphere centred{(low + high) / 2.0, 0};
    for (const Instance& instance : instances) {
        for (const glm::dvec3& end : endsOf(instance))
            centred.radius = std::max(centred.radius, glm::distance(centred.centre, end) + radiusOf(instance));
    }
    return instances.empty() || grown.radius < centred.radius ? grown : centred;
}

/// The turtle state that a subtree depends on, besides its symbol and generation.
struct Context {
    double spareAngle = 0;  ///< Degrees anticlockwise from the heading to the spare heading that `~` swaps in.
    bool isMirrored = false;
    bool isOutline = false;

    friend auto operator<=>(const Context&, const Context&) = default;
};

/// Builds an InstanceGraph by memoised recursive expansion. `AnyPose` is Pose or BigPose.
template <class AnyPose>
class Builder {
public:
    Builder(const LSystem& system, const Scene& scene, InstanceGraph& graph, const std::stop_token& stop)
        : system_(system),
          graph_(graph),
          stop_(stop),
          moves_(system, scene, graph.order, graph.bits),
          seed_(mixBits(static_cast<std::uint64_t>(scene[params::seed]))),
          tracksHeadings_(system.has([](const Module& module) {
              return module.symbol == '~' || (module.symbol == '|' && !module.arguments.empty());
          })),
          start_(Move(BigPose({}, graph.bits)).as<AnyPose>()),
          ahead_(Move(BigPose({{1, 0, 0}}, graph.bits)).as<AnyPose>()) {}

    void build() {
        add(system_.axiom, {.seed = seed_}, {});
        const double radius = graph_.root().bounds.radius;
        graph_.unit = BigFloat(fmt::format("{:.6g}", radius > 1 / maxSize ? radius : 1), graph_.bits);
        extendUnit(graph_.root());
    }

private:
    static constexpr bool usesBigFloats = std::is_same_v<AnyPose, BigPose>;

    struct Turtle {
        AnyPose pose;
        Style style;
        Context context;
    };

    struct Expansion {
        int generation = 0;
        bool isFinal = false;  ///< True if a final rule made the modules, so no rule applies to them.
        bool isShape = false;
        std::uint64_t seed = 0;
    };

    struct Draft {
        Expansion expansion;
        Subtree subtree;
        std::vector<Turtle> turtles;  ///< The stack for `[` and `]`. The last is the current turtle.
    };

    /// Builds the subtree for `modules`, and returns its index.
    int add(std::span<const Module> modules, const Expansion& expansion, const Context& context) {
        if (stop_.stop_requested()) throw Stopped{};
        if (++nesting_ > maxNesting) throw Overflow{};
        const auto draft = std::make_unique<Draft>(expansion);
        draft->turtles.push_back({start_, {}, context});
        for (std::size_t at = 0; at < modules.size(); ++at) {
            const std::uint64_t seed = mixBits(expansion.seed, at);
            if (modules[at].symbol == '{') {
                at += addShape(*draft, modules.subspan(at + 1), seed);
            } else if (turtle::isCommand(modules[at].symbol)) {
                applyCommand(*draft, modules[at], seed);
            } else {
                expand(*draft, modules[at], seed);
            }
        }
        --nesting_;
        return finish(*draft);
    }

    /// Adds the filled shape that follows a `{`. Returns the number of modules consumed, including the `}`.
    std::size_t addShape(Draft& draft, std::span<const Module> rest, std::uint64_t seed) {
        std::size_t length = 0;
        for (int open = 1; open > 0; ++length)
            open += static_cast<int>(rest[length].symbol == '{') - static_cast<int>(rest[length].symbol == '}');
        Context context = draft.turtles.back().context;
        context.isOutline = true;
        instantiate(
            draft,
            add(rest.first(length - 1), {draft.expansion.generation, draft.expansion.isFinal, true, seed}, context),
            start_);
        return length;
    }

    [[gnu::noinline]] void applyCommand(Draft& draft, const Module& module, std::uint64_t seed) {
        if (module.symbol == ']') return draft.turtles.pop_back();
        if (module.symbol == '[') {
            draft.turtles.push_back(Turtle(draft.turtles.back()));
            draft.turtles.back().context.isOutline = false;
            return;
        }
        auto& [pose, style, context] = draft.turtles.back();
        const Move& move = moves_.of(module, draft.expansion.generation, seed);
        const double sign = context.isMirrored ? -1 : 1;
        const auto turnUnmirrored = [&](double degrees) {
            pose = pose * Move(BigPose::rotation(0, 1, BigFloat(sign * degrees, 53), graph_.bits)).as<AnyPose>();
        };
        double turned = module.symbol == '+' || module.symbol == '-' || module.symbol == '|' ? sign * move.number : 0;
        if (module.symbol == '!') {
            style.width *= move.number;
        } else if (module.symbol == '\'' || module.symbol == '#') {
            style = style.then({1, move.number, module.symbol == '#'});
        } else if (module.symbol == '~') {
            turnUnmirrored(context.spareAngle);
            turned = 2 * context.spareAngle;
        } else if (module.symbol == '|' && context.isMirrored) {
            turnUnmirrored(turned = move.number);
        } else {
            pose = pose * move.as<AnyPose>();
        }
        if (!tracksHeadings_) return;
        context.isMirrored = context.isMirrored != (module.symbol == '%');
        context.spareAngle = wrappedAngle(context.spareAngle - turned);
    }

    /// Wraps to [-180, 180] and rounds, so that equal angles compare equal as cache keys.
    static double wrappedAngle(double degrees) { return std::round(std::remainder(degrees, 360) * 1e9) / 1e9 + 0.0; }

    void expand(Draft& draft, const Module& module, std::uint64_t seed) {
        const Expansion& expansion = draft.expansion;
        const LSystem::Symbol* symbol =
            expansion.isFinal || module.arguments.size() > 1 ? nullptr : system_.find(module.symbol);
        const bool rewrites = symbol != nullptr && !symbol->rewrites.empty() && expansion.generation < graph_.order;
        if (!rewrites && (symbol == nullptr || symbol->finals.empty())) {
            if (steps(module.symbol)) step(draft, module, seed);
            return;
        }
        const std::uint64_t variant = symbol->isRandom ? mixBits(seed, variants) % variants : 0;
        const Context context = draft.turtles.back().context;
        const auto [found, isNew] = cache_.try_emplace({module.symbol, expansion.generation, variant, context});
        if (isNew) {
            const std::uint64_t ruleSeed = mixBits(
                mixBits(mixBits(seed_, module.symbol), static_cast<std::uint64_t>(expansion.generation)), variant);
            // Stratified sampling: each variant has its own slice of [0, 1), so the rules' weights are matched.
            const double draw = (static_cast<double>(variant) + toUnitInterval(ruleSeed)) / variants;
            found->second =
                add(chooseRule(rewrites ? symbol->rewrites : symbol->finals, draw),
                    {expansion.generation + static_cast<int>(rewrites), !rewrites, false, ruleSeed}, context);
        }
        instantiate(draft, found->second, moves_.of(module, expansion.generation, seed).template as<AnyPose>());
    }

    static const ModuleString& chooseRule(const std::vector<turtle::Rule>& rules, double draw) {
        double sum = 0;
        for (const turtle::Rule& rule : rules) sum += rule.weight;
        for (const turtle::Rule& rule : rules) {
            draw -= rule.weight / sum;
            if (draw < 0) return rule.successor;
        }
        return rules.back().successor;
    }

    Instance& addInstance(Draft& draft, const AnyPose& pose, int subtree) {
        const Turtle& turtle = draft.turtles.back();
        bytes_ += sizeof(Instance) +
                  (usesBigFloats ? sizeof(BigPose) + 12 * static_cast<std::size_t>(graph_.bits / 8 + 24) : 0);
        if (bytes_ > maxBytes) throw Overflow{};
        if constexpr (usesBigFloats) draft.subtree.bigPoses.push_back(pose);
        const Pose& rounded = pose.rounded();
        return draft.subtree.instances.emplace_back(Instance{rounded,
                                                             {},
                                                             glm::length(rounded.axes[1]),
                                                             turtle.style,
                                                             draft.subtree.lines,
                                                             subtree,
                                                             turtle.context.isOutline});
    }

    [[gnu::noinline]] void step(Draft& draft, const Module& module, std::uint64_t seed) {
        Turtle& turtle = draft.turtles.back();
        Subtree& subtree = draft.subtree;
        const AnyPose pose = turtle.pose * moves_.of(module, draft.expansion.generation, seed).template as<AnyPose>();
        if (draws(module.symbol) || turtle.context.isOutline) {
            Instance& instance = addInstance(draft, pose, draws(module.symbol) ? Instance::line : Instance::gap);
            instance.bounds = {instance.pose({0.5, 0, 0}), glm::length(instance.pose.axes[0]) / 2};
            // The number in F(x) scales only the line's length, and not its thickness.
            instance.scale = glm::length(turtle.pose.rounded().axes[1]);
            if (instance.subtree == Instance::line) {
                const auto newest = static_cast<double>(draft.expansion.generation == graph_.order);
                subtree.hasLines = true;
                subtree.lines += 1;
                subtree.newestLines += newest;
                subtree.newestLength += newest * 2 * instance.bounds.radius;
                subtree.maxWidth = std::max(subtree.maxWidth, instance.style.width);
                subtree.maxScaledWidth = std::max(subtree.maxScaledWidth, instance.style.width * instance.scale);
            }
        }
        turtle.pose = (pose * ahead_).withAxesOf(turtle.pose);
    }

    [[gnu::noinline]] void instantiate(Draft& draft, int index, const AnyPose& scaling) {
        Turtle& turtle = draft.turtles.back();
        const Subtree& inner = graph_.subtrees[static_cast<std::size_t>(index)];
        const Turtle& end = ends_[static_cast<std::size_t>(index)];
        if (inner.bounds.radius >= 0 && (inner.lines > 0 || turtle.context.isOutline)) {
            Instance& instance = addInstance(draft, turtle.pose * scaling, index);
            instance.bounds = {instance.pose(inner.bounds.centre), inner.bounds.radius * instance.scale};
            Subtree& subtree = draft.subtree;
            subtree.hasLines = subtree.hasLines || inner.hasLines;
            subtree.lines += inner.lines;
            subtree.newestLines += inner.newestLines;
            subtree.newestLength += inner.newestLength * instance.scale;
            subtree.area += inner.area * instance.scale * instance.scale;
            subtree.maxWidth = std::max(subtree.maxWidth, inner.maxWidth * instance.style.width);
            subtree.maxScaledWidth =
                std::max(subtree.maxScaledWidth, inner.maxScaledWidth * instance.style.width * instance.scale);
        }
        turtle = {turtle.pose * (scaling * end.pose).withAxesOf(end.pose),
                  turtle.style.then(end.style),
                  {end.context.spareAngle, end.context.isMirrored, turtle.context.isOutline}};
    }

    [[gnu::noinline]] int finish(Draft& draft) {
        Subtree& subtree = draft.subtree;
        subtree.generation = draft.expansion.generation;
        subtree.end = draft.turtles.back().pose.rounded();
        subtree.bounds = boundingSphere(subtree.instances);
        subtree.endsInBounds =
            std::max(glm::length(subtree.bounds.centre), glm::distance(subtree.bounds.centre, subtree.end.position)) <=
            1.01 * subtree.bounds.radius;
        if (draft.expansion.isShape && !subtree.instances.empty()) closeShape(subtree);
        const double size = glm::length(subtree.bounds.centre) + std::abs(subtree.bounds.radius) +
                            subtree.maxScaledWidth + glm::length(subtree.end.position) +
                            glm::length(subtree.end.axes[0]);
        bytes_ += sizeof(Subtree) + sizeof(Turtle) +
                  (usesBigFloats ? 12 * static_cast<std::size_t>(graph_.bits / 8 + 24) : 0);
        if (!(size < maxSize) || bytes_ > maxBytes) throw Overflow{};
        graph_.subtrees.push_back(std::move(subtree));
        ends_.push_back(std::move(draft.turtles.back()));
        return static_cast<int>(ends_.size()) - 1;
    }

    void closeShape(Subtree& subtree) const {
        subtree.isShape = true;
        glm::dvec3 twiceArea(0);
        glm::dvec3 last(0);
        for (const Instance& instance : subtree.instances) {
            if (instance.isOnOutline)
                twiceArea += glm::cross(std::exchange(last, instance.pose.position), instance.pose.position);
        }
        twiceArea += glm::cross(last, subtree.end.position);
        subtree.area += std::hypot(twiceArea.x, twiceArea.y, twiceArea.z) / 2;
        if (subtree.lines > 0) return;
        subtree.lines = 1;
        subtree.newestLines = static_cast<double>(subtree.generation == graph_.order);
        subtree.newestLength = subtree.newestLines * 2 * subtree.bounds.radius;
    }

    /// Raises `unit` to the longest distance that any one symbol of the axiom moves the turtle. Unlike a bounding
    /// radius, that distance is exact, so Koch's curve ends at exactly 1.
    void extendUnit(const Subtree& subtree) {
        for (std::size_t at = 0; at < subtree.instances.size(); ++at) {
            const Instance& instance = subtree.instances[at];
            if (instance.subtree >= 0 && graph_.subtreeOf(instance).isShape) {
                extendUnit(graph_.subtreeOf(instance));
                continue;
            }
            const AnyPose& inner =
                instance.subtree < 0 ? ahead_ : ends_[static_cast<std::size_t>(instance.subtree)].pose;
            BigPose displacement({}, graph_.bits);
            if constexpr (usesBigFloats) {
                displacement = displacement.withAxesOf(subtree.bigPoses[at]) * inner;
            } else {
                displacement = BigPose(Pose{}.withAxesOf(instance.pose) * inner, graph_.bits);
            }
            BigFloat length(graph_.bits);
            mpfr_hypot(length, displacement.position[0], displacement.position[1], MPFR_RNDN);
            mpfr_hypot(length, length, displacement.position[2], MPFR_RNDN);
            mpfr_max(graph_.unit, graph_.unit, length, MPFR_RNDN);
        }
    }

    const LSystem& system_;
    InstanceGraph& graph_;
    const std::stop_token& stop_;
    Moves moves_;
    std::uint64_t seed_;
    bool tracksHeadings_;
    AnyPose start_;
    AnyPose ahead_;
    std::map<std::tuple<char32_t, int, std::uint64_t, Context>, int> cache_;
    std::vector<Turtle> ends_;  ///< The turtle at the end of each subtree.
    std::size_t bytes_ = 0;
    std::size_t nesting_ = 0;
};

}  // namespace

std::shared_ptr<const InstanceGraph> InstanceGraph::of(const Scene& scene, int order, long depthBits,
                                                       const std::stop_token& stop) {
    const LSystem system(scene);
    const std::vector<LSystem::Count> counts = system.counts(order);
    const auto modulesAt = [&](int at) { return counts[static_cast<std::size_t>(at)].modules; };
    const int requested = order;
    while (!(modulesAt(order) < maxSize * maxSize)) --order;
    for (;; order = order * 3 / 4) {
        auto graph = std::make_shared<InstanceGraph>();
        const long lostBits = std::lround(std::log2(modulesAt(order) + order));
        graph->order = order;
        graph->isOrderLowered = order < requested;
        graph->usesBigFloats = lostBits + depthBits > usableDoubleBits;
        // The precision is rounded up, so that zooming in seldom needs a new graph.
        graph->depthBits = graph->usesBigFloats ? (depthBits / 128 + 1) * 128 : usableDoubleBits - lostBits;
        graph->bits = graph->usesBigFloats ? lostBits + graph->depthBits + 16 : 64;
        try {
            graph->usesBigFloats ? Builder<BigPose>(system, scene, *graph, stop).build()
                                 : Builder<Pose>(system, scene, *graph, stop).build();
            return graph;
        } catch (const Stopped&) {
            return nullptr;
        } catch (const Overflow&) {
            if (order == 0) throw InputError("the axiom takes the turtle further than {:g} steps", maxSize);
        }
    }
}

std::shared_ptr<const InstanceGraph> InstanceGraph::of(const Scene& scene, const std::stop_token& stop) {
    // Framing, music and measuring all ask for the same graph.
    struct Cache {
        std::mutex mutex;
        std::optional<Scene> scene;
        std::shared_ptr<const InstanceGraph> graph;
    };
    // Never destroyed, because workers may still ask as the program ends.
    static Cache& last = *new Cache;
    if (const std::scoped_lock lock(last.mutex); last.scene && haveSamePath(*last.scene, scene)) return last.graph;
    auto graph = of(scene, static_cast<int>(scene[params::curvesOrder]), defaultDepthBits, stop);
    if (!graph) return nullptr;
    const std::scoped_lock lock(last.mutex);
    last.scene = scene;
    return last.graph = std::move(graph);
}

double InstanceGraph::colourRange() const {
    // Each subtree has two ranges: of offsets from the incoming pen colour, and of absolute colours.
    using Range = std::pair<double, double>;
    constexpr Range none{HUGE_VAL, -HUGE_VAL};
    const auto widen = [](Range& range, const Range& other, double shift) {
        range = {std::min(range.first, other.first + shift), std::max(range.second, other.second + shift)};
    };
    std::vector<std::array<Range, 2>> ranges;
    for (const Subtree& subtree : subtrees) {
        std::array own{none, none};
        for (const Instance& instance : subtree.instances) {
            const auto inner = instance.subtree < 0 ? std::array{Range{0, 0}, none}
                                                    : ranges[static_cast<std::size_t>(instance.subtree)];
            widen(own[instance.style.isColourSet ? 1 : 0], inner[0], instance.style.colour);
            widen(own[1], inner[1], 0);
        }
        ranges.push_back(own);
    }
    widen(ranges.back()[0], ranges.back()[1], 0);
    return std::max(ranges.back()[0].second - ranges.back()[0].first, 0.0);
}

BigPose InstanceGraph::toScene(const Scene& scene) const {
    const Value& setting = scene.value(params::curvesStep);
    BigFloat step(setting.is<double>() ? setting.toToml() : "1", bits);
    if (!setting.is<double>()) mpfr_div(step, step, unit, MPFR_RNDN);
    return BigPose::rotation(0, 1, BigFloat(scene.value(params::curvesHeading).toToml(), bits), bits) *
           BigPose::scaling(step, bits);
}

}  // namespace descant::curves
