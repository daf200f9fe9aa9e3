#include "devices/library_logs.h"

#include "platform/signals.h"
#include "platform/system.h"

namespace descant::devices {
namespace {

/// Looks up the setter at run time, because RtMidi may have been built with either library, or neither.
template <class Handler>
void install(const char* setter, Handler* handler) {
    if (auto* const set = findLoadedFunction<void(Handler*)>(setter)) set(handler);
}

// NOLINTNEXTLINE(cert-dcl50-cpp,modernize-avoid-variadic-functions): ALSA's type
void ignoreAlsaError(const char*, int, const char*, int, const char*, ...) {}

void ignoreJackMessage(const char*) {}

}  // namespace

void silenceAudioLibraryLogs() {
    install("snd_lib_error_set_handler", ignoreAlsaError);
    install("jack_set_info_function", ignoreJackMessage);
    install("jack_set_error_function", ignoreJackMessage);
    ignoreBrokenPipes();  // A sound server may hang up.
}

}  // namespace descant::devices
