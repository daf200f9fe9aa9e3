#pragma once

#include <functional>
#include <glm/glm.hpp>
#include <memory>
#include <stop_token>

#include "families/growth/parameters.h"

namespace descant::growth {

/// A rectangle of cells, with both ends. y is upwards.
struct CellRect {
    glm::ivec2 low{0};
    glm::ivec2 high{-1};

    /// Around the origin.
    static CellRect centred(glm::ivec2 sides) { return {-(sides / 2), sides - 1 - sides / 2}; }
    [[nodiscard]] glm::ivec2 sides() const { return glm::max(high - low + 1, 0); }
    [[nodiscard]] CellRect within(const CellRect& other) const {
        return {glm::max(low, other.low), glm::min(high, other.high)};
    }
    [[nodiscard]] bool holds(glm::ivec2 cell) const {
        return cell.x >= low.x && cell.x <= high.x && cell.y >= low.y && cell.y <= high.y;
    }
    void take(glm::ivec2 cell) {
        *this = high.x < low.x ? CellRect{cell, cell} : CellRect{glm::min(low, cell), glm::max(high, cell)};
    }
};

struct Cell {
    glm::ivec2 place{};
    int since = 0;  ///< The step at which it came, or died.
    bool isAlive = true;
    glm::ivec2 toParent{};  ///< Of a particle.
};

/// Something that grows, as far as it has been grown. It keeps what a later step needs.
class Simulation {
public:
    /// Ready to be grown to the scene's steps. Throws InputError.
    static std::unique_ptr<Simulation> of(const Scene& scene);

    Simulation() = default;
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;
    virtual ~Simulation() = default;

    /// Whether it can go on, or back, to a scene that grows alike.
    [[nodiscard]] virtual bool reaches(const Scene& scene) const = 0;
    /// Goes to the steps of such a scene. If stopped, it keeps what it has done.
    virtual void growTo(const Scene& scene, const std::stop_token& stop) = 0;

    /// Its grid, or the box around an aggregate.
    [[nodiscard]] virtual CellRect plot() const = 0;
    virtual void visit(const CellRect& part, bool withDead, const std::function<void(const Cell&)>& visit) const = 0;
    /// A point for each step, from its start. An automaton's is its births, deaths and live cells.
    [[nodiscard]] virtual std::vector<glm::dvec3> orbit() const = 0;
    /// If its last state has come before.
    [[nodiscard]] virtual std::optional<int> period() const { return std::nullopt; }
    /// Why it is not what was asked for.
    [[nodiscard]] virtual std::string warning() const { return {}; }

    /// If set before it grows, an automaton's orbit counts only these cells.
    std::optional<CellRect> heard;
};

/// `growth.width` and `growth.height`, with "auto" as it is for a start that fills them.
glm::ivec2 sidesOf(const Scene& scene);
/// The cells that are there from the first. Some may come twice.
std::vector<glm::ivec2> firstCellsOf(const Scene& scene);
/// From a cell to its place in the scene.
glm::dmat2 latticeOf(const Scene& scene);

}  // namespace descant::growth
