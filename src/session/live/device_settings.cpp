#include "session/live/device_settings.h"

#include "base/error.h"
#include "base/text.h"
#include "base/text_encoding.h"
#include "math/decimal.h"
#include "scene/file/toml_reader.h"

namespace descant::session {
namespace {

constexpr int setupFormat = 1;

template <class T>
const T& valueAs(const Value& value, const char* what) {
    if (!value.is<T>()) throw InputError("must be {}", what);
    return std::get<T>(value.data);
}

int wholeFrom(const Value& value, int least, int most) {
    const long long whole = parseInteger(value.decimal());
    if (whole < least || whole > most) throw InputError("{} is not from {} to {}", whole, least, most);
    return static_cast<int>(whole);
}

Binding bindingOf(const Value& value) {
    constexpr const char* form = "a list of [channel, controller, key, coordinate]";
    const auto& parts = valueAs<Value::List>(value, form);
    if (parts.size() != 4) throw InputError("must be {}", form);
    return {wholeFrom(parts[0], 1, 16) - 1, wholeFrom(parts[1], 0, 127), valueAs<std::string>(parts[2], form),
            wholeFrom(parts[3], 0, 2)};
}

void readSetting(const TomlEntry& entry, DeviceSettings& setup) {
    const auto text = [&] { return valueAs<std::string>(entry.value, "text in quotes"); };
    const auto flag = [&] { return valueAs<bool>(entry.value, "true or false"); };
    if (entry.key == "format") {
        if (wholeFrom(entry.value, 1, INT32_MAX) > setupFormat)
            throw InputError("these settings are from a newer Descant");
    } else if (entry.key == "midi.output") {
        setup.output = text();
    } else if (entry.key == "midi.input") {
        setup.input = text();
    } else if (entry.key == "midi.send_clock") {
        setup.sendsClock = flag();
    } else if (entry.key == "midi.follow_clock") {
        setup.followsClock = flag();
    } else if (entry.key == "midi.echo") {
        setup.echoes = flag();
    } else if (entry.key == "midi.knobs") {
        for (const Value& knob : valueAs<Value::List>(entry.value, "a list")) setup.bindings.push_back(bindingOf(knob));
    } else if (entry.key == "synth.soundfont") {
        setup.soundFont = text();
    } else {
        throw InputError("there is no such setting");
    }
}

}  // namespace

Path DeviceSettings::path() {
    return configFolder() / "settings.toml";
}

DeviceSettings DeviceSettings::read(std::string_view bytes) {
    DeviceSettings setup;
    for (const TomlEntry& entry : readToml(decodeText(bytes)))
        withErrorContext(fmt::format("line {}: {}", entry.line, entry.key), [&] { readSetting(entry, setup); });
    return setup;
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
    for (const Binding& knob : bindings) {
        knobs += fmt::format("    {},\n",
                             Value(Value::List{knob.channel + 1, knob.controller, knob.key, knob.part}).toToml());
    }
    return fmt::format(
        "format = {}\n\n[synth]\nsoundfont = {}\n\n[midi]\noutput = {}\ninput = {}\nsend_clock = {}\n"
        "follow_clock = {}\necho = {}\n# Channel, controller, scene key, and which coordinate of a "
        "point.\nknobs = [\n{}]\n",
        setupFormat, stringLiteral(soundFont), stringLiteral(output), stringLiteral(input), sendsClock, followsClock,
        echoes, knobs);
}

}  // namespace descant::session
