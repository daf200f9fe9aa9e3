#pragma once

#include <functional>
#include <optional>

#include "platform/files.h"

namespace descant {

/// Gives the bytes of a file that another one names, if it is there.
using SiblingFiles = std::function<std::optional<std::string>(const std::string& name)>;

/// Looks beside `file` and in the folders where Fractint keeps such files, in any letter case. Folders in the name are
/// ignored, so a stranger's file cannot reach elsewhere.
SiblingFiles neighboursOf(const Path& file);

}  // namespace descant
