#pragma once

#include "cli/options.h"
#include "cli/terminal.h"
#include "export/formats/music_export.h"

namespace descant::cli {

/// Writes a Take or MidiFile to `options.output`, in the format that its extension names, with a progress bar. It
/// starts catching signals such as Ctrl-C; one that arrives while a WAV file is rendered cancels it without an error.
template <class Music>
void writeMusicOutput(const Music& music, const Options& options) {
    const Path soundFont = hasExtension(options.output, ".wav") ? options.deviceSettings().soundFont : "";
    ProgressBar bar;
    catchInterruptions();
    const std::string remark = exportMusic(music, options.output, soundFont, [&](double fraction) {
        bar.show(fraction, "");
        return interruption() == 0;
    });
    bar.hide();
    if (!remark.empty()) notice(remark);
}

}  // namespace descant::cli
