#include "scene/file/animation_file.h"

#include <algorithm>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "scene/animation/evaluate.h"
#include "scene/animation/oscillator.h"
#include "scene/types/formula.h"

namespace descant {
namespace {

constexpr std::size_t maxTables = 10'000;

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
        if (tables.size() > maxTables)
            throw InputError("line {}: a scene has at most {} {}s", entry.line, withThousands(maxTables), name);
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
        Parameter{.key = key, .type = &types::choice, .choices = {names.begin(), names.end()}}.validate(value);
    return static_cast<Choice>(std::ranges::find(names, name.asString()) - names.begin());
}

Value amountIn(const Value& value) {
    if (!value.is<Value::List>()) return realIn("amount", value, -1e6, 1e6);
    Value::List parts;
    for (const Value& part : value.asList()) parts.push_back(amountIn(part));
    return parts;
}

const Parameter& findAnimatable(const Scene& scene, std::string_view key) {
    const Parameter& parameter = scene.find(key);
    if (!isAnimatable(parameter)) throw InputError("{} cannot be animated", key);
    return parameter;
}

/// Reads one keyframe's values. `running` accumulates the keyframes so far, so it has their formulas' named parameters.
void readValues(const Table& table, Scene& running, Keyframe& keyframe) {
    for (const bool first : {true, false}) {
        for (const TomlEntry& entry : table.entries) {
            if (entry.key == "time" || entry.key == "ease" || running.schema().affectsOthers(entry.key) != first)
                continue;
            withErrorContext(fmt::format("line {}", entry.line), [&] {
                const Parameter& parameter = findAnimatable(running, entry.key);
                running.set(parameter, entry.value);
                keyframe.set(parameter, running[parameter]);
            });
        }
    }
}

std::vector<Keyframe> readKeyframes(const std::vector<Table>& tables, const Scene& scene) {
    std::multimap<double, const Table*> byTime;
    for (const Table& table : tables) {
        if (!table.read("time", [&](const Value& time) {
                byTime.emplace(realIn("time", time, 0, maxAnimationSeconds), &table);
            }))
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
    Oscillator oscillator;
    table.read("key", [&](const Value& key) {
        oscillator.parameter = &findAnimatable(scene, key.is<std::string>() ? key.asString() : key.toToml());
    });
    if (oscillator.parameter == nullptr)
        throw InputError("line {}: this oscillator has no key, such as key = \"colour.offset\"", table.line);
    oscillator.centre = scene[*oscillator.parameter];
    table.read("shape", [&](const Value& name) {
        oscillator.shape = choiceIn<Oscillator::Shape>("shape", name, Oscillator::shapeNames);
    });
    table.read("phase", [&](const Value& phase) { oscillator.phase = realIn("phase", phase, -1e6, 1e6); });
    const bool hasPeriod = table.read("period", [&](const Value& period) {
        oscillator.period = realIn("period", period, 0.001, maxAnimationSeconds);
    });
    oscillator.followsBeat = table.read(
        "beats", [&](const Value& beats) { oscillator.period = realIn("beats", beats, 0.001, maxAnimationSeconds); });
    const bool hasAmount = table.read("amount", [&](const Value& amount) { oscillator.amount = amountIn(amount); });
    const bool hasEnd = table.read("to", [&](const Value& to) { oscillator.to = oscillator.parameter->validate(to); });
    withErrorContext(fmt::format("line {}", table.line), [&] {
        if (hasPeriod == oscillator.followsBeat)
            throw InputError("an oscillator needs either a period in seconds or beats");
        if (hasAmount == hasEnd)
            throw InputError("an oscillator needs either an amount or `to`, the value to swing to");
        checkOscillator(oscillator);
    });
    return oscillator;
}

}  // namespace

bool belongsToAnimation(const TomlEntry& entry) {
    const std::string_view name = std::string_view(entry.key).substr(0, entry.key.find_first_of(".["));
    return name == "keyframe" || name == "oscillator";
}

Animation readAnimation(const std::vector<TomlEntry>& entries, const Scene& scene) {
    Animation animation{readKeyframes(tablesCalled("keyframe", entries), scene)};
    if (animation.keyframes.size() == 1 && !animation.keyframes.front().values.empty()) animation.keyframeAt(0);
    for (const Parameter* parameter : animation.keyedParameters()) {
        const auto setsItAtStart = [&](const Keyframe& each) {
            return each.time == animation.keyframes.front().time && each.find(*parameter) != nullptr;
        };
        if (scene.has(*parameter) && std::ranges::none_of(animation.keyframes, setsItAtStart))
            animation.keyframes.front().set(*parameter, scene[*parameter]);
    }
    animation.normalise();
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
        for (const auto& [parameter, value] : keyframe.values) {
            if (parameter->holdsFormulas()) running.set(*parameter, value);
        }
        // To be read back, a keyframe must omit names that no formula uses any more, and set all the new ones.
        for (const Parameter* parameter : running.parameters()) {
            const Value* value = before.has(*parameter) || keyframe.find(*parameter) != nullptr
                                     ? keyframe.find(*parameter)
                                     : &running[*parameter];
            if (value != nullptr) text += fmt::format("{} = {}\n", parameter->key, value->toToml());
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
