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
constexpr double largestSize = 1e140;
/// Rounding errors accumulate over all modules of the expanded string. Doubles are used if log2 of the number of
/// modules, plus the depth in bits, is at most this.
constexpr long bitsOfDoubles = 48;
constexpr long usualDepth = 14;
constexpr std::size_t mostBytes = std::size_t{400} << 20U;
constexpr std::size_t deepestNesting = 4100;

/// Thrown if the graph would exceed the size, memory or nesting limit at this order.
struct Overflow {};
struct Stopped {};

Ball joined(const Ball& a, const Ball& b) {
    const double apart = glm::distance(a.centre, b.centre);
    if (a.radius < 0 || apart + a.radius <= b.radius) return b;
    if (apart + b.radius <= a.radius) return a;
    const double radius = (apart + a.radius + b.radius) / 2;
    return {glm::mix(a.centre, b.centre, (radius - a.radius) / apart), radius};
}

/// Returns the smaller of two bounding spheres. One is centred on the bounding box, which suits a row of similar
/// children. The other is merged child by child, which suits a small child beside a large one.
Ball ballAround(const std::vector<Instance>& items) {
    Ball grown;
    glm::dvec3 low(HUGE_VAL);
    glm::dvec3 high(-HUGE_VAL);
    const auto reachOf = [](const Instance& item) { return item.part < 0 ? 0 : item.ball.radius; };
    const auto endsOf = [](const Instance& item) {
        return item.part < 0 ? std::array{item.pose.place, item.pose({1, 0, 0})}
                             : std::array{item.ball.centre, item.ball.centre};
    };
    for (const Instance& item : items) {
        grown = joined(grown, item.ball);
        for (const glm::dvec3& end : endsOf(item)) {
            low = glm::min(low, end - reachOf(item));
            high = glm::max(high, end + reachOf(item));
        }
    }
    Ball centred{(low + high) / 2.0, 0};
    for (const Instance& item : items) {
        for (const glm::dvec3& end : endsOf(item))
            centred.radius = std::max(centred.radius, glm::distance(centred.centre, end) + reachOf(item));
    }
    return items.empty() || grown.radius < centred.radius ? grown : centred;
}

/// The turtle state that a subtree depends on, besides its symbol and generation.
struct Context {
    double spare = 0;  ///< Degrees anticlockwise from the heading to the spare heading that `~` swaps in.
    bool isMirrored = false;
    bool isOutline = false;

    friend auto operator<=>(const Context&, const Context&) = default;
};

/// Builds an InstanceGraph by memoised recursive expansion. `AnyPose` is Pose or BigPose.
template <class AnyPose>
class Builder {
public:
    Builder(const LSystem& system, const Scene& scene, InstanceGraph& figure, const std::stop_token& stop)
        : system_(system),
          figure_(figure),
          stop_(stop),
          moves_(system, scene, figure.order, figure.bits),
          seed_(mixBits(static_cast<std::uint64_t>(scene[params::seed].asInteger()))),
          followsHeadings_(system.has(
              [](const Module& word) { return word.symbol == '~' || (word.symbol == '|' && !word.numbers.empty()); })),
          start_(Move(BigPose({}, figure.bits)).as<AnyPose>()),
          ahead_(Move(BigPose({{1, 0, 0}}, figure.bits)).as<AnyPose>()) {}

    void build() {
        add(system_.axiom, {.luck = seed_}, {});
        const double radius = figure_.root().ball.radius;
        figure_.unit = BigFloat(fmt::format("{:.6g}", radius > 1 / largestSize ? radius : 1), figure_.bits);
        stretchUnit(figure_.root());
    }

private:
    static constexpr bool isExact = std::is_same_v<AnyPose, BigPose>;

    struct Turtle {
        AnyPose pose;
        Style style;
        Context context;
    };

