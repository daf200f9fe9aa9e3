#pragma once

#include "cli/options.h"

/// The program's commands, one to a source file; `explore` opens the window. They throw InputError or RuntimeError.
namespace descant::cli {

void explore(const Options& options);
void list(const Options& options);
void show(const Options& options);
void find(const Options& options);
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
