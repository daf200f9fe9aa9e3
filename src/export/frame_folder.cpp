#include "export/frame_folder.h"

#include <fmt/core.h>

#include <future>

#include "export/filmer.h"
#include "scene/timeline.h"

namespace descant {
namespace {

struct Pattern {
    std::string before;
    int digits = 1;
    std::string after;
};

std::optional<Pattern> patternOf(const Path& path) {
    const std::string name = path.filename().string();
    if (!hasEnding(path, ".png")) return std::nullopt;
    for (std::size_t at = name.size(); at-- > 0;) {
        const std::string rest = name.substr(at);
        if (rest.starts_with("%d.") && rest.size() == 6) return Pattern{name.substr(0, at), 1, rest.substr(2)};
        if (rest.starts_with("%0") && rest[2] >= '1' && rest[2] <= '9' && rest[3] == 'd') {
            return Pattern{name.substr(0, at), rest[2] - '0', rest.substr(4)};
        }
    }
    return std::nullopt;
}

class FrameFolder final : public Production {
public:
    FrameFolder(const Order& order, const Watcher& watcher)
        : Production(order, watcher, ""), pattern_(patternOf(order.path).value_or(Pattern{})), shots_(shotsOf(order)) {}

    [[nodiscard]] Pieces piecesOf(Shard shard) const override {
        // A shard that has only part of a shot still paints its whole backdrop.
        const auto shards = static_cast<std::size_t>(shard.count);
        const bool takesWholeShots = shots_.size() >= 4 * shards;
        Pieces frames;
        for (std::size_t turn = 0; turn < shots_.size(); ++turn) {
            for (std::size_t frame = shots_[turn].first; frame < shots_[turn].end(); ++frame) {
                if (shard.takes(takesWholeShots ? turn : frame * shards / shots_.back().end())) frames.push_back(frame);
            }
        }
        return frames;
    }

    [[nodiscard]] bool isMade(std::size_t frame) const override {
        return isStampedPng(pathOf(frame), parts().nameOf(frame));
    }

private:
    [[nodiscard]] bool keepsParts() const override { return false; }

    [[nodiscard]] Path pathOf(std::size_t frame) const {
        return order().path.parent_path() /
               fmt::format("{}{:0{}}{}", pattern_.before, frame, pattern_.digits, pattern_.after);
    }

    void make(const Pieces& frames, bool /*assemblesNext*/) override {
        Filmer filmer(order(), shots_, frames, watcher());
        std::future<void> writing;
        for (const std::size_t frame : frames) {
            Rows rows = filmer.frame(frame);
            if (writing.valid()) writing.get();
            writing = std::async(std::launch::async, [this, frame, rows = std::move(rows)] { write(frame, rows); });
        }
        writing.get();
    }

    void write(std::size_t frame, const Rows& rows) const {
        AtomicFile file(pathOf(frame));
        PngWriter png(file, rows.size, rows.bits, stillAt(order().scene, timeOf(order().scene, frame)),
                      parts().nameOf(frame));
        for (const std::string& strip : compressStrips(rows)) png.write(strip);
        png.finish();
        file.commit();
    }

    void assemble() override {
        std::error_code ignored;
        if (const Path beyond = pathOf(shots_.back().end()); exists(beyond, ignored)) {
            watcher().notice(fmt::format("{} and any after it are left from a longer film", beyond.string()));
        }
    }

    Pattern pattern_;
    std::vector<Shot> shots_;
};

}  // namespace

bool isFramePattern(const Path& path) {
    return patternOf(path).has_value();
}

std::unique_ptr<Production> makeFrameFolder(const Order& order, const Watcher& watcher) {
    return std::make_unique<FrameFolder>(order, watcher);
}

}  // namespace descant
