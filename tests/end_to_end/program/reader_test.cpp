#include "base/error.h"
#include "math/random.h"
#include "support/catch.h"
#include "support/program/program_readers.h"

namespace descant::test {
namespace {

std::string damaged(std::string bytes, Random& random) {
    constexpr std::array<std::string_view, 10> odd{"99999999999999999999", "-1", "1e308", "nan", "\"", "\n", "[", "(",
                                                   "\xff\xff\xff\x7f",     "0"};
    for (auto changes = 1 + random.bits() % 3; changes > 0 && !bytes.empty(); --changes) {
        const std::size_t at = random.bits() % bytes.size();
        switch (random.bits() % 6) {
            case 0: bytes.erase(at, 1 + random.bits() % 8); break;
            case 1: bytes.insert(at, odd.at(random.bits() % odd.size())); break;
            case 2: bytes.insert(at, bytes.substr(random.bits() % bytes.size(), random.bits() % 24)); break;
            case 3: bytes[at] = bytes[random.bits() % bytes.size()]; break;
            case 4: ++bytes[at]; break;
            default: bytes[at] = static_cast<char>(random.bits());
        }
    }
    return bytes;
}

}  // namespace

TEST_CASE("readers: damaged input is read or refused, and nothing else") {
    for (const Reader& reader : programReaders()) {
        CAPTURE(reader.name);
        for (const std::string& sample : reader.samples) CHECK_NOTHROW(reader.read(sample));
        int refused = 0;
        for (std::uint64_t round = 0; round < 1500; ++round) {
            Random random(round, 0);
            try {
                reader.read(damaged(reader.samples[round % reader.samples.size()], random));
            } catch (const InputError&) {
                ++refused;
            } catch (const std::exception& fault) {
                FAIL("round " << round << ": " << fault.what());
            }
        }
        CHECK(refused > 0);
        CHECK(refused < 1500);
    }
}

}  // namespace descant::test
