#include "platform/system.h"

#include <dlfcn.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>

#include "base/text.h"

namespace descant {

int ownProcessId() {
    return getpid();
}

bool isStandardErrorATerminal() {
    return isatty(STDERR_FILENO) != 0;
}

std::string processorName() {
    std::ifstream cpuInfo("/proc/cpuinfo");
    for (std::string line; std::getline(cpuInfo, line);) {
        if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
    }
    return "unknown";
}

std::size_t physicalMemory() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

std::tm localTimeOf(std::time_t seconds) {
    std::tm local{};
    localtime_r(&seconds, &local);
    return local;
}

void setEnvironmentVariable(const std::string& name, const std::string& value) {
    setenv(name.c_str(), value.c_str(), 1);
}

void* findLoadedSymbol(const char* name) {
    return dlsym(RTLD_DEFAULT, name);
}

}  // namespace descant
