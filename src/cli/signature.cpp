#include "base/error.h"
#include "cli/commands.h"
#include "cli/music_output.h"
#include "export/formats/chart_file.h"
#include "families/presets.h"
#include "import/media/recording.h"
#include "scene/animation/note_modulation.h"

namespace descant::cli {
namespace {

music::Signature signatureOf(const Options& options) {
    using music::Route;
    if (findPreset(options.source) || !withErrorContext(options.source, [&] { return isRecording(options.source); })) {
        music::Signature result = music::Signature::of(modulated(options.scene()), options.route, {});
        result.tempo = options.tempo.value_or(result.tempo);
        return result;
    }
    if (options.route != Route::Auto && options.route != Route::Spectral)
        throw InputError("--route: a recording has only the spectral route");
    const Recording recording = withErrorContext(options.source, [&] { return readRecording(options.source); });
    return music::Signature::ofSound(recording.samples, recording.rate, options.tempo);
}

}  // namespace

void signature(const Options& options) {
    const bool plots = hasExtension(options.output, ".svg");
    if (!plots) checkMusicExtension(options.output);
    const music::Signature result = signatureOf(options);
    if (!result.remark.empty()) notice(result.remark);
    if (plots) return writeFile(options.output, chartPage(music::chartsOf(result)));
    writeMusicOutput(result.file(options.voicing.value_or(result.defaultVoicing())), options);
}

}  // namespace descant::cli
