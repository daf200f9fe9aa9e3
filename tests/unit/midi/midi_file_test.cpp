#include <random>

#include "fixtures/midi_file.h"
#include "support/catch.h"
#include "support/seeded.h"

namespace descant::test {
namespace {

using namespace music;

using namespace std::string_literals;

MidiSequence sequenceOf(const std::string& bytes) {
    return MidiSequence::of(MidiFile::read(bytes));
}

}  // namespace

TEST_CASE("midi file: running status, tempo changes, time code, format 2 and wrappers are read") {
    // A beat, a meta event and a system-exclusive one, then a note-off and a note in running status.
    const std::string notes = "\0\x90\x3C\x40\x60\xFF\x7A\1x\0\xF0\2\1\xF7\0\x3C\0\0\x3E\x40\x60\x80\x3E\0"s;
    const std::string slower = "\x60\xFF\x51\3\x0F\x42\x40"s;
    const MidiSequence plain = sequenceOf(fileOf(0, "\0\x60"s, {notes}));
    REQUIRE(plain.messages.size() == 4);
    CHECK(plain.messages[1].message.endsNote());
    CHECK(plain.messages[2].seconds == Approx(0.5));
    CHECK(plain.seconds == Approx(1));
    CHECK(sequenceOf(fileOf(1, "\0\x60"s, {slower, "", notes})).seconds == Approx(1.5));
    CHECK(sequenceOf(fileOf(2, "\0\x60"s, {notes, notes})).seconds == Approx(2));
    CHECK(sequenceOf(fileOf(1, "\xE7\x28"s, {slower, notes})).seconds == Approx(0.192));
    std::string odd = fileOf(0, "\0\x60"s, {notes});
    odd.insert(14, "Junk\0\0\0\2hi"s);
    CHECK(
        sequenceOf("RIFF\0\0\0\0RMIDnote\1\0\0\0x\0data"s + static_cast<char>(odd.size()) + "\0\0\0"s + odd).seconds ==
        Approx(1));
}

TEST_CASE("midi file: every note that damage has left is read, and the damage is named") {
    const std::string good = twoScales();
    const std::size_t second = good.find("MTrk", 15);
    const std::size_t third = good.rfind("MTrk");
    const auto edited = [&](std::size_t at, std::size_t removed, const std::string& added) {
        return std::string(good).replace(at, removed, added);
    };
    const auto [bytes, fault] = GENERATE_COPY(table<std::string, std::string>({
        {edited(second + 11, 1, "\xFF"), "track 2 has values over 127"},
        {edited(second + 15, 1, "\x80"), "track 2 has values over 127"},
        {edited(second + 14, 1, "\xBC"), "track 2 has values over 127"},
        {edited(11, 1, "\2"), "promises 2 tracks, and it has 3"},
        {edited(11, 1, "\4"), "promises 4 tracks, and it has 3"},
        {edited(11, 1, "\0"s), "promises 0 tracks"},
        {edited(9, 1, "\7"), "format 7"},
        {edited(7, 1, "\0"s), "header has a wrong length"},
        {edited(12, 2, "\0\0"s), "0 ticks"},
        {edited(0, 4, "Mthd"), "header has a wrong name"},
        {std::string(128, '\0') + good, "before its header"},
        {edited(third + 6, 1, "\1"), "track 3 has a wrong length"},
        {edited(third + 7, 1, "\x20"), "track 3 has a wrong length"},
        {edited(second + 7, 1, "\0"s), "track 2 has a wrong length"},
        {edited(second + 7, 1, "\x53"), "track 2 has a wrong length"},
        {edited(second + 7, 1, {static_cast<char>(good.size() - second - 8)}), "track 2 has a wrong length"},
        {edited(second + 4, 4, "\xFF\xFF\xFF\xFF"), "track 2 has a wrong length"},
        {edited(second, 4, "MTr?"), "track 2 has a wrong name"},
        {edited(third, 0, "\0\0\0"s), "stray bytes stand before track 3"},
        {good.substr(0, good.size() - 1), "track 3 is cut short"},
        {edited(third + 8, 4, "\0\xF8\0\xFE"s), "do not belong"},
        {edited(third + 8, 4, "\0\x3C\x40\0"s), "make no event"},
        {edited(third + 8, 4, "\0\xFF\1\x7F"s), "make no event"},
        {edited(third + 8, 4, "\0\xFF\x2F\0"s), "notes after its end"},
    }));
    CAPTURE(fault);
    const MidiFile file = MidiFile::read(bytes);
    CHECK_THAT(file.describeRepairs(), Contains(fault) && Contains("16 notes"));
    const MidiSequence sequence = MidiSequence::of(file);
    CHECK(sequence.seconds == Approx(4));
    REQUIRE(sequence.notes.size() == 16);
    for (const TimedNote& note : sequence.notes) CHECK(note.key == 60 + std::lround(2 * note.start));
    CHECK(MidiFile::read(file.bytes()).repairs.empty());
}

TEST_CASE("midi file: padding and other kinds of chunk are no damage, and what has no tracks is refused") {
    for (const std::string& more :
         {""s, "\x1A\x1A\x1A"s, std::string(100, '\0'), "XFKM\0\0\0\4\0\xFF\x2F\0"s, twoScales()}) {
        const MidiFile file = MidiFile::read(twoScales() + more);
        CHECK(file.repairs.empty());
        CHECK(file.bytes() == twoScales());
    }
    CHECK_THROWS_WITH(MidiFile::read("hello"), Contains("not a MIDI file"));
    CHECK_THROWS_WITH(MidiFile::read(twoScales().substr(0, 10)), Contains("cut short"));
    CHECK_THROWS_WITH(MidiFile::read(twoScales().substr(0, 18)), Contains("no tracks"));
}

TEST_CASE("midi file: a wrong byte after the header never costs another track its notes") {
    const std::string good = twoScales();
    std::mt19937 random = seededRandom(2);
    for (int round = 0; round < 3000; ++round) {
        std::string bytes = good;
        const std::size_t at = 14 + random() % (good.size() - 14);
        bytes[at] = static_cast<char>(random());
        CAPTURE(at, static_cast<int>(bytes[at]));
        const MidiSequence sequence = sequenceOf(bytes);
        REQUIRE(std::isfinite(sequence.seconds));
        REQUIRE(sequence.notes.size() >= 8);
    }
}

}  // namespace descant::test
