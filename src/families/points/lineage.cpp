#include "families/points/lineage.h"

#include <glm/glm.hpp>
#include <optional>

namespace descant::points {
namespace {

constexpr std::size_t divisor = 6;

BigFloat bigOf(const mpz_class& whole) {
    BigFloat big(std::max(static_cast<long>(mpz_sizeinbase(whole.get_mpz_t(), 2)), 2L));
    mpfr_set_z(big, whole.get_mpz_t(), MPFR_RNDN);
    return big;
}

/// sum += a b
void addProduct(BigFloat& sum, const BigFloat& a, const BigFloat& b, BigFloat& scratch) {
    if (a.isZero() || b.isZero()) return;
    mpfr_mul(scratch, a, b, MPFR_RNDN);
    mpfr_add(sum, sum, scratch, MPFR_RNDN);
}

}  // namespace

Lineage::Lineage(const Game& game, const View& view) : game_(game), view_(view), bits_(view.bits()) {
    for (const ExactMap& exact : game.ifs.exact) {
        mpz_class common = 1;
        for (const Fraction& entry : exact) common = lcm(common, entry.get_den());
        BigMap& map = maps_.emplace_back();
        for (std::size_t at = 0; at < exact.size(); ++at) map[at] = bigOf(Fraction(exact[at] * common).get_num());
        map[divisor] = bigOf(common);
    }
    BigMap& identity = settled_.emplace_back();
    identity[0] = identity[3] = identity[divisor] = bigOf(1);
}

Lineage::Id Lineage::child(Id parent, std::size_t map) {
    births_.push_back({parent, static_cast<std::uint32_t>(map)});
    return static_cast<Id>(settled_.size() + births_.size() - 1);
}

Lineage::BigMap Lineage::composed(const BigMap& outer, const BigMap& inner) const {
    BigFloat scratch(bits_);
    BigMap result{scratch, scratch, scratch, scratch, scratch, scratch, scratch};
    for (std::size_t row = 0; row < 2; ++row) {
        for (std::size_t k = 0; k < 2; ++k) {
            addProduct(result[2 * row], outer[2 * row + k], inner[2 * k], scratch);
            addProduct(result[2 * row + 1], outer[2 * row + k], inner[2 * k + 1], scratch);
            addProduct(result[4 + row], outer[2 * row + k], inner[4 + k], scratch);
        }
        addProduct(result[4 + row], outer[4 + row], inner[divisor], scratch);
    }
    mpfr_mul(result[divisor], outer[divisor], inner[divisor], MPFR_RNDN);
    // The divisor is kept near 1, or a long descent would leave even MPFR's range.
    const long excess = mpfr_get_exp(static_cast<mpfr_srcptr>(result[divisor]));
    for (BigFloat& entry : result) mpfr_mul_2si(entry, entry, -excess, MPFR_RNDN);
    return result;
}

void Lineage::settle(std::span<const Id> pieces) {
    const std::size_t first = settled_.size();
    std::vector<int> heirs(first + births_.size());
    for (const Id piece : pieces) ++heirs[piece];
    for (std::size_t id = heirs.size(); id-- > first;) {
        if (heirs[id] > 0) ++heirs[births_[id - first].parent];
    }
    std::vector<std::optional<BigMap>> known(heirs.size());
    std::ranges::move(settled_, known.begin());
    settled_.clear();
    for (std::size_t id = first; id < heirs.size(); ++id) {
        if (heirs[id] == 0) continue;
        const auto [parent, map] = births_[id - first];
        known[id] = composed(*known[parent], maps_[map]);
        if (--heirs[parent] == 0) known[parent].reset();
    }
    for (const Id piece : pieces) settled_.push_back(std::move(*known[piece]));
    births_.clear();
}

Projection Lineage::projectionOf(Id piece, std::int64_t& exponent) const {
    const BigMap& map = settled_[piece];
    const AffineMap& frame = game_.toScene;
    const Wide scale = map[divisor].toWide() * view_.radius;
    std::array<std::array<Wide, 2>, 3> columns;
    BigFloat scratch(bits_);
    exponent = 0;
    for (std::size_t row = 0; row < 2; ++row) {
        BigFloat offset(bits_);
        mpfr_fms(offset, map[divisor], row == 0 ? view_.centre.re : view_.centre.im, map[4 + row], MPFR_RNDN);
        addProduct(offset, map[2 * row], BigFloat(-frame.shift.x, 53), scratch);
        addProduct(offset, map[2 * row + 1], BigFloat(-frame.shift.y, 53), scratch);
        columns[2][row] = -offset.toWide() / scale;
        for (const int axis : {0, 1}) {
            columns[static_cast<std::size_t>(axis)][row] =
                (map[2 * row].toWide() * frame.linear[axis].x + map[2 * row + 1].toWide() * frame.linear[axis].y) /
                scale;
        }
        for (const auto& column : columns) exponent = std::max(exponent, column[row].exponent());
    }
    const glm::dmat2 unshape = glm::inverse(view_.shape);
    const auto inSpots = [&](const std::array<Wide, 2>& column) {
        return unshape * glm::dvec2(column[0].scaledTo(exponent), column[1].scaledTo(exponent));
    };
    return {glm::dvec3(inSpots(columns[0]), 0), glm::dvec3(inSpots(columns[1]), 0), glm::dvec3(0),
            glm::dvec3(inSpots(columns[2]), powerOfTwo(-exponent))};
}

}  // namespace descant::points
