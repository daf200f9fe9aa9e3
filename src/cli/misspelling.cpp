#include "cli/misspelling.h"

#include "base/error.h"
#include "base/text.h"
#include "families/presets.h"

namespace descant::cli {

void refuseMisspeltCommand(const CLI::App& app, const std::string& source) {
    std::error_code ignored;
    if (app.count("SOURCE") == 0 || std::filesystem::exists(source, ignored)) return;
    std::vector<std::string> names{"--help", "--version"};
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    const std::string hint = suggestion(source, names);
    // If a preset's name is nearer still, stay silent, because opening the source will suggest that preset.
    for (const Preset& preset : allPresets()) names.push_back(preset.name);
    if (!hint.empty() && hint == suggestion(source, names))
        throw InputError("there is no command, preset or file called {}{}", inQuotes(source), hint);
}

void refuseMisspeltOption(const CLI::App& app) {
    const CLI::App& command = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
    std::vector<std::string> names;
    for (const CLI::Option* option : command.get_options()) {
        for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
    }
    for (const std::string& word : app.remaining(true)) {
        const std::string name = word.substr(0, word.find('='));
        const std::string hint = name.starts_with("--") ? suggestion(name, names) : "";
        if (!hint.empty()) throw InputError("there is no option {}{}", inQuotes(name), hint);
    }
}

}  // namespace descant::cli
