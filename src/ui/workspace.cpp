#include "ui/workspace.h"

namespace descant::ui {
namespace {

/// In half heights of the picture: about as well as a mouse can point.
constexpr double searchReach = 0.03;

}  // namespace

void Workspace::stopMoving() {
    navigator.stop();
    finding.cancel();
    awaitsFinderClick = false;
}

void Workspace::jumpTo(const Scene& scene) {
    stopMoving();
    document.replace(scene);
}

void Workspace::open(const Opened& opened) {
    jumpTo(opened.scene);
    for (const std::string& notice : opened.notices) notices.tell("Opened; " + notice);
}

void Workspace::search(Spot spot) {
    stopMoving();
    const auto& finder = familyOf(scene()).finder;
    if (!finder) return;
    finding.start([find = finder->find, from = scene(), spot](const std::stop_token& stop) {
        return find(from, spot, searchReach, stop);
    });
}

}  // namespace descant::ui
