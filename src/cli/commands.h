#pragma once

#include "cli/options.h"

/// Each command is in the file of its name. They throw InputError or Failure.
namespace descant::cli {

void explore(const Options& options);
void list(const Options& options);
void show(const Options& options);
void render(const Options& options);
void orbit(const Options& options);

}  // namespace descant::cli
