#pragma once

#include "export/cutting.h"
#include "export/painter.h"
#include "export/shots.h"

namespace descant {

/// Draws a film's frames. Each is the same whichever others are drawn.
class Filmer {
public:
    /// `frames` are all that will be asked for, in order. The arguments must outlive it.
    Filmer(const Order& order, const std::vector<Shot>& shots, const std::vector<std::size_t>& frames,
           const Watcher& watcher);

    Rows frame(std::size_t number);

private:
    void paintBackdrop(const Shot& shot, const Backdrop& backdrop, double work);
    [[nodiscard]] Rows meanOf(const std::vector<glm::vec3>& sums, std::size_t moments) const;

    const Order& order_;
    const std::vector<Shot>& shots_;
    const std::vector<std::size_t>& frames_;
    Painter painter_;
    const Shot* painted_ = nullptr;
    std::unique_ptr<Colourings> picture_;
    std::vector<glm::vec3> sums_;
};

}  // namespace descant
