#include "export/farm/farm.h"

#include <algorithm>
#include <map>
#include <set>
#include <thread>

#include "base/error.h"
#include "base/text.h"
#include "export/farm/schedulers.h"
#include "export/formats/checked_bytes.h"
#include "export/job/job.h"
#include "families/family.h"
#include "platform/process.h"
#include "scene/file/scene_file.h"

namespace descant {
namespace {

constexpr std::string_view ownPrefix = "descant: ";

/// The pieces that each shard has yet to make.
class Backlog {
public:
    Backlog(const ExportJob& production, int jobs) : production_(production) {
        for (int shard = 1; shard <= jobs; ++shard) missing_[shard] = production.piecesOf({shard, jobs});
        update(true);
        atFirst_ = count();
    }

    /// Drops the pieces that now exist. Unless `checksAll`, it stops at each shard's first missing piece.
    void update(bool thorough) {
        const auto isMade = [&](std::size_t piece) { return production_.isMade(piece); };
        for (auto& [shard, pieces] : missing_) {
            pieces.erase(pieces.begin(), std::ranges::find_if_not(pieces, isMade));
            if (thorough) std::erase_if(pieces, isMade);
        }
        std::erase_if(missing_, [](const auto& each) { return each.second.empty(); });
    }

    [[nodiscard]] std::vector<std::string> shards() const {
        std::vector<std::string> numbers;
        numbers.reserve(missing_.size());
        for (const auto& [shard, pieces] : missing_) numbers.push_back(std::to_string(shard));
        return numbers;
    }
    [[nodiscard]] double shareDone() const { return 1 - count() / atFirst_; }

private:
    [[nodiscard]] double count() const {
        double sum = 0;
        for (const auto& [shard, pieces] : missing_) sum += static_cast<double>(pieces.size());
        return sum;
    }

    const ExportJob& production_;
    std::map<int, ExportJob::Pieces> missing_;
    double atFirst_ = 0;
};

/// Builds the shards' command. Schedulers run it through a shell, so paths are passed in environment variables.
ShardCommand commandOf(const Farm& farm, const ExportJob& production, int threads) {
    const ExportSettings& order = production.order();
    const Path stem = absolute(production.parts().folder()) / production.parts().nameOf("");
    std::vector<std::string> options = order.options();
    if (threads != 0) options.push_back(fmt::format("--threads={}", threads));
    return {fmt::format(R"(exec "$DESCANT_PROGRAM" render "$DESCANT_PARTS"scene.toml -o "$DESCANT_OUTPUT" {} )"
                        R"(--no-assemble --shard {{}}/{} >"$DESCANT_PARTS"shard-{{}}.log 2>&1)",
                        join(options, " "), farm.jobs),
            {"DESCANT_PROGRAM=" + ownProgram().string(), "DESCANT_PARTS=" + stem.string(),
             "DESCANT_OUTPUT=" + absolute(order.path).string()}};
}

Path logOf(const CheckpointStore& parts, const std::string& shard) {
    return parts.folder() / parts.nameOf("shard-" + shard + ".log");
}

std::vector<std::string> linesOf(const Path& log) {
    const std::string text = bytesIfAny(log, maxTextFileBytes);
    std::vector<std::string> lines;
    for (const std::string_view line : split(trim(text), '\n')) {
        if (!line.empty() && !line.starts_with("descant: resuming"))
            lines.emplace_back(line.substr(line.starts_with(ownPrefix) ? ownPrefix.size() : 0));
    }
    return lines;
}

std::string named(const std::vector<std::string>& shards) {
    constexpr std::ptrdiff_t mostNamed = 20;
    if (std::ssize(shards) > mostNamed) {
        return fmt::format("{} and {} more", named({shards.begin(), shards.begin() + mostNamed}),
                           std::ssize(shards) - mostNamed);
    }
    return fmt::format("shard{} {}", shards.size() == 1 ? "" : "s", join(shards, ", "));
}

}  // namespace

void Farm::run(const ExportSettings& order, const ProgressCallbacks& watcher) const {
    // Shards read the scene from text, so use the same round trip here to get the same fingerprint.
    const std::string sceneText = writeScene(order.scene);
    ExportSettings shared = order;
    shared.scene = parseScene(sceneText);
    const auto production = ExportJob::of(shared, watcher);
    const CheckpointStore& parts = production->parts();
    const Scheduler scheduler(*this);
    std::ignore = AtomicFile(order.path).descriptor();
    writeFile(parts.folder() / parts.nameOf("scene.toml"), sceneText);

    Backlog backlog(*production, jobs);
    const std::vector<std::string> started = backlog.shards();
    std::string complaint;
    std::chrono::steady_clock::time_point tidiesFrom;
    for (int round = 0; !backlog.shards().empty(); ++round) {
        const std::vector<std::string> shards = backlog.shards();
        if (round > retries) {
            const std::vector<std::string> said = linesOf(logOf(parts, shards.front()));
            if (!said.empty()) complaint = said.back();
            throw RuntimeError("{} failed {}: {}. What is done, and the logs, stay in {}", named(shards),
                               round == 1 ? "once" : fmt::format("{} times", round),
                               complaint.empty() ? "killed without a word" : complaint, parts.folder().string());
        }
        if (round > 0) {
            watcher.notice(fmt::format("{} failed; trying again", named(shards)));
            // A killed shard may have left a temporary file, which is removed only once it is two seconds old.
            tidiesFrom = std::chrono::steady_clock::now() + std::chrono::seconds(2);
        }
        complaint = scheduler.run(commandOf(*this, *production, scheduler.threads()), shards, [&] {
            backlog.update(false);
            watcher.progress(backlog.shareDone(), "");
        });
        backlog.update(true);
    }
    std::set<std::string> warnings;
    for (const std::string& shard : started) {
        for (const std::string& line : linesOf(logOf(parts, shard))) {
            if (warnings.insert(line).second) watcher.notice(line);
        }
    }
    std::this_thread::sleep_until(tidiesFrom);
    production->run({});
}

}  // namespace descant
