#pragma once

#include <string_view>

#include "platform/files.h"

/// Recognises file formats that Descant does not open as a scene, to give a helpful error. Both functions throw an
/// InputError that names the format, and do nothing for any other file. `path` is empty for pasted text.
namespace descant {

/// Checks for binary formats, by signature and then by extension. Bytes without a zero among them always pass.
void rejectForeignBytes(std::string_view bytes, const Path& path);
/// Checks for text formats, by contents and extension. `text` must be in UTF-8, and must not be a Descant scene.
void rejectForeignText(std::string_view text, const Path& path);

}  // namespace descant
