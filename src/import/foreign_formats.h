#pragma once

#include <string_view>

#include "platform/files.h"

/// Files that Descant knows by sight and does not open as a scene. These throw an InputError that names the kind, and
/// do nothing for any other file. `path` is empty for pasted text.
namespace descant {

/// For files that are no text.
void refuseForeignBytes(std::string_view bytes, const Path& path);
/// For a decoded text that is no scene of Descant's.
void refuseForeignText(std::string_view text, const Path& path);

}  // namespace descant
