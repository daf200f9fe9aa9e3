#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

/// The formula language. Text is parsed into a Graph of a few primitive operations. Derivatives and perturbed forms are
/// further nodes of the same graph. Each back end (GLSL, SIMD, big floats) evaluates the nodes that it needs.
namespace descant::formula {

/// A primitive operation. The comments call its operands a, b and c.
enum class Op : std::uint8_t {
    // Leaves have no operands. `Node::index` says which literal, parameter, input or constant is meant.
    Number,
    Pi,
    Parameter,
    Input,
    Constant,  ///< A value computed in advance. It occurs only in a Program.
    // These take complex or real operands.
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Conjugate,
    TimesI,
    Re,
    Im,
    MakeComplex,  ///< a + ib, where a and b are real.
    Modulus,
    Dot,     ///< Re(a conj(b)). The language has no such function, so it is never perturbed.
    Select,  ///< b if a is not 0, else c.
    // These take only real operands.
    Abs,
    MulSign,  ///< -b if a is negative, else b.
    DiffAbs,  ///< |a + b| - |a|, computed without catastrophic cancellation.
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Sinh,
    Atan2,  ///< The angle of b + ia, in (-pi, pi].
    Floor,
    Less,  ///< Comparisons give 1 or 0.
    Equal,
};

/// The index of a node in a Graph, or of a step in a Program.
using Id = std::int32_t;
inline constexpr Id noNode = -1;

/// A bit set of inputs. An input is a variable of a formula, such as z or c, with a number from 0 to 31.
using Inputs = std::uint32_t;
inline constexpr Inputs allInputs = ~Inputs{0};
constexpr Inputs inputBit(int index) {
    return Inputs{1} << static_cast<unsigned>(index);
}

/// One operation in a Graph, with what is known about its value.
struct Node {
    Op op = Op::Number;
    std::array<Id, 3> operands{noNode, noNode, noNode};
    int index = 0;
    bool isReal = true;
    bool isNonNegative = false;
    Inputs inputs = 0;  ///< The inputs that the value depends on.
};

/// An acyclic expression graph. Operands come before the nodes that use them, and equal nodes are stored only once
/// (hash consing). Each node is simplified as it is made, using only rules that introduce no rounding.
class Graph {
public:
    [[nodiscard]] const Node& operator[](Id id) const { return nodes_[static_cast<std::size_t>(id)]; }
    [[nodiscard]] Id size() const { return static_cast<Id>(nodes_.size()); }

    Id integer(long long value);
    /// Makes a literal from `cleanDecimal` text. The text is kept, so the number is exact at any precision.
    Id number(const std::string& decimal);
    Id pi() { return intern({.op = Op::Pi, .isNonNegative = true}); }
    Id parameter(int index) { return intern({.op = Op::Parameter, .index = index}); }
    Id input(int index, bool isReal = false);
    Id make(Op op, Id a, Id b = noNode, Id c = noNode);

    /// The value of a Number node, if it is an integer that a double holds exactly.
    [[nodiscard]] std::optional<long long> integerAt(Id id) const;
    [[nodiscard]] bool isZero(Id id) const { return integerAt(id) == 0; }
    [[nodiscard]] const std::string& textAt(Id number) const { return literalAt(number).text; }

    /// Lists the nodes that `outputs` need, in evaluation order. A node that depends on none of `varying` is listed
    /// without its operands, unless `varying` is `allInputs`.
    [[nodiscard]] std::vector<Id> dependenciesOf(std::span<const Id> outputs, Inputs varying = allInputs) const;

private:
    struct Literal {
        std::string text;
        std::optional<long long> integer;
    };

    [[nodiscard]] const Literal& literalAt(Id id) const {
        return literals_[static_cast<std::size_t>((*this)[id].index)];
    }
    Id literal(Literal value);
    Id intern(const Node& node);

    std::vector<Node> nodes_;
    std::map<std::tuple<Op, std::array<Id, 3>, int>, Id> nodeIds_;
    std::vector<Literal> literals_;
    std::map<std::string, Id> literalIds_;
};

/// A Term is a node together with its graph, so that C++ expressions such as `a * b + 1` build nodes.
struct Term {
    Graph* graph = nullptr;
    Id id = noNode;

    [[nodiscard]] Node node() const { return (*graph)[id]; }
    [[nodiscard]] bool isReal() const { return node().isReal; }
    [[nodiscard]] Term at(Id other) const { return {graph, other}; }
    [[nodiscard]] Term integer(long long value) const { return at(graph->integer(value)); }
    [[nodiscard]] Term apply(Op op) const { return at(graph->make(op, id)); }
    [[nodiscard]] Term apply(Op op, Term b) const { return at(graph->make(op, id, b.id)); }

    friend Term operator+(Term a, Term b) { return a.apply(Op::Add, b); }
    friend Term operator-(Term a, Term b) { return a.apply(Op::Subtract, b); }
    friend Term operator*(Term a, Term b) { return a.apply(Op::Multiply, b); }
    friend Term operator/(Term a, Term b) { return a.apply(Op::Divide, b); }
    friend Term operator-(Term a) { return a.apply(Op::Negate); }
    friend Term operator+(Term a, long long b) { return a + a.integer(b); }
    friend Term operator-(long long a, Term b) { return b.integer(a) - b; }
    friend Term operator*(long long a, Term b) { return b.integer(a) * b; }
    friend Term operator/(Term a, long long b) { return a / a.integer(b); }
    friend Term operator/(long long a, Term b) { return b.integer(a) / b; }

    friend Term re(Term a) { return a.apply(Op::Re); }
    friend Term im(Term a) { return a.apply(Op::Im); }
    friend Term conj(Term a) { return a.apply(Op::Conjugate); }
    friend Term timesI(Term a) { return a.apply(Op::TimesI); }
    friend Term makeComplex(Term a, Term b) { return a.apply(Op::MakeComplex, b); }
    friend Term abs(Term a) { return a.apply(Op::Modulus); }
    friend Term dot(Term a, Term b) { return a.apply(Op::Dot, b); }
    friend Term less(Term a, Term b) { return a.apply(Op::Less, b); }
    friend Term equalsZero(Term a) { return a.apply(Op::Equal, a.integer(0)); }
    friend Term choose(Term condition, Term yes, Term no) {
        return yes.at(yes.graph->make(Op::Select, condition.id, yes.id, no.id));
    }
    /// Gives `value`, negated where `sign` is negative.
    friend Term mulSign(Term sign, Term value) { return sign.apply(Op::MulSign, value); }
};

}  // namespace descant::formula
