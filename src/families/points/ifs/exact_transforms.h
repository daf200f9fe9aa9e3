#pragma once

#include <memory>

#include "families/points/ifs/placement.h"
#include "families/points/ifs/prepared_ifs.h"

namespace descant::points {

/// Remembers which maps made each piece of a descent. The descent works in doubles, and asks for a piece to be worked
/// out in big floats when those are worn. Pieces that leave the view before then cost nothing here.
class ExactTransformTree {
    /// A map's a to f, each times the last entry. A map's own are short whole numbers, so composing takes linear time.
    using BigMap = std::array<BigFloat, 7>;

public:
    struct Node {
        std::shared_ptr<Node> parent;  ///< Until it is worked out.
        std::unique_ptr<BigMap> exact;
        std::uint32_t map = 0;
        std::uint32_t waiting = 0;  ///< How many ancestors are not worked out, at most.
    };

    /// The game must be of the plane, and outlive it.
    ExactTransformTree(const PreparedIfs& game, const View& view);

    static std::shared_ptr<Node> whole();
    static std::shared_ptr<Node> child(const std::shared_ptr<Node>& parent, std::uint32_t map);

    Placement place(Node& piece);

private:
    void workOut(Node& piece);
    /// sum += a b
    void addProduct(BigFloat& sum, const BigFloat& a, const BigFloat& b);

    const PreparedIfs& game_;
    View view_;
    std::vector<BigMap> maps_;
    BigFloat scratch_;
};

}  // namespace descant::points
