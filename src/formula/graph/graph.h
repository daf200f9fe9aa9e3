#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <vector>

/// The expression language. Text is parsed into a Graph of a few primitive operations; derivatives and perturbed forms
/// are further nodes of it, and each back end runs a Program cut from it.
namespace descant::formula {

enum class Op : std::uint8_t {
    // Leaves, told apart by `index`.
    Number,
    Pi,
    Parameter,
    Input,
    Given,  ///< Only in a Program.
    // Of complex numbers, or of real ones.
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Conjugate,
    TimesI,
    Re,
    Im,
    MakeComplex,  ///< a + ib, of two real numbers.
    Modulus,
    Dot,     ///< Re(a conj(b)). The language has no such function, so it is never perturbed.
    Select,  ///< b if a is not 0, else c.
    // Of real numbers only.
    Abs,
    MulSign,  ///< -b if a is negative, else b.
    DiffAbs,  ///< |a + b| - |a|, without that subtraction.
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

using Id = std::int32_t;
inline constexpr Id noNode = -1;

/// A set of inputs, one bit for each.
using Inputs = std::uint32_t;
inline constexpr Inputs allInputs = ~Inputs{0};
constexpr Inputs inputBit(int index) {
    return Inputs{1} << static_cast<unsigned>(index);
}

struct Node {
    Op op = Op::Number;
    std::array<Id, 3> operands{noNode, noNode, noNode};
    int index = 0;
    bool isReal = true;
    bool isNonNegative = false;
    Inputs inputs = 0;  ///< Those that it depends on.
};

/// Nodes in which operands come first, and no two are alike. Making one simplifies it, in ways that round nothing.
class Graph {
public:
    [[nodiscard]] const Node& operator[](Id id) const { return nodes_[static_cast<std::size_t>(id)]; }
    [[nodiscard]] Id size() const { return static_cast<Id>(nodes_.size()); }

    Id whole(long long value);
    /// `decimal` is clean decimal text. It is exact at any precision.
    Id number(const std::string& decimal);
    Id pi() { return intern({.op = Op::Pi, .isNonNegative = true}); }
    Id parameter(int index) { return intern({.op = Op::Parameter, .index = index}); }
    Id input(int index, bool isReal = false);
    Id make(Op op, Id a, Id b = noNode, Id c = noNode);

    /// The value of a Number, if it is a whole one that a double holds.
    [[nodiscard]] std::optional<long long> wholeAt(Id id) const;
    [[nodiscard]] bool isZero(Id id) const { return wholeAt(id) == 0; }
    [[nodiscard]] const std::string& textAt(Id number) const { return literalAt(number).text; }

    /// The nodes that `outputs` need, in order. The search does not go into nodes that depend on none of `varying`,
    /// unless that is `allInputs`.
    [[nodiscard]] std::vector<Id> needs(std::span<const Id> outputs, Inputs varying = allInputs) const;

private:
    struct Literal {
        std::string text;
        std::optional<long long> whole;
    };

    [[nodiscard]] const Literal& literalAt(Id id) const {
        return literals_[static_cast<std::size_t>((*this)[id].index)];
    }
    Id literal(Literal value);
    Id intern(const Node& node);

    std::vector<Node> nodes_;
    std::map<std::tuple<Op, std::array<Id, 3>, int>, Id> known_;
    std::vector<Literal> literals_;
    std::map<std::string, Id> knownLiterals_;
};

/// A node with its graph, so that expressions can be written as such.
struct Term {
    Graph* graph = nullptr;
    Id id = noNode;

    [[nodiscard]] Node node() const { return (*graph)[id]; }
    [[nodiscard]] bool isReal() const { return node().isReal; }
    [[nodiscard]] Term at(Id other) const { return {graph, other}; }
    [[nodiscard]] Term whole(long long value) const { return at(graph->whole(value)); }
    [[nodiscard]] Term apply(Op op) const { return at(graph->make(op, id)); }
    [[nodiscard]] Term apply(Op op, Term b) const { return at(graph->make(op, id, b.id)); }

    friend Term operator+(Term a, Term b) { return a.apply(Op::Add, b); }
    friend Term operator-(Term a, Term b) { return a.apply(Op::Subtract, b); }
    friend Term operator*(Term a, Term b) { return a.apply(Op::Multiply, b); }
    friend Term operator/(Term a, Term b) { return a.apply(Op::Divide, b); }
    friend Term operator-(Term a) { return a.apply(Op::Negate); }
    friend Term operator+(Term a, long long b) { return a + a.whole(b); }
    friend Term operator-(long long a, Term b) { return b.whole(a) - b; }
    friend Term operator*(long long a, Term b) { return b.whole(a) * b; }
    friend Term operator/(Term a, long long b) { return a / a.whole(b); }
    friend Term operator/(long long a, Term b) { return b.whole(a) / b; }

    friend Term re(Term a) { return a.apply(Op::Re); }
    friend Term im(Term a) { return a.apply(Op::Im); }
    friend Term conj(Term a) { return a.apply(Op::Conjugate); }
    friend Term timesI(Term a) { return a.apply(Op::TimesI); }
    friend Term join(Term a, Term b) { return a.apply(Op::MakeComplex, b); }
    friend Term abs(Term a) { return a.apply(Op::Modulus); }
    friend Term dot(Term a, Term b) { return a.apply(Op::Dot, b); }
    friend Term less(Term a, Term b) { return a.apply(Op::Less, b); }
    friend Term isNought(Term a) { return a.apply(Op::Equal, a.whole(0)); }
    friend Term choose(Term condition, Term yes, Term no) {
        return yes.at(yes.graph->make(Op::Select, condition.id, yes.id, no.id));
    }
    /// `value` with the sign changed where `side` is negative.
    friend Term flipped(Term side, Term value) { return side.apply(Op::MulSign, value); }
};

}  // namespace descant::formula
