#include <random>

#include "platform/text_encoding.h"
#include "support/catch.h"
#include "support/process.h"

namespace descant::test {
namespace {

using namespace std::string_literals;

}  // namespace

TEST_CASE("files: text in a Windows code page is read as it was written") {
    const auto [page, words] = GENERATE(table<std::string, std::string>({
        {"CP1252", "„Größere Öffnung“ – déjà vu, à côté"},
        {"CP1252", "Perché è così, più giù non si può"},
        {"CP1252", "Søren's crème at the café, z³ + c"},
        {"CP1252", "Visões do vórtice: é só um círculo mágico"},
        {"CP1252", "Það er ný mynd, þétt og mjög góð"},
        {"CP1250", "„Údolí mořských koníků“ – hluboké přiblížení, šťastně"},
        {"CP1250", "Dolina koników morskich, głębokie zbliżenie, 45°"},
        {"CP1250", "A csikóhalak völgye, gyönyörű és mély, erős nagyítás"},
        {"CP1250", "Valea căluţilor de mare, adâncă şi încântătoare"},
        {"CP1254", "Denizatı vadisi çok güzel, değişik bir görüntü"},
        {"CP1257", "Jūrų arkliukų slėnis, gražus ir įdomus"},
        {"CP1251", "Долина морских коньков, глубокое погружение"},
        {"CP1253", "Η κοιλάδα των ιππόκαμπων είναι πολύ βαθιά και όμορφη"},
        {"CP932", "タツノオトシゴの谷をのぞいてみましょう。表示"},
        {"CP936", "海马谷是一个很深的地方，我们可以在这里看到美丽的图案"},
        {"CP949", "해마 계곡은 아주 깊고 아름다운 곳입니다"},
    }));
    const TempFolder folder;
    const std::string text = "description = \"" + words + "\"\n[view]\nx = -0.75\n";
    writeFile(folder / "text", text);
    CHECK(decodeText(Process({"iconv", "-f", "UTF-8", "-t", page, folder / "text"}).wait().out) == text);
}

}  // namespace descant::test
