#pragma once

#include <CLI/CLI.hpp>

namespace descant::cli {

/// In roff, from the declarations of the commands and their options.
std::string manPageOf(const CLI::App& app);

}  // namespace descant::cli
