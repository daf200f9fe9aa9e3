#pragma once

#include <set>

#include "ui/editors.h"

namespace descant::ui {

/// The scene's parameters, table by table: those that matter most first, and the rest folded away.
class Inspector {
public:
    void draw(Scene& scene);

private:
    void drawTable(Scene& scene, const std::string& table);

    Editors editors_;
    std::set<std::string> unfolded_;
};

}  // namespace descant::ui
