#pragma once

#include <ctime>
#include <string>

/// Facts about this process and its machine, for which standard C++ has no portable call.
namespace descant {

int ownProcessId();
bool isStandardErrorATerminal();
std::string processorName();   ///< The CPU's model name, or "unknown".
std::size_t physicalMemory();  ///< The machine's memory, in bytes.
/// Converts a time to the user's time zone. Any thread may call this.
std::tm localTimeOf(std::time_t seconds);

/// Sets a variable for this process and its children. Call it before any other thread starts.
void setEnvironmentVariable(const std::string& name, const std::string& value);

/// The address of a function in any shared library that the process has loaded, or null.
void* findLoadedSymbol(const char* name);

template <class Function>
Function* findLoadedFunction(const char* name) {
    return reinterpret_cast<Function*>(findLoadedSymbol(name));
}

}  // namespace descant
