#include "cli/man_page.h"

#include <fmt/core.h>

#include "base/text.h"

namespace descant::cli {
namespace {

std::string roffText(const std::string& text) {
    return "\\&" + replaceAll(replaceAll(text, "\\", "\\e"), "-", "\\-");
}

std::string optionsInRoff(const CLI::App& command) {
    std::string text;
    for (const CLI::Option* option : command.get_options()) {
        if (option->get_group().empty() || option == command.get_help_ptr()) continue;
        const std::string value = option->get_expected_max() == 0 ? "" : option->get_type_name();
        text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n",
                            roffText(replaceAll(option->get_name(false, true), ",", ", ")), roffText(value),
                            roffText(option->get_description()));
    }
    return text + ".PP\n" + roffText(command.get_footer()) + "\n";
}

}  // namespace

std::string manPageOf(const CLI::App& app) {
    std::string text = fmt::format(R"(.TH DESCANT 1 "" "Descant {}"
.SH NAME
descant \- a fractal explorer that you can hear
.SH SYNOPSIS
\fBdescant\fR [\fICOMMAND\fR] [\fISOURCE\fR] [\fIOPTIONS\fR]
.SH DESCRIPTION
{} F1 lists its controls.
{}.SH COMMANDS
)",
                                   DESCANT_VERSION, roffText(app.get_description()), optionsInRoff(app));
    for (const CLI::App* command : app.get_subcommands(nullptr))
        text += fmt::format(".SS {}\n{}.\n{}", command->get_name(), roffText(command->get_description()),
                            optionsInRoff(*command));
    return text + R"(.SH EXIT STATUS
0 when done, 2 for bad input, 1 for any other failure, and 128 plus the signal when interrupted.
.SH ENVIRONMENT
.TP
.B DESCANT_SCALE
The size of the panels, such as 1.5.
.TP
.B DESCANT_VECTORS
Holds the CPU engines to avx2 or scalar.
.SH FILES
.TP
.I $XDG_STATE_HOME/descant/last.toml
The current scene.
.TP
.I $XDG_CONFIG_HOME/descant/settings.toml
Devices and knobs.
.SH SEE ALSO
The manual, in share/doc/descant under the installation's prefix.
)";
}

}  // namespace descant::cli
