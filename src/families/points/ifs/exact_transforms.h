#pragma once

#include <memory>

#include "families/points/ifs/placement.h"
#include "families/points/ifs/prepared_ifs.h"

namespace descant::points {

/// A tree that records which maps of an iterated function system (IFS) were composed to make each piece, or small copy,
/// of its attractor. Subdivision works in doubles, and has a piece's transform recomputed here in big floats when they
/// have lost too much precision. Evaluation is lazy, so pieces that leave the view earlier cost no big floats.
class ExactTransformTree {
    /// The coefficients a to f of an affine map as numerators, and then their common denominator. For a single map of
    /// the IFS these are short integers, so composing with it takes time linear in the precision.
    using BigMap = std::array<BigFloat, 7>;

public:
    struct Node {
        std::shared_ptr<Node> parent;   ///< Released once `exact` has been evaluated.
        std::unique_ptr<BigMap> exact;  ///< Null until the node is evaluated.
        std::uint32_t map = 0;  ///< The index in Ifs::maps of the map that is applied before the parent's transform.
        std::uint32_t pendingDepth = 0;  ///< Upper bound on the length of the unevaluated chain that ends here.
    };

    /// The IFS must be two-dimensional, and must outlive this tree.
    ExactTransformTree(const PreparedIfs& prepared, const View& view);

    static std::shared_ptr<Node> root();  ///< The whole attractor.
    static std::shared_ptr<Node> child(const std::shared_ptr<Node>& parent, std::uint32_t map);

    /// Returns the piece's placement to the full precision of doubles. It recurses `pendingDepth` deep, and caches.
    Placement placementOf(Node& piece);

private:
    void evaluate(Node& piece);
    /// Adds a * b to `sum`.
    void addProduct(BigFloat& sum, const BigFloat& a, const BigFloat& b);

    const PreparedIfs& prepared_;
    View view_;
    std::vector<BigMap> maps_;
    BigFloat scratch_;
};

}  // namespace descant::points
