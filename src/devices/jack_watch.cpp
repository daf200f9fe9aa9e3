#include "devices/jack_watch.h"

#include <dlfcn.h>

namespace descant::devices {
namespace {

/// Finds a function in the JACK library that RtMidi has loaded. Null if RtMidi was built without JACK.
template <class Function>
Function* jackFunction(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

}  // namespace

std::unique_ptr<JackWatch> JackWatch::open() {
    constexpr int noStartServer = 1;
    auto* const openClient = jackFunction<void*(const char*, int, int*, ...)>("jack_client_open");
    if (openClient == nullptr) return nullptr;
    std::unique_ptr<JackWatch> watch(new JackWatch);
    watch->client_ = openClient("Descant watch", noStartServer, nullptr);
    if (watch->client_ == nullptr) return nullptr;

    const auto onShutdown = [](void* self) { static_cast<JackWatch*>(self)->lost_ = true; };
    const auto onCycle = [](std::uint32_t /*frames*/, void* self) {
        ++static_cast<JackWatch*>(self)->cycles_;
        return 0;
    };
    jackFunction<void(void*, void (*)(void*), void*)>("jack_on_shutdown")(watch->client_, onShutdown, watch.get());
    jackFunction<int(void*, int (*)(std::uint32_t, void*), void*)>("jack_set_process_callback")(watch->client_, onCycle,
                                                                                                watch.get());
    if (jackFunction<int(void*)>("jack_activate")(watch->client_) != 0) return nullptr;
    return watch;
}

JackWatch::~JackWatch() {
    if (client_ != nullptr) jackFunction<int(void*)>("jack_client_close")(client_);
}

}  // namespace descant::devices
