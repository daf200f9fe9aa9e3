#pragma once

#include <CLI/CLI.hpp>

namespace descant::cli {

/// Generates the man page, in roff, from the commands and options declared in `app`.
std::string manPageOf(const CLI::App& app);

}  // namespace descant::cli
