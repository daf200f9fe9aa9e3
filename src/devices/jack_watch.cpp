#include "devices/jack_watch.h"

#include "platform/system.h"

namespace descant::devices {

std::unique_ptr<JackWatch> JackWatch::open() {
    constexpr int noStartServer = 1;
    // RtMidi has loaded the JACK library, unless it was built without JACK.
    auto* const openClient = findLoadedFunction<void*(const char*, int, int*, ...)>("jack_client_open");
    if (openClient == nullptr) return nullptr;
    std::unique_ptr<JackWatch> watch(new JackWatch);
    watch->client_ = openClient("Descant watch", noStartServer, nullptr);
    if (watch->client_ == nullptr) return nullptr;

    const auto onShutdown = [](void* self) { static_cast<JackWatch*>(self)->lost_ = true; };
    const auto onCycle = [](std::uint32_t /*frames*/, void* self) {
        ++static_cast<JackWatch*>(self)->cycles_;
        return 0;
    };
    findLoadedFunction<void(void*, void (*)(void*), void*)>("jack_on_shutdown")(watch->client_, onShutdown,
                                                                                watch.get());
    findLoadedFunction<int(void*, int (*)(std::uint32_t, void*), void*)>("jack_set_process_callback")(
        watch->client_, onCycle, watch.get());
    if (findLoadedFunction<int(void*)>("jack_activate")(watch->client_) != 0) return nullptr;
    return watch;
}

JackWatch::~JackWatch() {
    if (client_ != nullptr) findLoadedFunction<int(void*)>("jack_client_close")(client_);
}

}  // namespace descant::devices
