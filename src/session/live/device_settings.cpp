#include "session/live/device_settings.h"

#include "base/error.h"
#include "base/text.h"
#include "math/decimal.h"
#include "platform/text_encoding.h"
#include "scene/toml/toml_reader.h"

namespace descant::session {
namespace {

constexpr int formatVersion = 1;

template <class T>
const T& valueAs(const Value& value, const char* what) {
    if (!value.is<T>()) throw InputError("must be {}", what);
    return std::get<T>(value.data);
}

int integerInRange(const Value& value, int low, int high) {
    const long long integer = parseInteger(value.decimal());
    if (integer < low || integer > high) throw InputError("{} is not from {} to {}", integer, low, high);
    return static_cast<int>(integer);
}

KnobBinding bindingOf(const Value& value) {
    constexpr const char* form = "a list of [channel, controller, key, coordinate]";
    const auto& parts = valueAs<Value::List>(value, form);
    if (parts.size() != 4) throw InputError("must be {}", form);
    return {integerInRange(parts[0], 1, 16) - 1, integerInRange(parts[1], 0, 127), valueAs<std::string>(parts[2], form),
            integerInRange(parts[3], 0, 2)};
}

void readSetting(const TomlEntry& entry, DeviceSettings& settings) {
    const auto text = [&] { return valueAs<std::string>(entry.value, "text in quotes"); };
    const auto boolean = [&] { return valueAs<bool>(entry.value, "true or false"); };
    if (entry.key == "format") {
        if (integerInRange(entry.value, 1, INT32_MAX) > formatVersion)
            throw InputError("these settings are from a newer Descant");
    } else if (entry.key == "midi.output") {
        settings.output = text();
    } else if (entry.key == "midi.input") {
        settings.input = text();
    } else if (entry.key == "midi.send_clock") {
        settings.sendsClock = boolean();
    } else if (entry.key == "midi.follow_clock") {
        settings.followsClock = boolean();
    } else if (entry.key == "midi.echo") {
        settings.echoesInput = boolean();
    } else if (entry.key == "midi.knobs") {
        for (const Value& knob : valueAs<Value::List>(entry.value, "a list"))
            settings.bindings.push_back(bindingOf(knob));
    } else if (entry.key == "synth.soundfont") {
        settings.soundFont = text();
    } else {
        throw InputError("there is no such setting");
    }
}

}  // namespace

Path DeviceSettings::path() {
    return configFolder() / "settings.toml";
}

DeviceSettings DeviceSettings::read(std::string_view bytes) {
    DeviceSettings settings;
    for (const TomlEntry& entry : readToml(decodeText(bytes)))
        withErrorContext(fmt::format("line {}: {}", entry.line, entry.key), [&] { readSetting(entry, settings); });
    return settings;
}

DeviceSettings DeviceSettings::load() {
    std::error_code ignored;
    return exists(path(), ignored) ? withErrorContext(path().string(), [] { return read(readFile(path())); })
                                   : DeviceSettings{};
}

void DeviceSettings::save() const {
    try {
        load();
    } catch (const InputError&) {
        writeFile(configFolder() / "settings.unread.toml", readFile(path()));
    }
    writeFile(path(), text());
}

std::string DeviceSettings::text() const {
    std::string knobs;
    for (const KnobBinding& knob : bindings) {
        knobs += fmt::format("    {},\n",
                             Value(Value::List{knob.channel + 1, knob.controller, knob.key, knob.component}).toToml());
    }
    return fmt::format(
        "format = {}\n\n[synth]\nsoundfont = {}\n\n[midi]\noutput = {}\ninput = {}\nsend_clock = {}\n"
        "follow_clock = {}\necho = {}\n# Channel, controller, scene key, and which coordinate of a "
        "point.\nknobs = [\n{}]\n",
        formatVersion, stringLiteral(soundFont), stringLiteral(output), stringLiteral(input), sendsClock, followsClock,
        echoesInput, knobs);
}

}  // namespace descant::session
