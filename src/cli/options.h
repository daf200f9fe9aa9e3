#pragma once

#include <string>
#include <vector>

#include "base/size.h"
#include "families/engine.h"
#include "scene/scene.h"

namespace descant::cli {

/// Everything that the command line can say. Each command reads the part that it offers.
struct Options {
    std::string source;
    std::string entry;
    std::vector<std::string> assignments;
    std::string palette;

    std::string output;
    std::string size;
    int samples = 0;  ///< 0 if not given.
    std::string engine = "auto";
    long long count = 1000;
    bool keys = false;
    std::string frameLog;

    /// The source with --palette and --set applied. Prints its notices.
    [[nodiscard]] Scene scene() const;
    void adjust(Scene& scene) const;
    [[nodiscard]] Size sizeOr(Size otherwise) const;
    [[nodiscard]] EngineChoice engineChoice() const;
};

}  // namespace descant::cli
