#pragma once

#include <span>

#include "render/grid/pass_cost.h"
#include "render/grid/sample_grid.h"
#include "render/grid/view_path.h"

/// Chooses the grid passes of a moving view: which level of the pyramid comes next, and how much of it.
///
/// A pass covers only what the window will show once the pass is complete. In a steady zoom each is one level finer
/// than the last, so half of its samples are new, and the machine's speed decides how far the view gets meanwhile.
namespace descant {

/// What is known when a grid pass is about to start.
struct GridSituation {
    View view;  ///< The present view.
    Size window;
    /// The grids whose samples the renderer has, oldest first. The last must be a similarity away from `view`.
    std::span<const SampleGrid> kept;
    ViewPath course;  ///< Where the view is known to be going.
    ViewPath drift;   ///< Where it may go, to judge by where it has been.
    PassCost cost;
    bool coloursChange = false;  ///< The scene's colours are changing, so passes must be short and frequent.
};

struct GridPass {
    Crop arrival;         ///< The view in which it will first be shown, as a crop of the present one.
    GridPicture picture;  ///< It is placed in the present view.
    double seconds = 0;   ///< The time until that arrival.
    double spacing = 1;   ///< The distance between its samples then, in the window's pixels.
    PassCost::Work work;
    bool isUrgent = false;  ///< It adds detail, takes long, or the window will soon leave what has been drawn.
};

/// However slow the machine, a pass has about this many samples in the window's height.
inline constexpr int fewestRows = 24;
/// A pass that is not urgent need not start sooner than this many seconds after the last one did.
inline constexpr double gridPassInterval = 0.1;

GridPass scheduleGridPass(const GridSituation& situation);

}  // namespace descant
