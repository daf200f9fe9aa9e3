#include "families/points/ifs/exact_transforms.h"

namespace descant::points {
namespace {

constexpr std::size_t denominator = 6;

BigFloat bigOf(const mpz_class& integer) {
    BigFloat big(std::max(static_cast<long>(mpz_sizeinbase(integer.get_mpz_t(), 2)), 2L));
    mpfr_set_z(big, integer.get_mpz_t(), MPFR_RNDN);
    return big;
}

}  // namespace

ExactTransformTree::ExactTransformTree(const PreparedIfs& prepared, const View& view)
    : prepared_(prepared), view_(view), scratch_(view.bits()) {
    for (const ExactMap& exact : prepared.ifs.exact) {
        mpz_class common = 1;
        for (const Rational& entry : exact) common = lcm(common, entry.get_den());
        BigMap& map = maps_.emplace_back();
        for (std::size_t at = 0; at < exact.size(); ++at) map[at] = bigOf(Rational(exact[at] * common).get_num());
        map[denominator] = bigOf(common);
    }
}

std::shared_ptr<ExactTransformTree::Node> ExactTransformTree::root() {
    auto identity = std::make_unique<BigMap>();
    (*identity)[0] = (*identity)[3] = (*identity)[denominator] = bigOf(1);
    return std::make_shared<Node>(Node{nullptr, std::move(identity)});
}

std::shared_ptr<ExactTransformTree::Node> ExactTransformTree::child(const std::shared_ptr<Node>& parent,
                                                                    std::uint32_t map) {
    return std::make_shared<Node>(Node{parent, nullptr, map, parent->pendingDepth + 1});
}

void ExactTransformTree::addProduct(BigFloat& sum, const BigFloat& a, const BigFloat& b) {
    if (a.isZero() || b.isZero()) return;
    if (sum.isZero()) {
        mpfr_mul(sum, a, b, MPFR_RNDN);
        return;
    }
    mpfr_mul(scratch_, a, b, MPFR_RNDN);
    mpfr_add(sum, sum, scratch_, MPFR_RNDN);
}

void ExactTransformTree::evaluate(Node& piece) {
    if (piece.exact) return;
    evaluate(*piece.parent);
    const BigMap& outer = *piece.parent->exact;
    const BigMap& inner = maps_[piece.map];
    const auto zero = [&] { return BigFloat(scratch_.bits()); };
    // NOLINTNEXTLINE(modernize-make-unique): that would make each entry twice
    piece.exact.reset(new BigMap{zero(), zero(), zero(), zero(), zero(), zero(), zero()});
    BigMap& result = *piece.exact;
    for (std::size_t row = 0; row < 2; ++row) {
        for (std::size_t k = 0; k < 2; ++k) {
            addProduct(result[2 * row], outer[2 * row + k], inner[2 * k]);
            addProduct(result[2 * row + 1], outer[2 * row + k], inner[2 * k + 1]);
            addProduct(result[4 + row], outer[2 * row + k], inner[4 + k]);
        }
        addProduct(result[4 + row], outer[4 + row], inner[denominator]);
    }
    addProduct(result[denominator], outer[denominator], inner[denominator]);
    // Rescale, because a deep subdivision would otherwise overflow even MPFR's exponent range.
    if (const long excess = mpfr_get_exp(static_cast<mpfr_srcptr>(result[denominator])); excess > 100'000) {
        for (BigFloat& entry : result) mpfr_mul_2si(entry, entry, -excess, MPFR_RNDN);
    }
    piece.parent.reset();
    piece.pendingDepth = 0;
}

Placement ExactTransformTree::placementOf(Node& piece) {
    evaluate(piece);
    const BigMap& map = *piece.exact;
    const AffineMap& frame = prepared_.toScene;
    // This is the vector from the image of the bounding box's centre to the view's centre.
    std::array<BigFloat, 2> toCentre{BigFloat(scratch_.bits()), BigFloat(scratch_.bits())};
    for (std::size_t row = 0; row < 2; ++row) {
        mpfr_fms(toCentre[row], map[denominator], row == 0 ? view_.centre.re : view_.centre.im, map[4 + row],
                 MPFR_RNDN);
        addProduct(toCentre[row], map[2 * row], BigFloat(-frame.translation.x, 53));
        addProduct(toCentre[row], map[2 * row + 1], BigFloat(-frame.translation.y, 53));
    }

    // The first axis runs exactly along the longer column, so the other column's cross component loses no precision.
    const auto columnOf = [&](std::size_t column) {
        return ComplexExp::of(map[column].toFloatExp(), map[2 + column].toFloatExp());
    };
    const std::size_t longer = abs(columnOf(0)) >= abs(columnOf(1)) ? 0 : 1;
    const bool isPoint = abs(columnOf(longer)) == 0;
    const BigFloat& axisX = isPoint ? map[denominator] : map[longer];
    const BigFloat& axisY = map[2 + longer];
    const FloatExp length = abs(ComplexExp::of(axisX.toFloatExp(), axisY.toFloatExp()));
    const glm::dvec2 axis((axisX.toFloatExp() / length).toDouble(), (axisY.toFloatExp() / length).toDouble());
    const FloatExp unit = map[denominator].toFloatExp() * view_.radius;
    const auto inAxes = [&](const BigFloat& x, const BigFloat& y) {
        BigFloat across(53);
        mpfr_fmms(across, axisX, y, axisY, x, MPFR_RNDN);
        return std::array{(x.toFloatExp() * axis.x + y.toFloatExp() * axis.y) / unit,
                          across.toFloatExp() / (length * unit)};
    };
    const std::array columns{inAxes(map[0], map[2]), inAxes(map[1], map[3]), inAxes(toCentre[0], toCentre[1])};

    const glm::dmat2 rotatedView = glm::dmat2(axis.x, -axis.y, axis.y, axis.x) * view_.shape;
    Placement placement;
    for (const int row : {0, 1}) {
        const auto entry = [&](std::size_t column) { return columns[column][static_cast<std::size_t>(row)]; };
        const auto normalisedEntry = [&](int side) {
            return entry(0) * frame.linear[side].x + entry(1) * frame.linear[side].y;
        };
        const std::int64_t exponent = std::max(
            {normalisedEntry(0).exponent(), normalisedEntry(1).exponent(), entry(2).exponent(), std::int64_t{0}});
        for (const int side : {0, 1}) {
            placement.linear[side][row] = normalisedEntry(side).scaledTo(exponent);
            placement.view[side][row] = exponent < 300 ? rotatedView[side][row] * powerOfTwo(-exponent) : 0;
        }
        placement.offset[row] = -entry(2).scaledTo(exponent);
        (row == 0 ? placement.alongUnit : placement.acrossUnit) = exponent;
    }
    return placement;
}

}  // namespace descant::points
