#pragma once

#include <string_view>

#include "platform/files.h"

/// Recognises file formats that Descant does not open as a scene, to give a helpful error. Both functions throw an
/// InputError that names the format, and do nothing for any other file. `path` is empty for pasted text.
namespace descant {

/// Checks for binary formats.
void rejectForeignBytes(std::string_view bytes, const Path& path);
/// Checks for text formats. `text` is decoded, and is not a Descant scene.
void rejectForeignText(std::string_view text, const Path& path);

}  // namespace descant
