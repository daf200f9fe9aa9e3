#pragma once

#include "cli/options.h"

/// Each command is in the file of its name. They throw InputError or Failure.
namespace descant::cli {

void explore(const Options& options);
void list(const Options& options);
void show(const Options& options);
void render(const Options& options);
void farm(const Options& options);
void orbit(const Options& options);
void measure(const Options& options);
void writeMusic(const Options& options);
void play(const Options& options);
void vary(const Options& options);
void signature(const Options& options);
void identify(const Options& options);
void bench(const Options& options);
void ports(const Options& options);

}  // namespace descant::cli
