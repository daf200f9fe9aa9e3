#include "sound/quiet.h"

#include <dlfcn.h>

#include <atomic>
#include <csignal>
#include <string_view>
#include <tuple>

namespace descant::sound {
namespace {

std::atomic<bool> jackWasLost;

/// By name, because RtMidi may have been built with either library, or neither.
template <class Handler>
void install(const char* setter, Handler* handler) {
    if (void* found = dlsym(RTLD_DEFAULT, setter)) reinterpret_cast<void (*)(Handler*)>(found)(handler);
}

// NOLINTNEXTLINE(cert-dcl50-cpp,modernize-avoid-variadic-functions): ALSA's type
void ignoreAlsaError(const char*, int, const char*, int, const char*, ...) {}

void ignoreJackNews(const char*) {}

void noteJackError(const char* text) {
    const std::string_view error = text;
    for (const char* sign : {"read fail", "Server is not running", "server has been closed", "zombified"}) {
        if (error.find(sign) != std::string_view::npos) jackWasLost = true;
    }
}

}  // namespace

void quietenAudioLibraries() {
    install("snd_lib_error_set_handler", ignoreAlsaError);
    install("jack_set_info_function", ignoreJackNews);
    install("jack_set_error_function", noteJackError);
    std::ignore = std::signal(SIGPIPE, SIG_IGN);  // A sound server may hang up.
}

bool takeJackLoss() {
    return jackWasLost.exchange(false);
}

}  // namespace descant::sound
