#include "support/catch.h"
#include "support/pictures.h"

namespace descant::test {

TEST_CASE("release: an installation has the program, its man page and its completion") {
    const TempFolder prefix;
    const std::string build = Path(DESCANT_PROGRAM).parent_path();
    REQUIRE(Process({"cmake", "--install", build, "--prefix", prefix.path()}).wait().status == 0);
    CHECK_THAT(Process({"zcat", prefix / "share/man/man1/descant.1.gz"}).wait().out, Contains(".SS render"));
    const auto completions = [&](const std::string& word, const std::string& before) {
        const char* script =
            R"(source "$1"; COMP_WORDS=(descant render "$4" "$3"); COMP_CWORD=3; _descant "$2" "$3" "$4"; echo "${COMPREPLY[@]}")";
        return Process({"bash", "-c", script, "", prefix / "share/bash-completion/completions/descant",
                        prefix / "bin/descant", word, before})
            .wait()
            .out;
    };
    CHECK(completions("--pal", "julia") == "--palette\n");
    CHECK(completions("g", "--engine") == "gpu\n");
    CHECK(completions("view.rad", "--set") == "view.radius=\n");
    CHECK(completions("barnsley-f", "render") == "barnsley-fern\n");
}

}  // namespace descant::test
