#include "cli/commands.h"
namespace descant::cli { void explore(const Options&) {} }
