#include "export/farm/farm.h"

#include <algorithm>
#include <map>
#include <set>
#include <thread>

#include "base/error.h"
#include "base/text.h"
#include "export/export.h"
#include "export/farm/schedulers.h"
#include "export/formats/checked_bytes.h"
#include "families/family_list.h"
#include "platform/process.h"
#include "scene/file/scene_file.h"

namespace descant {
namespace {

constexpr std::string_view ownPrefix = "descant: ";

/// The pieces that each shard has yet to make.
class Backlog {
public:
    Backlog(const ExportJob& job, int jobs) : job_(job) {
        for (int shard = 1; shard <= jobs; ++shard) missing_[shard] = job.piecesOf({shard, jobs});
        update(true);
        initialCount_ = count();
    }

    /// Drops the pieces that now exist. Unless `checksAll`, it stops at each shard's first missing piece.
    void update(bool checksAll) {
        const auto isMade = [&](std::size_t piece) { return job_.isMade(piece); };
        for (auto& [shard, pieces] : missing_) {
            pieces.erase(pieces.begin(), std::ranges::find_if_not(pieces, isMade));
            if (checksAll) std::erase_if(pieces, isMade);
        }
        std::erase_if(missing_, [](const auto& each) { return each.second.empty(); });
    }

    [[nodiscard]] std::vector<std::string> shards() const {
        std::vector<std::string> numbers;
        numbers.reserve(missing_.size());
        for (const auto& [shard, pieces] : missing_) numbers.push_back(std::to_string(shard));
        return numbers;
    }
    [[nodiscard]] double fractionDone() const { return 1 - count() / initialCount_; }

private:
    [[nodiscard]] double count() const {
        double sum = 0;
        for (const auto& [shard, pieces] : missing_) sum += static_cast<double>(pieces.size());
        return sum;
    }

    const ExportJob& job_;
    std::map<int, ExportJob::Pieces> missing_;
    double initialCount_ = 0;
};

/// Builds the shards' command. Schedulers run it through a shell, so paths are passed in environment variables.
ShardCommand commandOf(const Farm& farm, const ExportJob& job, int threads) {
    const ExportSettings& settings = job.settings();
    const Path stem = absolute(job.checkpoints().folder()) / job.checkpoints().nameOf("");
    std::vector<std::string> options = settings.options();
    if (threads != 0) options.push_back(fmt::format("--threads={}", threads));
    return {fmt::format(R"(exec "$DESCANT_PROGRAM" render "$DESCANT_PARTS"scene.toml -o "$DESCANT_OUTPUT" {} )"
                        R"(--no-assemble --shard {{}}/{} >"$DESCANT_PARTS"shard-{{}}.log 2>&1)",
                        join(options, " "), farm.jobs),
            {"DESCANT_PROGRAM=" + ownExecutablePath().string(), "DESCANT_PARTS=" + stem.string(),
             "DESCANT_OUTPUT=" + absolute(settings.path).string()}};
}

Path logOf(const CheckpointStore& checkpoints, const std::string& shard) {
    return checkpoints.folder() / checkpoints.nameOf("shard-" + shard + ".log");
}

std::vector<std::string> linesOf(const Path& log) {
    const std::string text = readIfExists(log, maxTextFileBytes);
    std::vector<std::string> lines;
    for (const std::string_view line : split(trim(text), '\n')) {
        if (!line.empty() && !line.starts_with("descant: resuming"))
            lines.emplace_back(line.substr(line.starts_with(ownPrefix) ? ownPrefix.size() : 0));
    }
    return lines;
}

std::string shardListText(const std::vector<std::string>& shards) {
    constexpr std::ptrdiff_t maxListed = 20;
    if (std::ssize(shards) > maxListed) {
        return fmt::format("{} and {} more", shardListText({shards.begin(), shards.begin() + maxListed}),
                           std::ssize(shards) - maxListed);
    }
    return fmt::format("shard{} {}", shards.size() == 1 ? "" : "s", join(shards, ", "));
}

}  // namespace

void Farm::run(const ExportSettings& settings, const ProgressCallbacks& callbacks) const {
    // Shards read the scene from text, so use the same round trip here to get the same fingerprint.
    const std::string sceneText = writeScene(settings.scene);
    ExportSettings shared = settings;
    shared.scene = parseScene(sceneText);
    const auto job = makeExportJob(shared, callbacks);
    const CheckpointStore& checkpoints = job->checkpoints();
    const Scheduler scheduler(*this);
    std::ignore = AtomicFile(settings.path).temporary();
    writeFile(checkpoints.folder() / checkpoints.nameOf("scene.toml"), sceneText);

    Backlog backlog(*job, jobs);
    const std::vector<std::string> started = backlog.shards();
    std::string lastError;
    std::chrono::steady_clock::time_point cleanupTime;
    for (int round = 0; !backlog.shards().empty(); ++round) {
        const std::vector<std::string> shards = backlog.shards();
        if (round > retries) {
            const std::vector<std::string> messages = linesOf(logOf(checkpoints, shards.front()));
            if (!messages.empty()) lastError = messages.back();
            throw RuntimeError("{} failed {}: {}. What is done, and the logs, stay in {}", shardListText(shards),
                               round == 1 ? "once" : fmt::format("{} times", round),
                               lastError.empty() ? "killed without a word" : lastError, checkpoints.folder().string());
        }
        if (round > 0) {
            callbacks.notice(fmt::format("{} failed; trying again", shardListText(shards)));
            // A killed shard may have left a temporary file, which is removed only once it is two seconds old.
            cleanupTime = std::chrono::steady_clock::now() + std::chrono::seconds(2);
        }
        lastError = scheduler.run(commandOf(*this, *job, scheduler.threads()), shards, [&] {
            backlog.update(false);
            callbacks.progress(backlog.fractionDone(), "");
        });
        backlog.update(true);
    }
    std::set<std::string> warnings;
    for (const std::string& shard : started) {
        for (const std::string& line : linesOf(logOf(checkpoints, shard))) {
            if (warnings.insert(line).second) callbacks.notice(line);
        }
    }
    std::this_thread::sleep_until(cleanupTime);
    job->run({});
}

}  // namespace descant
