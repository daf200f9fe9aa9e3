#include "export/job/settings.h"

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "math/random.h"
#include "scene/file/scene_file.h"

namespace descant {

Shard Shard::parse(std::string_view text) {
    const auto parts = split(text, '/');
    if (parts.size() != 2) throw InputError("{} is not a shard such as 2/8", inQuotes(text));
    const long long number = parseInteger(parts[0]);
    const long long count = parseInteger(parts[1]);
    if (count < 1 || count > maxShards)
        throw InputError("there may be 1 to {} shards, not {}", withThousands(maxShards), count);
    if (number < 1 || number > count)
        throw InputError("shards are numbered from 1 to {}, so there is no {}", count, number);
    return {static_cast<int>(number), static_cast<int>(count)};
}

std::vector<std::string> ExportSettings::options() const {
    std::vector<std::string> words{fmt::format("--size={}x{}", size.width, size.height),
                                   fmt::format("--samples={}", samples), fmt::format("--bits={}", bits)};
    if (engine) words.emplace_back(engine == Engine::Gpu ? "--engine=gpu" : "--engine=cpu");
    if (silent) words.emplace_back("--silent");
    return words;
}

std::string ExportSettings::fingerprint() const {
    const std::string description =
        fmt::format("{} {}x{} {} {} {} {}", DESCANT_VERSION, size.width, size.height, samples, bits,
                    engine ? static_cast<int>(*engine) : -1, writeScene(scene));
    std::uint64_t hash = 0;
    for (const char letter : description) hash = mixBits(hash, static_cast<unsigned char>(letter));
    return fmt::format("{:016x}", hash);
}

}  // namespace descant
