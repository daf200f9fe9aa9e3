#include "session/autosave.h"

#include "base/clock.h"
#include "base/error.h"
#include "import/source.h"
#include "platform/signals.h"
#include "scene/file/scene_file.h"
#include "session/recent_scenes.h"

namespace descant::session {
namespace {

namespace fs = std::filesystem;

constexpr double secondsBetweenSaves = 2;

Path scenePath() {
    return stateFolder() / "last.toml";
}

Path markerPath() {
    return stateFolder() / "last.suspect";
}

void save(const Scene& scene, bool trusted) {
    if (!trusted) writeFile(markerPath(), "");
    const std::string text = writeScene(scene);
    writeFile(ownRecentPath(), text);
    writeFile(scenePath(), text);
    if (trusted) fs::remove(markerPath());
}

}  // namespace

Autosave::Restored Autosave::restore() {
    std::error_code ignored;
    if (!fs::exists(scenePath(), ignored)) return {};
    Restored restored{.suspect = fs::exists(markerPath(), ignored)};
    const Path kept = stateFolder() / "unopened.toml";
    try {
        restored.scene = openFile(scenePath()).scene;
    } catch (const InputError& error) {
        restored.problem = fmt::format("{}. A copy is in {}.", error.what(), kept.string());
    }
    if (restored.suspect || !restored.scene)
        fs::copy_file(scenePath(), kept, fs::copy_options::overwrite_existing, ignored);
    return restored;
}

void Autosave::addLastToRecent() {
    if (std::error_code ignored; fs::exists(scenePath(), ignored)) addRecent(readFile(scenePath()));
}

Autosave::Autosave() {
    createFileOnCrash(markerPath());
}

void Autosave::update(const Scene& scene, bool drawn) {
    try {
        saving_->take();
    } catch (const std::exception&) {
        if (!std::exchange(failed_, true)) throw;  // Only the first failure is reported.
    }
    const bool changed = saved_ != scene;
    const bool due = changed ? now() - savedAt_ > secondsBetweenSaves : drawn && !savedAsDrawn_;
    if (!due || saving_->isBusy()) return;
    saved_ = scene;
    savedAsDrawn_ = drawn;
    savedAt_ = now();
    saving_->start([scene, drawn](const std::stop_token&) {
        save(scene, drawn);
        return true;
    });
}

void Autosave::finish(const Scene& scene) {
    saving_.reset();
    save(scene, true);
}

}  // namespace descant::session
