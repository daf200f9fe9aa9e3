#include "session/saving.h"

#include "base/error.h"
#include "families/family_list.h"
#include "platform/text_encoding.h"
#include "scene/file/scene_file.h"
#include "scene/toml/toml_comments.h"

namespace descant::session {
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
    std::string message = "Saved " + path.string();
    AtomicFile file(path);
    if (std::error_code error; file_size(path, error) > 0 && !error) {
        const std::optional<std::string> commented = withCommentsOfFile(path, text);
        if (!commented) message += ". What was there is kept as " + keepOriginal(path).filename().string();
        text = commented.value_or(text);
    }
    file.write(text);
    file.commit();
    return message;
}

}  // namespace descant::session
