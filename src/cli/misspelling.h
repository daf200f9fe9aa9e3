#pragma once

#include <CLI/CLI.hpp>

/// Each throws InputError with a suggestion, if it has one.
namespace descant::cli {

/// `source` is what was taken for the window's source.
void refuseMisspeltCommand(const CLI::App& app, const std::string& source);
void refuseMisspeltOption(const CLI::App& app);

}  // namespace descant::cli
