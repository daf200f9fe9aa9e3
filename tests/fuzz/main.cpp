// The entry points of libFuzzer. scripts/fuzz builds and runs this.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <span>

#include "base/error.h"
#include "platform/files.h"
#include "support/program/program_readers.h"

namespace {

descant::test::Reader chosenReader;

}  // namespace

/// Selects the reader that has the corpus folder's name, and writes its samples into that folder. Without a folder, it
/// prints the readers' names.
// NOLINTNEXTLINE(readability-identifier-naming,readability-non-const-parameter)
extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
    const std::span arguments(*words, static_cast<std::size_t>(*count));
    const descant::Path corpus = arguments.size() > 1 ? arguments[1] : "";
    for (const descant::test::Reader& reader : descant::test::programReaders()) {
        if (corpus.empty()) fmt::print("{}\n", reader.name);
        if (reader.name == corpus.filename()) chosenReader = reader;
    }
    if (!chosenReader.read) std::exit(corpus.empty() ? 0 : 2);  // NOLINT(concurrency-mt-unsafe)
    for (int number = 0; const std::string& sample : chosenReader.samples)
        descant::writeFile(corpus / fmt::format("sample-{}", ++number), sample);
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    try {
        chosenReader.read({reinterpret_cast<const char*>(bytes), size});
    } catch (const descant::InputError&) {  // NOLINT(bugprone-empty-catch): a refusal is a right answer
    }
    return 0;
}
