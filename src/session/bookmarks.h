#pragma once

#include <vector>

#include "platform/files.h"
#include "scene/scene.h"

/// Bookmarks are ordinary scene files in one folder, so users can copy, rename and share them.
namespace descant::session {

/// Returns the bookmarks' files, newest first.
std::vector<Path> listBookmarks();
/// Saves the scene as a bookmark named after the current time, and returns its file.
Path addBookmark(const Scene& scene);
/// Moves the file to the subfolder "removed" of the bookmark folder.
void removeBookmark(const Path& path);
/// Throws InputError if the name is taken or is not a valid file name.
void renameBookmark(const Path& path, const std::string& name);

}  // namespace descant::session
