#pragma once

#include <vector>

#include "platform/files.h"
#include "scene/scene.h"

/// Recent scenes are those that a window closed with or replaced, kept as ordinary scene files in one folder. Each
/// window saves to its own file there, so that neither a restart nor another window can overwrite a scene.
namespace descant::session {

struct RecentScene {
    Scene scene;
    std::string label;  ///< When it was last changed, and how many keyframes it has.
};

/// The file that this process's window autosaves to. It is named after the time of the first call.
const Path& ownRecentPath();

/// Saves a scene's text in a new file, unless one of the latest has the same text. Deletes all but the newest thousand.
void addRecent(const std::string& text);

/// Returns at most `count` scenes, newest first, without duplicates, unreadable files or this window's own.
std::vector<RecentScene> listRecent(std::size_t count);

}  // namespace descant::session