    struct Birth {
        int generation = 0;
        bool isFinal = false;  ///< True if a final rule made the modules, so no rule applies to them.
        bool isShape = false;
        std::uint64_t luck = 0;
    };

    struct Draft {
        Birth birth;
        Subtree part;
        std::vector<Turtle> turtles;  ///< The stack for `[` and `]`. The last is the current turtle.
    };

    /// Builds the subtree for `modules`, and returns its index.
    int add(std::span<const Module> words, const Birth& birth, const Context& context) {
        if (stop_.stop_requested()) throw Stopped{};
        if (++nesting_ > deepestNesting) throw Overflow{};
        const auto draft = std::make_unique<Draft>(birth);
        draft->turtles.push_back({start_, {}, context});
        for (std::size_t at = 0; at < words.size(); ++at) {
            const std::uint64_t luck = mixBits(birth.luck, at);
            if (words[at].symbol == '{') {
                at += addShape(*draft, words.subspan(at + 1), luck);
            } else if (turtle::isCommand(words[at].symbol)) {
                steer(*draft, words[at], luck);
            } else {
                grow(*draft, words[at], luck);
            }
        }
        --nesting_;
        return finish(*draft);
    }

    /// Adds the filled shape that follows a `{`. Returns the number of modules consumed, including the `}`.
    std::size_t addShape(Draft& draft, std::span<const Module> rest, std::uint64_t luck) {
        std::size_t length = 0;
        for (int open = 1; open > 0; ++length)
            open += static_cast<int>(rest[length].symbol == '{') - static_cast<int>(rest[length].symbol == '}');
        Context context = draft.turtles.back().context;
        context.isOutline = true;
        place(draft, add(rest.first(length - 1), {draft.birth.generation, draft.birth.isFinal, true, luck}, context),
              start_);
        return length;
    }

    [[gnu::noinline]] void steer(Draft& draft, const Module& word, std::uint64_t luck) {
        if (word.symbol == ']') return draft.turtles.pop_back();
        if (word.symbol == '[') {
            draft.turtles.push_back(Turtle(draft.turtles.back()));
            draft.turtles.back().context.isOutline = false;
            return;
        }
        auto& [pose, style, context] = draft.turtles.back();
        const Move& move = moves_.of(word, draft.birth.generation, luck);
        const double sense = context.isMirrored ? -1 : 1;
        const auto turnInPicture = [&](double degrees) {
            pose = pose * Move(BigPose::turn(0, 1, BigFloat(sense * degrees, 53), figure_.bits)).as<AnyPose>();
        };
        double turned = word.symbol == '+' || word.symbol == '-' || word.symbol == '|' ? sense * move.number : 0;
        if (word.symbol == '!') {
            style.width *= move.number;
        } else if (word.symbol == '\'' || word.symbol == '#') {
            style = style.then({1, move.number, word.symbol == '#'});
        } else if (word.symbol == '~') {
            turnInPicture(context.spare);
            turned = 2 * context.spare;
        } else if (word.symbol == '|' && context.isMirrored) {
            turnInPicture(turned = move.number);
        } else {
            pose = pose * move.as<AnyPose>();
        }
        if (!followsHeadings_) return;
        context.isMirrored = context.isMirrored != (word.symbol == '%');
        context.spare = withinTurn(context.spare - turned);
    }

    /// Wraps to [-180, 180] and rounds, so that equal angles compare equal as cache keys.
    static double withinTurn(double degrees) { return std::round(std::remainder(degrees, 360) * 1e9) / 1e9 + 0.0; }

