#pragma once

#include <CLI/CLI.hpp>

/// Detects misspelt commands and options. Each function throws InputError if it has a suggestion, and else returns.
namespace descant::cli {

/// `source` is the word that was parsed as the scene to open in the window, and that may be a misspelt command.
void refuseMisspeltCommand(const CLI::App& app, const std::string& source);
void refuseMisspeltOption(const CLI::App& app);  ///< Call it after `app` has failed to parse the command line.

}  // namespace descant::cli
