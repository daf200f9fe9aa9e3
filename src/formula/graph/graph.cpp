#include "formula/graph/graph.h"

#include <algorithm>

#include "formula/graph/simplify.h"
#include "math/big_float.h"

namespace descant::formula {
namespace {

constexpr long long maxInteger = 1LL << 53;

/// Derives `inputs`, `isReal` and `isNonNegative` from the node's operation and operands.
Node withProperties(const Graph& graph, Node node) {
    const auto all = [&](bool Node::* property, std::size_t first = 0) {
        return std::all_of(node.operands.begin() + first, node.operands.end(),
                           [&](Id operand) { return operand == noNode || graph[operand].*property; });
    };
    for (const Id operand : node.operands) node.inputs |= operand == noNode ? 0 : graph[operand].inputs;
    switch (node.op) {
        case Op::Add:
        case Op::Multiply:
        case Op::Divide:
            node.isReal = all(&Node::isReal);
            node.isNonNegative = all(&Node::isNonNegative) ||
                                 (node.op == Op::Multiply && node.isReal && node.operands[0] == node.operands[1]);
            break;
        case Op::Subtract:
        case Op::Negate: node.isReal = all(&Node::isReal); break;
        case Op::Select:
            node.isReal = all(&Node::isReal, 1);
            node.isNonNegative = all(&Node::isNonNegative, 1);
            break;
        case Op::Conjugate:
        case Op::TimesI:
        case Op::MakeComplex: node.isReal = false; break;
        case Op::Floor: node.isNonNegative = all(&Node::isNonNegative); break;
        case Op::Modulus:
        case Op::Abs:
        case Op::Sqrt:
        case Op::Exp:
        case Op::Less:
        case Op::Equal: node.isNonNegative = true; break;
        default: break;
    }
    return node;
}

}  // namespace

Id Graph::integer(long long value) {
    return literal({std::to_string(value), std::abs(value) <= maxInteger ? std::optional(value) : std::nullopt});
}

Id Graph::number(const std::string& decimal) {
    BigFloat value(53);
    const bool isExact = mpfr_strtofr(value, decimal.c_str(), nullptr, 10, MPFR_RNDN) == 0;
    if (isExact && mpfr_integer_p(value) != 0 && std::abs(value.toDouble()) <= static_cast<double>(maxInteger)) {
        return integer(static_cast<long long>(value.toDouble()));
    }
    return literal({decimal});
}

Id Graph::input(int index, bool isReal) {
    return intern({.op = Op::Input, .index = index, .isReal = isReal, .inputs = inputBit(index)});
}

Id Graph::make(Op op, Id a, Id b, Id c) {
    if ((op == Op::Add || op == Op::Multiply || op == Op::Dot) && a > b) std::swap(a, b);
    if (const std::optional<Id> simpler = simplified(*this, op, a, b, c)) return *simpler;
    return intern(withProperties(*this, {.op = op, .operands = {a, b, c}}));
}

std::optional<long long> Graph::integerAt(Id id) const {
    return id != noNode && (*this)[id].op == Op::Number ? literalAt(id).integer : std::nullopt;
}

std::vector<Id> Graph::dependenciesOf(std::span<const Id> outputs, Inputs varying) const {
    std::vector<bool> isNeeded(nodes_.size());
    for (const Id output : outputs) isNeeded[static_cast<std::size_t>(output)] = true;
    std::vector<Id> needed;
    for (Id id = size(); id-- > 0;) {
        if (!isNeeded[static_cast<std::size_t>(id)]) continue;
        needed.push_back(id);
        if (varying != allInputs && ((*this)[id].inputs & varying) == 0) continue;
        for (const Id operand : (*this)[id].operands) {
            if (operand != noNode) isNeeded[static_cast<std::size_t>(operand)] = true;
        }
    }
    std::ranges::reverse(needed);
    return needed;
}

Id Graph::literal(Literal value) {
    const auto [found, isNew] = literalIds_.try_emplace(value.text, size());
    if (isNew) {
        nodes_.push_back({.index = static_cast<int>(literals_.size()), .isNonNegative = !value.text.starts_with('-')});
        literals_.push_back(std::move(value));
    }
    return found->second;
}

Id Graph::intern(const Node& node) {
    const auto [found, isNew] = nodeIds_.try_emplace({node.op, node.operands, node.index}, size());
    if (isNew) nodes_.push_back(node);
    return found->second;
}

}  // namespace descant::formula