    void grow(Draft& draft, const Module& word, std::uint64_t luck) {
        const Birth& birth = draft.birth;
        const LSystem::Symbol* symbol = birth.isFinal || word.numbers.size() > 1 ? nullptr : system_.find(word.symbol);
        const bool rewrites = symbol != nullptr && !symbol->rewrites.empty() && birth.generation < figure_.order;
        if (!rewrites && (symbol == nullptr || symbol->finals.empty())) {
            if (steps(word.symbol)) step(draft, word, luck);
            return;
        }
        const std::uint64_t variant = symbol->isRandom ? mixBits(luck, variants) % variants : 0;
        const Context context = draft.turtles.back().context;
        const auto [found, isNew] = known_.try_emplace({word.symbol, birth.generation, variant, context});
        if (isNew) {
            const std::uint64_t own =
                mixBits(mixBits(mixBits(seed_, word.symbol), static_cast<std::uint64_t>(birth.generation)), variant);
            // Stratified sampling: each variant has its own slice of [0, 1), so the rules' weights are matched.
            const double lot = (static_cast<double>(variant) + unitOf(own)) / variants;
            found->second = add(chosen(rewrites ? symbol->rewrites : symbol->finals, lot),
                                {birth.generation + static_cast<int>(rewrites), !rewrites, false, own}, context);
        }
        place(draft, found->second, moves_.of(word, birth.generation, luck).template as<AnyPose>());
    }

    static const ModuleString& chosen(const std::vector<turtle::Rule>& rules, double lot) {
        double sum = 0;
        for (const turtle::Rule& rule : rules) sum += rule.weight;
        for (const turtle::Rule& rule : rules) {
            lot -= rule.weight / sum;
            if (lot < 0) return rule.phrase;
        }
        return rules.back().phrase;
    }

    Instance& addItem(Draft& draft, const AnyPose& pose, int part) {
        const Turtle& turtle = draft.turtles.back();
        bytes_ +=
            sizeof(Instance) + (isExact ? sizeof(BigPose) + 12 * static_cast<std::size_t>(figure_.bits / 8 + 24) : 0);
        if (bytes_ > mostBytes) throw Overflow{};
        if constexpr (isExact) draft.part.exactPoses.push_back(pose);
        const Pose& rounded = pose.rounded();
        return draft.part.items.emplace_back(Instance{
            rounded, {}, glm::length(rounded.axes[1]), turtle.style, draft.part.lines, part, turtle.context.isOutline});
    }

    [[gnu::noinline]] void step(Draft& draft, const Module& word, std::uint64_t luck) {
        Turtle& turtle = draft.turtles.back();
        Subtree& part = draft.part;
        const AnyPose pose = turtle.pose * moves_.of(word, draft.birth.generation, luck).template as<AnyPose>();
        if (draws(word.symbol) || turtle.context.isOutline) {
            Instance& item = addItem(draft, pose, draws(word.symbol) ? Instance::line : Instance::gap);
            item.ball = {item.pose({0.5, 0, 0}), glm::length(item.pose.axes[0]) / 2};
            // The number in F(x) scales only the line's length, and not its thickness.
            item.scale = glm::length(turtle.pose.rounded().axes[1]);
            if (item.part == Instance::line) {
                const auto young = static_cast<double>(draft.birth.generation == figure_.order);
                part.hasLines = true;
                part.lines += 1;
                part.youngLines += young;
                part.youngLength += young * 2 * item.ball.radius;
                part.widest = std::max(part.widest, item.style.width);
                part.girth = std::max(part.girth, item.style.width * item.scale);
            }
        }
        turtle.pose = (pose * ahead_).withAxesOf(turtle.pose);
    }

    [[gnu::noinline]] void place(Draft& draft, int number, const AnyPose& scaling) {
        Turtle& turtle = draft.turtles.back();
        const Subtree& inner = figure_.parts[static_cast<std::size_t>(number)];
        const Turtle& end = ends_[static_cast<std::size_t>(number)];
        if (inner.ball.radius >= 0 && (inner.lines > 0 || turtle.context.isOutline)) {
            Instance& item = addItem(draft, turtle.pose * scaling, number);
            item.ball = {item.pose(inner.ball.centre), inner.ball.radius * item.scale};
            Subtree& part = draft.part;
            part.hasLines = part.hasLines || inner.hasLines;
            part.lines += inner.lines;
            part.youngLines += inner.youngLines;
            part.youngLength += inner.youngLength * item.scale;
            part.area += inner.area * item.scale * item.scale;
            part.widest = std::max(part.widest, inner.widest * item.style.width);
            part.girth = std::max(part.girth, inner.girth * item.style.width * item.scale);
        }
        turtle = {turtle.pose * (scaling * end.pose).withAxesOf(end.pose),
                  turtle.style.then(end.style),
                  {end.context.spare, end.context.isMirrored, turtle.context.isOutline}};
    }

