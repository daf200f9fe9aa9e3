#pragma once

#include "platform/files.h"

/// These set the whole process's signal handlers. Only an executable may call them: Descant's core library never does.
namespace descant {

/// From now on SIGINT, SIGTERM and SIGHUP only set `interruption`, so that files can be cleaned up. SIGXFSZ is ignored.
void catchInterruptions();
/// The number of the last signal that was caught, or 0 if there was none. Any thread may call this.
int interruption();

/// Makes writing to a closed pipe or socket an ordinary error, which does not end the process.
void ignoreBrokenPipes();

/// If the process crashes from now on, it first creates this file. Only the path of the first call counts.
void createFileOnCrash(const Path& path);

}  // namespace descant
