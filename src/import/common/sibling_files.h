#pragma once

#include <functional>
#include <optional>

#include "platform/files.h"

namespace descant {

/// A lookup for files that an imported file refers to by name. It returns their bytes, or nothing if they are missing.
using SiblingFiles = std::function<std::optional<std::string>(const std::string& name)>;

/// Returns a lookup that searches beside `file` and in Fractint's usual folders, ignoring letter case. Folders in the
/// requested name are ignored, so an untrusted file cannot read from anywhere else.
SiblingFiles siblingFilesOf(const Path& file);

}  // namespace descant
