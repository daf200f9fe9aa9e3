#include "import/importers.h"
#include "support/catch.h"
#include "support/process.h"
#include "support/readers.h"

namespace descant::test {

TEST_CASE("importers: each is the first in the list to accept its own samples") {
    const TempFolder folder;
    const Path path = folder / "sample";
    const std::vector<Reader> readers = allReaders();
    for (const Importer& importer : allImporters()) {
        if (!importer.read) continue;
        REQUIRE(std::ranges::count(readers, importer.name, &Reader::name) == 1);
        for (const std::string& sample : std::ranges::find(readers, importer.name, &Reader::name)->samples) {
            writeFile(path, sample);
            ImportInput input(path, [&] { return sample; }, {});
            const auto first =
                std::ranges::find_if(allImporters(), [&](const Importer& each) { return each.probe(input); });
            REQUIRE(first != allImporters().end());
            CHECK(first->name == importer.name);
        }
    }
}

TEST_CASE("importers: the file dialog offers every format, and media are known by name or by contents") {
    for (const char* name : {"a.toml", "a.PNG", "a.kfr", "a.kfp", "a.xpf", "a.xaf", "a.ifs", "a.l", "a.par", "a.map",
                             "a.ugr", "a.ggr", "a.gpl"}) {
        CHECK(hasAnyExtension(name, openableExtensions()));
        CHECK(kindOfFile(name) == Importer::Kind::Scene);
    }
    using enum Importer::Kind;
    for (const auto& [name, kind] :
         {std::pair{"a.sf3", SoundFont}, {"a.kbm", Tuning}, {"a.kar", Tune}, {"a.flac", Recording}}) {
        CHECK(hasAnyExtension(name, openableExtensions()));
        CHECK(kindOfFile(name) == kind);
    }
    CHECK_FALSE(hasAnyExtension("a.txt", openableExtensions()));
    const TempFolder folder;
    writeFile(folder / "tune", "MFile 0 1 24\nMTrk\nTrkEnd\n");
    CHECK(kindOfFile(folder / "tune") == Tune);
    writeFile(folder / "sound", "RIFF....WAVEfmt ");
    CHECK(kindOfFile(folder / "sound") == Recording);
}

}  // namespace descant::test
