#include "base/error.h"
#include "platform/text_encoding.h"
#include "support/catch.h"
#include "support/process.h"

namespace descant::test {

using namespace std::string_literals;

TEST_CASE("files: text is decoded whatever its encoding and line ends") {
    CHECK(decodeText("\xEF\xBB\xBF\xC3\xAB\r\nx\ry") == "\u00EB\nx\ny");
    CHECK(decodeText("\xFF\xFE\xEB\0\r\0\n\0"s) == "\u00EB\n");
    CHECK(decodeText("\0x\0\xEB"s) == "x\u00EB");
    CHECK(decodeText("\x93\xEB\x94") == "\u201C\u00EB\u201D");
    CHECK(decodeText("\xFF\xFE\0\0\xEB\0\0\0"s) == "\u00EB");
    CHECK(decodeText("\xEF\xBB\xBFx\xEB") == "x\u00EB");
    CHECK_THROWS_AS(decodeText("ab\0\0cd"s), InputError);
}

TEST_CASE("files: a file is replaced whole or not at all") {
    const TempFolder folder;
    const Path path = folder / "new/folder/file";
    writeFile(path, "old");
    {
        AtomicFile abandoned(path);
        abandoned.write("half");
    }
    CHECK(readFile(path) == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(path.parent_path()), {}) == 1);

    create_symlink(path, Path(folder / "link"));
    writeFile(folder / "link", "new");
    CHECK(readFile(path) == "new");
    CHECK_THROWS_AS(writeFile(folder.path(), "x"), InputError);
}

}  // namespace descant::test
