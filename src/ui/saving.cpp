#include "ui/saving.h"

#include "base/error.h"
#include "base/text_encoding.h"
#include "scene/file/scene_file.h"
#include "scene/file/toml_comments.h"
#include "ui/workspace.h"

namespace descant::ui {
namespace {

/// Returns `text` with the comments of the scene file at `path`, or nothing if that file is not a Descant scene.
std::optional<std::string> withCommentsOfFile(const Path& path, const std::string& text) {
    try {
        const std::string old = decodeText(readFile(path));
        parseScene(old);
        return withCommentsOf(old, text);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

Path savePathFor(const Path& source, const Opened& opened) {
    Path path = absolute(source);
    if (opened.origin == Opened::Origin::Scene && hasExtension(path, ".toml")) return path;
    const Path stem = hasExtension(path, ".f3.toml") ? path.stem().stem() : path.stem();
    const Path beside = path.parent_path() / (stem.string() + ".toml");
    return beside.filename() != path.filename() ? beside : path.parent_path() / (stem.string() + "-descant.toml");
}

std::string saveScene(const Scene& scene, const Path& path) {
    std::string text = writeScene(scene);
    std::string news = "Saved " + path.string();
    AtomicFile file(path);
    if (std::error_code error; file_size(path, error) > 0 && !error) {
        const std::optional<std::string> commented = withCommentsOfFile(path, text);
        if (!commented) news += ". What was there is kept as " + keepOriginal(path).filename().string();
        text = commented.value_or(text);
    }
    file.write(text);
    file.commit();
    return news;
}

void askToSave(Workspace& space) {
    space.files.ask({.title = "Save the scene",
                     .verb = "Save",
                     .endings = {".toml"},
                     .suggestedName = space.savePath.filename().string(),
                     .accept =
                         [&space](const Path& path) {
                             space.notices.info(saveScene(space.scene(), path));
                             space.savePath = path;
                         },
                     .folder = space.savePath.parent_path()});
}

}  // namespace descant::ui