    [[gnu::noinline]] int finish(Draft& draft) {
        Subtree& part = draft.part;
        part.generation = draft.birth.generation;
        part.end = draft.turtles.back().pose.rounded();
        part.ball = ballAround(part.items);
        part.isJoined = std::max(glm::length(part.ball.centre), glm::distance(part.ball.centre, part.end.place)) <=
                        1.01 * part.ball.radius;
        if (draft.birth.isShape && !part.items.empty()) closeShape(part);
        const double size = glm::length(part.ball.centre) + std::abs(part.ball.radius) + part.girth +
                            glm::length(part.end.place) + glm::length(part.end.axes[0]);
        bytes_ +=
            sizeof(Subtree) + sizeof(Turtle) + (isExact ? 12 * static_cast<std::size_t>(figure_.bits / 8 + 24) : 0);
        if (!(size < largestSize) || bytes_ > mostBytes) throw Overflow{};
        figure_.parts.push_back(std::move(part));
        ends_.push_back(std::move(draft.turtles.back()));
        return static_cast<int>(ends_.size()) - 1;
    }

    void closeShape(Subtree& part) const {
        part.isShape = true;
        glm::dvec3 twice(0);
        glm::dvec3 last(0);
        for (const Instance& item : part.items) {
            if (item.isCorner) twice += glm::cross(std::exchange(last, item.pose.place), item.pose.place);
        }
        twice += glm::cross(last, part.end.place);
        part.area += std::hypot(twice.x, twice.y, twice.z) / 2;
        if (part.lines > 0) return;
        part.lines = 1;
        part.youngLines = static_cast<double>(part.generation == figure_.order);
        part.youngLength = part.youngLines * 2 * part.ball.radius;
    }

    /// Raises `unit` to the longest distance that any one symbol of the axiom moves the turtle. Unlike a bounding
    /// radius, that distance is exact, so Koch's curve ends at exactly 1.
    void stretchUnit(const Subtree& part) {
        for (std::size_t at = 0; at < part.items.size(); ++at) {
            const Instance& item = part.items[at];
            if (item.part >= 0 && figure_.partOf(item).isShape) {
                stretchUnit(figure_.partOf(item));
                continue;
            }
            const AnyPose& inner = item.part < 0 ? ahead_ : ends_[static_cast<std::size_t>(item.part)].pose;
            BigPose way({}, figure_.bits);
            if constexpr (isExact) {
                way = way.withAxesOf(part.exactPoses[at]) * inner;
            } else {
                way = BigPose(Pose{}.withAxesOf(item.pose) * inner, figure_.bits);
            }
            BigFloat length(figure_.bits);
            mpfr_hypot(length, way.place[0], way.place[1], MPFR_RNDN);
            mpfr_hypot(length, length, way.place[2], MPFR_RNDN);
            mpfr_max(figure_.unit, figure_.unit, length, MPFR_RNDN);
        }
    }

    const LSystem& system_;
    InstanceGraph& figure_;
    const std::stop_token& stop_;
    Moves moves_;
    std::uint64_t seed_;
    bool followsHeadings_;
    AnyPose start_;
    AnyPose ahead_;
    std::map<std::tuple<char32_t, int, std::uint64_t, Context>, int> known_;
    std::vector<Turtle> ends_;  ///< The turtle at the end of each subtree.
    std::size_t bytes_ = 0;
    std::size_t nesting_ = 0;
};

}  // namespace

