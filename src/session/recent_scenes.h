#pragma once

#include <vector>

#include "platform/files.h"
#include "scene/scene.h"

/// The scenes that windows have ended with or have left behind, as ordinary scene files in one folder. Each window
/// saves to a file of its own there, so no start and no other window can displace a scene.
namespace descant::session {

struct RecentScene {
    Scene scene;
    std::string label;  ///< When it was last changed, and how many keyframes it has.
};

Path recentFolder();
/// The file of this process's window. It is named after the time of the first call.
const Path& ownRecentPath();

/// Keeps a scene's text in a new file, unless one of the latest has it. The oldest of over a thousand files go.
void addRecent(const std::string& text);

/// At most `count`, newest first. Repeats, unreadable files and this window's own are left out.
std::vector<RecentScene> listRecent(std::size_t count);

}  // namespace descant::session
