#include "scene/file/animation_file.h"

#include <algorithm>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "scene/animation/evaluate.h"
#include "scene/oscillator.h"
#include "scene/types/formula.h"

namespace descant {
namespace {

constexpr std::size_t mostTables = 10'000;

/// One [[keyframe]] or [[oscillator]] table. The keys of its entries are relative to the table.
struct Table {
    int line = 0;
    std::vector<TomlEntry> entries;

    /// Calls `work` with the key's value if the table has the key, and returns whether it has.
    template <class Work>
    // NOLINTNEXTLINE(modernize-use-nodiscard): most keys are optional
    bool read(std::string_view key, const Work& work) const {
        const TomlEntry* entry = findEntry(entries, key);
        if (entry != nullptr) withErrorContext(fmt::format("line {}", entry->line), [&] { work(entry->value); });
        return entry != nullptr;
    }
};

std::vector<Table> tablesCalled(const std::string& name, const std::vector<TomlEntry>& entries) {
    std::map<long long, Table> tables;
    for (const TomlEntry& entry : entries) {
        if (entry.key.starts_with(name + ".") || (entry.key == name && entry.value != Value(Value::List{})))
            throw InputError("line {}: each {} begins with [[{}]], in double brackets", entry.line, name, name);
        const std::size_t close = entry.key.find(']');
        if (!entry.key.starts_with(name + "[") || close == std::string::npos) continue;
        const auto index = withErrorContext(fmt::format("line {}", entry.line), [&] {
            return parseInteger(entry.key.substr(name.size() + 1, close - name.size() - 1));
        });
        Table& table = tables.try_emplace(index, Table{entry.line}).first->second;
        if (close + 2 < entry.key.size())
            table.entries.push_back({entry.key.substr(close + 2), entry.value, entry.line});
        if (tables.size() > mostTables)
            throw InputError("line {}: a scene has at most {} {}s", entry.line, grouped(mostTables), name);
    }
    std::vector<Table> list;
    list.reserve(tables.size());
    for (auto& [index, table] : tables) list.push_back(std::move(table));
    return list;
}

double realIn(const char* key, const Value& value, double minimum, double maximum) {
    return Parameter{.key = key, .minimum = minimum, .maximum = maximum}.validate(value).asReal();
}

template <class Choice, class Names>
Choice choiceIn(const char* key, const Value& value, const Names& names) {
    const Value name =
        Parameter{.key = key, .type = Type::Choice, .choices = {names.begin(), names.end()}}.validate(value);
    return static_cast<Choice>(std::ranges::find(names, name.asString()) - names.begin());
}

Value amountIn(const Value& value) {
    if (!value.is<Value::List>()) return realIn("amount", value, -1e6, 1e6);
    Value::List parts;
    for (const Value& part : value.asList()) parts.push_back(amountIn(part));
    return parts;
}

const Parameter& movable(const Scene& scene, std::string_view key) {
    const Parameter& parameter = scene.find(key);
    if (!canMove(parameter)) throw InputError("{} cannot be animated", key);
    return parameter;
}

/// Reads one keyframe's values. `running` accumulates the keyframes so far, so it has their formulas' named parameters.
void readValues(const Table& table, Scene& running, Keyframe& keyframe) {
    for (const bool first : {true, false}) {
        for (const TomlEntry& entry : table.entries) {
            if (entry.key == "time" || entry.key == "ease" || running.schema().bringsOthers(entry.key) != first)
                continue;
            withErrorContext(fmt::format("line {}", entry.line), [&] {
                const Parameter& parameter = movable(running, entry.key);
                running.set(parameter, entry.value);
                keyframe.set(parameter, running[parameter]);
            });
        }
    }
}

std::vector<Keyframe> readKeyframes(const std::vector<Table>& tables, const Scene& scene) {
    std::multimap<double, const Table*> byTime;
    for (const Table& table : tables) {
        if (!table.read("time",
                        [&](const Value& time) { byTime.emplace(realIn("time", time, 0, longestAnimation), &table); }))
            throw InputError("line {}: this keyframe has no time", table.line);
    }
    std::vector<Keyframe> keyframes;
    Scene running = withoutMotion(scene);
    for (const auto& [time, table] : byTime) {
        Keyframe& keyframe = keyframes.emplace_back(Keyframe{time});
        table->read("ease", [&](const Value& name) { keyframe.ease = choiceIn<Ease>("ease", name, easeNames); });
        const Scene before = running;
        readValues(*table, running, keyframe);
        for (const NameInUse& use : namesInUse(running)) {
            if (!before.has(*use.parameter) && keyframe.find(*use.parameter) == nullptr)
                withErrorContext(fmt::format("line {}", table->line), [&] { refuseUnset(use); });
        }
    }
    return keyframes;
}

Oscillator readOscillator(const Table& table, const Scene& scene) {
    static const std::vector<std::string> known{"key", "shape", "period", "beats", "phase", "amount", "to"};
    for (const TomlEntry& entry : table.entries) {
        if (std::ranges::count(known, entry.key) != 0) continue;
        throw InputError("line {}: an oscillator has {}, and no {}", entry.line, join(known, ", "),
                         inQuotes(entry.key));
    }
    Oscillator made;
    table.read("key", [&](const Value& key) {
        made.parameter = &movable(scene, key.is<std::string>() ? key.asString() : key.toToml());
    });
    if (made.parameter == nullptr)
        throw InputError("line {}: this oscillator has no key, such as key = \"colour.offset\"", table.line);
    made.centre = scene[*made.parameter];
    table.read("shape", [&](const Value& name) {
        made.shape = choiceIn<Oscillator::Shape>("shape", name, Oscillator::shapeNames);
    });
    table.read("phase", [&](const Value& phase) { made.phase = realIn("phase", phase, -1e6, 1e6); });
    const bool isFree = table.read(
        "period", [&](const Value& period) { made.period = realIn("period", period, 0.001, longestAnimation); });
    made.followsBeat =
        table.read("beats", [&](const Value& beats) { made.period = realIn("beats", beats, 0.001, longestAnimation); });
    const bool hasAmount = table.read("amount", [&](const Value& amount) { made.amount = amountIn(amount); });
    const bool hasEnd = table.read("to", [&](const Value& to) { made.to = made.parameter->validate(to); });
    withErrorContext(fmt::format("line {}", table.line), [&] {
        if (isFree == made.followsBeat) throw InputError("an oscillator needs either a period in seconds or beats");
        if (hasAmount == hasEnd)
            throw InputError("an oscillator needs either an amount or `to`, the value to swing to");
        checkOscillator(made);
    });
    return made;
}

}  // namespace

bool belongsToAnimation(const TomlEntry& entry) {
    const std::string_view name = std::string_view(entry.key).substr(0, entry.key.find_first_of(".["));
    return name == "keyframe" || name == "oscillator";
}

Animation readAnimation(const std::vector<TomlEntry>& entries, const Scene& scene) {
    Animation animation{readKeyframes(tablesCalled("keyframe", entries), scene)};
    if (animation.keyframes.size() == 1 && !animation.keyframes.front().values.empty()) animation.keyframeAt(0);
    for (const Parameter* key : animation.keyed()) {
        const auto opensWithIt = [&](const Keyframe& each) {
            return each.time == animation.keyframes.front().time && each.find(*key) != nullptr;
        };
        if (scene.has(*key) && std::ranges::none_of(animation.keyframes, opensWithIt))
            animation.keyframes.front().set(*key, scene[*key]);
    }
    animation.tidy();
    for (const Table& table : tablesCalled("oscillator", entries))
        animation.oscillators.push_back(readOscillator(table, scene));
    return animation;
}

std::string writeAnimation(const Scene& scene) {
    std::string text;
    Scene running = withoutMotion(scene);
    for (const Keyframe& keyframe : scene.animation().keyframes) {
        text += fmt::format("\n[[keyframe]]\ntime = {}\nease = \"{}\"\n", keyframe.time,
                            easeNames.at(static_cast<std::size_t>(keyframe.ease)));
        const Scene before = running;
        for (const auto& [key, value] : keyframe.values) {
            if (key->holdsFormulas()) running.set(*key, value);
        }
        // To be read back, a keyframe must omit names that no formula uses any more, and set all the new ones.
        for (const Parameter* key : running.parameters()) {
            const Value* value =
                before.has(*key) || keyframe.find(*key) != nullptr ? keyframe.find(*key) : &running[*key];
            if (value != nullptr) text += fmt::format("{} = {}\n", key->key, value->toToml());
        }
    }
    for (const Oscillator& each : scene.animation().oscillators) {
        if (!scene.has(*each.parameter)) continue;
        text += fmt::format("\n[[oscillator]]\nkey = {}\nshape = \"{}\"\n{} = {}\n{} = {}\nphase = {}\n",
                            stringLiteral(each.parameter->key),
                            Oscillator::shapeNames.at(static_cast<std::size_t>(each.shape)), each.to ? "to" : "amount",
                            each.to.value_or(each.amount).toToml(), each.followsBeat ? "beats" : "period", each.period,
                            each.phase);
    }
    return text;
}

}  // namespace descant