std::shared_ptr<const InstanceGraph> InstanceGraph::of(const Scene& scene, int order, long depth,
                                                       const std::stop_token& stop) {
    const LSystem system(scene);
    const std::vector<LSystem::Count> counts = system.counts(order);
    const auto wordsAt = [&](int at) { return counts[static_cast<std::size_t>(at)].words; };
    const int asked = order;
    while (!(wordsAt(order) < largestSize * largestSize)) --order;
    for (;; order = order * 3 / 4) {
        auto figure = std::make_shared<InstanceGraph>();
        const long lost = std::lround(std::log2(wordsAt(order) + order));
        figure->order = order;
        figure->isCutShort = order < asked;
        figure->isExact = lost + depth > bitsOfDoubles;
        // The precision is rounded up, so that zooming in seldom needs a new graph.
        figure->depth = figure->isExact ? (depth / 128 + 1) * 128 : bitsOfDoubles - lost;
        figure->bits = figure->isExact ? lost + figure->depth + 16 : 64;
        try {
            figure->isExact ? Builder<BigPose>(system, scene, *figure, stop).build()
                            : Builder<Pose>(system, scene, *figure, stop).build();
            return figure;
        } catch (const Stopped&) {
            return nullptr;
        } catch (const Overflow&) {
            if (order == 0) throw InputError("the axiom takes the turtle further than {:g} steps", largestSize);
        }
    }
}

std::shared_ptr<const InstanceGraph> InstanceGraph::of(const Scene& scene, const std::stop_token& stop) {
    // Framing, music and measuring all ask for the same graph.
    struct Memory {
        std::mutex mutex;
        std::optional<Scene> scene;
        std::shared_ptr<const InstanceGraph> figure;
    };
    // Never destroyed, because workers may still ask as the program ends.
    static Memory& last = *new Memory;
    if (const std::scoped_lock lock(last.mutex); last.scene && haveSamePath(*last.scene, scene)) return last.figure;
    auto figure = of(scene, static_cast<int>(scene[params::curvesOrder].asInteger()), usualDepth, stop);
    if (!figure) return nullptr;
    const std::scoped_lock lock(last.mutex);
    last.scene = scene;
    return last.figure = std::move(figure);
}

double InstanceGraph::rangeOfColours() const {
    // Each subtree has two ranges: of offsets from the incoming pen colour, and of absolute colours.
    using Range = std::pair<double, double>;
    constexpr Range none{HUGE_VAL, -HUGE_VAL};
    const auto widen = [](Range& range, const Range& other, double shift) {
        range = {std::min(range.first, other.first + shift), std::max(range.second, other.second + shift)};
    };
    std::vector<std::array<Range, 2>> ranges;
    for (const Subtree& part : parts) {
        std::array own{none, none};
        for (const Instance& item : part.items) {
            const auto inner =
                item.part < 0 ? std::array{Range{0, 0}, none} : ranges[static_cast<std::size_t>(item.part)];
            widen(own[item.style.isColourSet ? 1 : 0], inner[0], item.style.colour);
            widen(own[1], inner[1], 0);
        }
        ranges.push_back(own);
    }
    widen(ranges.back()[0], ranges.back()[1], 0);
    return std::max(ranges.back()[0].second - ranges.back()[0].first, 0.0);
}

BigPose InstanceGraph::placing(const Scene& scene) const {
    const Value& given = scene[params::curvesStep];
    BigFloat step(given.is<double>() ? given.toToml() : "1", bits);
    if (!given.is<double>()) mpfr_div(step, step, unit, MPFR_RNDN);
    return BigPose::turn(0, 1, BigFloat(scene[params::curvesHeading].toToml(), bits), bits) *
           BigPose::scaling(step, bits);
}

}  // namespace descant::curves
