#include "support/catch.h"
#include "support/program/exports.h"

namespace descant::test {

// These are stand-ins for the package managers, so this checks the scripts and their table, and not the names in it.
TEST_CASE("packages: dnf and pacman are asked for what is missing, under their own names") {
    const TempFolder folder;
    const auto [manager, asked, notAsked] = GENERATE(table<std::string, std::string, std::string>({
        {"dnf", "install -y gcc-c++ ninja-build ", "libimgui-dev jackd2 midicsv"},
        {"pacman", "-S --needed gcc ninja ", "libimgui-dev libkissfft-dev jackd2 midicsv"},
    }));
    scriptFile(folder, "rpm", R"([ "$4" = cmake ])");
    scriptFile(folder, "sudo", R"(exec "$@")");
    scriptFile(folder, manager, R"(if [ "$1" = --deptest ]; then [ "$2" = cmake ]; else echo "asked: $*"; fi)");
    for (const char* program : {"env", "dirname", "getconf"})
        create_symlink(Path("/usr/bin") / program, folder / program);
    const Outcome outcome =
        Process({"/bin/bash", "-euo", "pipefail", "-c", R"(source "$0" && install_missing "${test_packages[@]}")",
                 std::string(DESCANT_ROOT) + "/scripts/common.sh"},
                {"PATH=" + folder.path().string()})
            .wait();
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, Contains("asked: " + asked) && Contains("Debian's " + notAsked + ";") && !Contains(" + ") &&
                                !Contains(" cmake "));
}

}  // namespace descant::test
