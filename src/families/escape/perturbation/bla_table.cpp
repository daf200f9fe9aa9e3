#include "families/escape/perturbation/bla_table.h"

#include <glm/geometric.hpp>

namespace descant::escape {
namespace {

/// The usual least and the greatest number of iterations in a step of the lowest level. Shorter steps would save little
/// time, and take more memory than the orbit.
constexpr int minIterations = 16;
constexpr int maxIterationsMerged = 48;
/// The same where the lowest level is coarse.
constexpr int minCoarseIterations = 96;
constexpr int maxCoarseIterations = 256;
constexpr int maxStepsMerged = 8;  // In one step of a higher level.
/// The cap on a validity radius, so that no pixel can escape unnoticed inside a BLA step.
constexpr double maxRadius = 0x1p-20;

/// True for an exponent that BlaLevel::hasWideRange is about. A product of three others is within a double's range.
bool isWide(std::int64_t exponent) {
    return std::abs(exponent) > 300;
}

std::int64_t exponentOf(const Jacobian& map) {
    return std::max(map.a.exponent, map.b.exponent);
}

}  // namespace

inline bool BlaTableBuilder::Splitter::startsStep(FloatExp validityRadius, int maxPieces, int usualMinPieces) {
    // About log2 of the radius, in fixed point. Integers compare much faster than floatexp numbers.
    constexpr std::int64_t octave = 1 << 16;
    const std::int64_t radius =
        validityRadius.exponent() * octave + static_cast<std::int64_t>(validityRadius.mantissa() * octave);
    // A step that has had to span several periods ends at a pass that is about as close as theirs.
    const bool isClosePass = pieces_ < usualMinPieces ? radius + 3 * octave < std::min(minRadius_, firstRadius_)
                                                      : radius + (usualMinPieces > 1 ? -1 : 3) * octave < minRadius_;
    const bool starts = pieces_ == 0 || pieces_ >= maxPieces || (isClosePass && (pieces_ > 1 || singlesAllowed_ > 0));
    if (starts) {
        if (pieces_ > 0) singlesAllowed_ = pieces_ == 1 ? singlesAllowed_ - 1 : 3;
        pieces_ = 0;
        firstRadius_ = radius;
    }
    // The first iteration is exact, so the first piece's radius counts only until there is a second piece.
    if (++pieces_ <= 2 || radius < minRadius_) minRadius_ = radius;
    return starts;
}

BlaTableBuilder::BlaTableBuilder(const ReferenceOrbit& orbit, const Fractal& fractal, const PerturbedForm* form,
                                 std::size_t coarseFrom)
    : orbit_(orbit),
      formula_(fractal.formula),
      form_(form),
      hasFixedC_(!fractal.hasVaryingC()),
      tolerance_(fractal.tolerance() / (form == nullptr ? formula_.power - 1 : 2)),
      coarseFrom_(coarseFrom) {}

void BlaTableBuilder::add(std::span<const glm::dvec2> points) {
    const bool isPlainSquare = formula_.isPlainSquare();
    for (const glm::dvec2 point : points) {
        if (pointCount_ > 0) {
            const double larger = std::max(std::abs(lastPoint_.x), std::abs(lastPoint_.y));
            const FloatExp radius = isPlainSquare && larger > 0x1p-900 ? larger * tolerance_
                                                                       : validityRadiusAt(pointCount_ - 1, lastPoint_);
            const bool isCoarse = pointCount_ > coarseFrom_;
            if (levels_.front().splitter.startsStep(radius, isCoarse ? maxCoarseIterations : maxIterationsMerged,
                                                    isCoarse ? minCoarseIterations : minIterations) &&
                !iterations_.empty())
                close(0, mergedIterations());
            Iteration& iteration = iterations_.emplace_back();
            iteration.point = lastPoint_;
            iteration.radius = radius;
        }
        lastPoint_ = point;
        ++pointCount_;
    }
}

std::vector<BlaLevel> BlaTableBuilder::table() const {
    BlaTableBuilder ending = *this;
    std::vector<BlaLevel> table;
    for (std::size_t level = 0; level < ending.levels_.size(); ++level) {
        const Piece last = level == 0 ? ending.mergedIterations() : ending.levels_[level].open;
        ending.close(level, last, ending.levels_[level].closed.steps.empty());
        table.push_back(std::move(ending.levels_[level].closed));
        table.back().steps.append({.point = lastPoint_, .start = pointCount_ - 1});
    }
    return table;
}

std::size_t BlaTableBuilder::bytes() const {
    std::size_t sum = 0;
    for (const Level& level : levels_) sum += level.closed.steps.bytes() + level.closed.conjugates.bytes();
    return sum;
}

// `byC` is zero for a built-in formula, whose single step has it in B.
Jacobians BlaTableBuilder::jacobiansAt(std::size_t index, glm::dvec2 point) const {
    return form_ == nullptr ? Jacobians{formula_.jacobianAt(orbit_.points.floatExpOf(index, point))}
                            : form_->jacobiansAt(orbit_.phaseAt(index, *form_), orbit_.coefficients.row(index));
}

// The largest offset for which the iteration from this point is linear within the tolerance, and crosses no fold.
FloatExp BlaTableBuilder::validityRadiusAt(std::size_t index, glm::dvec2 point) const {
    if (form_ != nullptr) {
        const FloatExp allowed = jacobiansAt(index, point).byZ.minSingularValue() * tolerance_;
        return std::min<FloatExp>(
            form_->validityRadiusAt(orbit_.phaseAt(index, *form_), orbit_.coefficients.row(index), allowed), maxRadius);
    }
    const auto radiusOf = [&](auto re, auto im) {
        const auto radius = std::max(re, im) * tolerance_;
        return formula_.fold == Fold::Absolute ? std::min(radius, std::min(re, im) / 4) : radius;
    };
    if (!OrbitPoints::hasTinyPart(point)) return radiusOf(std::abs(point.x), std::abs(point.y));
    const OrbitPoint exact = orbit_.points.floatExpOf(index, point);
    return radiusOf(abs(exact.re()), abs(exact.im()));
}

BlaTableBuilder::Piece BlaTableBuilder::singleStep(std::size_t index, const Iteration& iteration) const {
    const Jacobian one = Jacobian::identity();
    return {one, hasFixedC_ || form_ != nullptr ? Jacobian{} : one, maxRadius, maxRadius, iteration, index};
}

BlaTableBuilder::Piece BlaTableBuilder::mergedIterations() {
    const std::size_t start = pointCount_ - 1 - iterations_.size();
    Piece piece = singleStep(start, iterations_.front());
    if (!formula_.isPlainSquare() || !mergeInDoubles(piece)) {
        for (std::size_t at = 1; at < iterations_.size(); ++at)
            merge(piece, singleStep(start + at, iterations_[at]), levels_.front().closed);
    }
    iterations_.clear();
    return piece;
}

// The same as `merge` for all the iterations of z^2 + c, but several times faster. It fails if a number is too wide.
bool BlaTableBuilder::mergeInDoubles(Piece& piece) const {
    constexpr double maxNorm = 0x1p500;
    const double cTerm = hasFixedC_ ? 0 : 1;
    glm::dvec2 a{1, 0};
    glm::dvec2 b{cTerm, 0};
    // These two are the inverse squares of the radii.
    double wBound = 1 / (maxRadius * maxRadius);
    double cBound = wBound;
    for (const Iteration& iteration : std::span(iterations_).subspan(1)) {
        const double radius = iteration.radius.toDouble();
        if (radius * radius < 1 / maxNorm || glm::dot(a, a) < 1 / maxNorm) return false;
        const double bound = 1 / (radius * radius);
        wBound = std::max(wBound, glm::dot(a, a) * bound);
        cBound = std::max(cBound, glm::dot(b, b) * bound);
        const glm::dvec2 twice = 2.0 * iteration.point;
        a = {twice.x * a.x - twice.y * a.y, twice.x * a.y + twice.y * a.x};
        b = {twice.x * b.x - twice.y * b.y + cTerm, twice.x * b.y + twice.y * b.x};
    }
    if (std::max(wBound, cBound) > maxNorm || glm::dot(a, a) < 1 / maxNorm) return false;
    piece.a = {ComplexExp::normalised(a.x, a.y), {}};
    piece.b = {ComplexExp::normalised(b.x, b.y), {}};
    piece.wRadius = 1 / std::sqrt(wBound);
    piece.cRadius = 1 / std::sqrt(cBound);
    piece.length = iterations_.size();
    return true;
}

// Extends `piece` by `next`, whose exact first iteration is linearised as J: A = A' J A and B = A' J B + B'. The radii
// shrink so that the offset is still small enough for that, and within the radii of `next`, when it gets there.
void BlaTableBuilder::merge(Piece& piece, const Piece& next, BlaLevel& level) const {
    const Jacobians jacobians = jacobiansAt(next.start, next.first.point);
    const Jacobian& derivative = jacobians.byZ;
    const FloatExp radius = next.first.radius;
    const bool single = next.length == 1;
    const FloatExp offsetRadius = single ? radius : std::min(radius, next.wRadius / derivative.norm());
    const Jacobian onward = single ? derivative : next.a * derivative;
    piece.wRadius = std::min(piece.wRadius, offsetRadius / piece.a.norm());
    piece.a = onward * piece.a;
    if (!hasFixedC_) {
        piece.cRadius = std::min({piece.cRadius, next.cRadius, offsetRadius / piece.b.norm()});
        piece.b = onward * piece.b + next.b;
    }
    if (!hasFixedC_ && form_ != nullptr) {
        piece.cRadius = std::min({piece.cRadius, radius, next.wRadius / jacobians.byC.norm()});
        piece.b = piece.b + next.a * jacobians.byC;
    }
    piece.length += next.length;
    if (isWide(exponentOf(piece.a)) || isWide(piece.wRadius.exponent()) || isWide(piece.cRadius.exponent()))
        level.hasWideRange = true;
}

void BlaTableBuilder::close(std::size_t level, const Piece& piece, bool isOnlyStep) {
    const std::int64_t aExponent = exponentOf(piece.a);
    const std::int64_t bExponent = exponentOf(piece.b);
    BlaStep step{piece.first.point,
                 piece.a.a.scaledTo(aExponent),
                 piece.b.a.scaledTo(bExponent),
                 clampedExponent(aExponent),
                 clampedExponent(bExponent),
                 Radius::of(piece.wRadius),
                 Radius::of(piece.cRadius),
                 piece.start,
                 piece.down};
    const BlaLevel::Conjugates conjugates{piece.a.b.scaledTo(aExponent), piece.b.b.scaledTo(bExponent)};
    if (!isOnlyStep) {
        Piece next = piece;
        next.down = static_cast<std::uint32_t>(levels_[level].closed.steps.size());
        if (levels_.size() == level + 1) levels_.emplace_back();
        if (levels_[level + 1].splitter.startsStep(next.first.radius, maxStepsMerged)) {
            if (next.down != 0) close(level + 1, Piece(levels_[level + 1].open));
            step.up = static_cast<std::int32_t>(levels_[level + 1].closed.steps.size());
            levels_[level + 1].open = next;
        } else {
            merge(levels_[level + 1].open, next, levels_[level + 1].closed);
        }
    }
    BlaLevel& closed = levels_[level].closed;
    closed.steps.append(step);
    if (!formula_.isConformal()) closed.conjugates.append(conjugates);
}

}  // namespace descant::escape
