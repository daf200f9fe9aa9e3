#pragma once

#include <vector>

#include "platform/files.h"
#include "scene/scene.h"

/// Bookmarks are ordinary scene files in one folder, so users can copy, rename and share them.
namespace descant::session {

Path bookmarkFolder();
/// Newest first.
std::vector<Path> listBookmarks();
/// Returns the new file, which is named after the time.
Path addBookmark(const Scene& scene);
/// Moves the file to the folder "removed" inside the bookmarks' own.
void removeBookmark(const Path& path);
/// Throws InputError if the name is taken or cannot be a file's.
void renameBookmark(const Path& path, const std::string& name);

}  // namespace descant::session
