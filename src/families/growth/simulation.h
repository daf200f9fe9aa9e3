#pragma once

#include <functional>
#include <glm/glm.hpp>
#include <memory>
#include <stop_token>

#include "families/growth/parameters.h"

/// The common interface of the growth simulations: cellular automata and diffusion-limited aggregation (DLA).
namespace descant::growth {

/// A rectangle of cells, including both `low` and `high`, with y upwards. It is empty by default.
struct CellRect {
    glm::ivec2 low{0};
    glm::ivec2 high{-1};

    /// A rectangle of this size, centred on the origin.
    static CellRect centred(glm::ivec2 size) { return {-(size / 2), size - 1 - size / 2}; }
    [[nodiscard]] glm::ivec2 size() const { return glm::max(high - low + 1, 0); }
    [[nodiscard]] CellRect intersection(const CellRect& other) const {
        return {glm::max(low, other.low), glm::min(high, other.high)};
    }
    [[nodiscard]] bool contains(glm::ivec2 cell) const {
        return cell.x >= low.x && cell.x <= high.x && cell.y >= low.y && cell.y <= high.y;
    }
    void include(glm::ivec2 cell) {
        *this = high.x < low.x ? CellRect{cell, cell} : CellRect{glm::min(low, cell), glm::max(high, cell)};
    }
};

/// One cell, as Simulation::visit reports it.
struct Cell {
    glm::ivec2 position{};
    int changedAt = 0;  ///< The step at which the cell was born or, if it is dead, died.
    bool isAlive = true;
    glm::ivec2 toParent{};  ///< In DLA, the offset to the cell that this particle stuck to.
};

/// A cellular automaton or DLA cluster at some step. It keeps its state, so that later steps continue from there.
class Simulation : public Polymorphic {
public:
    /// Creates the scene's simulation, with no steps taken yet; call `growTo` next. Throws InputError.
    static std::unique_ptr<Simulation> of(const Scene& scene);

    /// True if `growTo` can reach this scene's step, forwards or backwards. The scene must satisfy `growAlike`.
    [[nodiscard]] virtual bool canReach(const Scene& scene) const = 0;
    /// Goes to the step of a scene for which `canReach` is true. If stopped, it keeps the progress made.
    virtual void growTo(const Scene& scene, const std::stop_token& stop) = 0;

    /// An automaton's grid, or the bounding box of a DLA cluster.
    [[nodiscard]] virtual CellRect bounds() const = 0;
    /// Calls `visit` for each live cell in `rect` and, with `withDead`, for each Life cell that has died.
    virtual void visit(const CellRect& rect, bool withDead, const std::function<void(const Cell&)>& visit) const = 0;
    /// One point per step, from the start. An automaton gives (births, deaths, live cells), and DLA gives positions.
    [[nodiscard]] virtual std::vector<glm::dvec3> orbit() const = 0;
    /// The number of steps since the current state last occurred, if it has occurred before.
    [[nodiscard]] virtual std::optional<int> period() const { return std::nullopt; }
    /// A message for the user if the result falls short of what the scene asks for; else empty.
    [[nodiscard]] virtual std::string warning() const { return {}; }

    std::optional<CellRect> countedRect;  ///< If set before `growTo`, an automaton's orbit counts only these cells.
};

/// `growth.width` and `growth.height` in cells, with "auto" as 512 and 288. An elementary automaton's height is 1.
glm::ivec2 gridSizeOf(const Scene& scene);
/// The cells that are alive at the start, including the drawn seeds. There may be duplicates.
std::vector<glm::ivec2> initialCellsOf(const Scene& scene);
/// The transform from cell coordinates to scene coordinates: the identity, except on a hexagonal grid.
glm::dmat2 latticeOf(const Scene& scene);

}  // namespace descant::growth
