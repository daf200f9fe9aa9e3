#include "base/error.h"
#include "cli/commands.h"
#include "cli/music_output.h"
#include "export/formats/chart_file.h"
#include "families/presets.h"
#include "import/media/recording.h"
#include "music/note_modulation.h"

namespace descant::cli {
namespace {

music::Signature signatureOf(const Options& options) {
    using music::Route;
    if (findPreset(options.source) || !withErrorContext(options.source, [&] { return isRecording(options.source); })) {
        music::Signature made = music::Signature::of(steered(options.scene()), options.route, {});
        made.tempo = options.tempo.value_or(made.tempo);
        return made;
    }
    if (options.route != Route::Auto && options.route != Route::Spectral)
        throw InputError("--route: a recording has only the spectral route");
    const Recording recording = withErrorContext(options.source, [&] { return readRecording(options.source); });
    return music::Signature::ofSound(recording.samples, recording.rate, options.tempo);
}

}  // namespace

void signature(const Options& options) {
    const bool plots = hasExtension(options.output, ".svg");
    if (!plots) checkMusicEnding(options.output);
    const music::Signature made = signatureOf(options);
    if (!made.remark.empty()) notice(made.remark);
    if (plots) return writeFile(options.output, chartSheet(music::chartsOf(made)));
    writeOut(made.file(options.voicing.value_or(made.usualVoicing())), options);
}

}  // namespace descant::cli
