#include "platform/text_encoding.h"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <memory>
#include <optional>

#include "base/error.h"
#include "base/text.h"

namespace descant {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string input(bytes);
    std::string output(3 * input.size(), '\0');
    char* from = input.data();
    char* to = output.data();
    std::size_t inputLeft = input.size();
    std::size_t outputLeft = output.size();
    iconv(converter, &from, &inputLeft, &to, &outputLeft);
    iconv(converter, nullptr, nullptr, &to, &outputLeft);  // Flushes a letter held back for a possible accent.
    iconv_close(converter);
    if (inputLeft != 0) return std::nullopt;
    output.resize(output.size() - outputLeft);
    return output;
}

/// True if a run of non-ASCII bytes has four different values. That suggests a non-Latin script, because Latin text has
/// only one or two accents or quotes in a row.
bool hasWordBeyondAscii(std::string_view bytes) {
    std::bitset<256> run;
    for (const char byte : bytes) {
        const auto code = static_cast<unsigned char>(byte);
        code < 0x80 ? run.reset() : run.set(code);
        if (code >= 0x80 && run.count() >= 4) return true;
    }
    return false;
}

std::optional<std::string> fromDetectedCodePage(std::string_view bytes) {
    constexpr std::size_t sampleBytes = 1 << 18;
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    const std::string_view start = bytes.substr(0, sampleBytes);
    uchardet_handle_data(detector.get(), start.data(), start.size());
    uchardet_data_end(detector.get());
    std::string codePage = uchardet_get_charset(detector.get());
    // Use the Windows variants of these encodings. Plain Shift JIS has no backslash.
    for (const auto& [detected, windowsVariant] : {std::pair{"SHIFT_JIS", "CP932"}, {"MAC-CYRILLIC", "CP1251"}}) {
        if (codePage == detected) codePage = windowsVariant;
    }
    return codePage.empty() ? std::nullopt : toUtf8(bytes, codePage.c_str());
}

struct Alphabet {
    const char* codePage;
    std::string_view letters;  ///< The language's non-ASCII letters, in UTF-8.
};

/// The first match wins. Western alphabets that could be mistaken for the others therefore come first.
constexpr auto alphabets = std::to_array<Alphabet>({
    {"WINDOWS-1252", "àèéìíòóùúÀÈÉÌÍÒÓÙÚ"},                  // Italian
    {"WINDOWS-1252", "áàâãçéêíóôõúüÁÀÂÃÇÉÊÍÓÔÕÚÜ"},          // Portuguese
    {"WINDOWS-1252", "áðéíóúýþæöøÁÐÉÍÓÚÝÞÆÖØ"},              // Icelandic and Faroese
    {"WINDOWS-1252", "æøåéèêóòôÆØÅÉÈÊÓÒÔ"},                  // Norwegian
    {"WINDOWS-1252", "àâæçéèêëîïôœùûüÿÀÂÆÇÉÈÊËÎÏÔŒÙÛÜŸ"},    // French
    {"WINDOWS-1250", "áčďéěíňóřšťúůýžÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ"},      // Czech
    {"WINDOWS-1250", "áäčďéíĺľňóôŕšťúýžÁÄČĎÉÍĹĽŇÓÔŔŠŤÚÝŽ"},  // Slovak
    {"WINDOWS-1250", "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ"},                  // Polish
    {"WINDOWS-1250", "áéíóöőúüűÁÉÍÓÖŐÚÜŰ"},                  // Hungarian
    {"WINDOWS-1250", "čćđšžČĆĐŠŽ"},                          // Croatian and Slovene
    {"WINDOWS-1250", "ăâîşţĂÂÎŞŢ"},                          // Romanian
    {"WINDOWS-1254", "âçğıîöşûüÂÇĞÎÖŞÛÜİ"},                  // Turkish
    {"WINDOWS-1257", "ąčęėįšųūžĄČĘĖĮŠŲŪŽ"},                  // Lithuanian
    {"WINDOWS-1257", "āčēģīķļņšūžĀČĒĢĪĶĻŅŠŪŽ"},              // Latvian
});

/// Finds the code page in which all of the text's accented letters belong to one language, which uchardet cannot do
/// from a line or two. With few accents it assumes Windows-1252, since Western text mixes names from many languages.
const char* latinCodePageOf(std::string_view bytes) {
    constexpr std::size_t minAccents = 4;
    constexpr std::string_view commonSymbols =
        "\x80\x82\x84\x85\x91\x92\x93\x94\x95\x96\x97\x99\xA0\xA7\xA9\xAB\xAE\xB0\xB1\xB5\xB7\xBB\xD7\xF7";
    std::string accents;
    for (const char byte : bytes) {
        if (static_cast<unsigned char>(byte) >= 0x80 && accents.find(byte) == std::string::npos &&
            commonSymbols.find(byte) == std::string_view::npos)
            accents += byte;
    }
    const auto* const found = std::ranges::find_if(alphabets, [&](const Alphabet& alphabet) {
        return accents.size() >= minAccents && std::ranges::all_of(accents, [&](const char& byte) {
                   const auto letter = toUtf8({&byte, 1}, alphabet.codePage);
                   return letter && alphabet.letters.find(*letter) != std::string_view::npos;
               });
    });
    return found == alphabets.end() ? "WINDOWS-1252" : found->codePage;
}

std::optional<std::string> fromCodePage(std::string_view bytes) {
    if (!hasWordBeyondAscii(bytes)) {
        if (auto latin = toUtf8(bytes, latinCodePageOf(bytes))) return latin;
    }
    if (auto other = fromDetectedCodePage(bytes)) return other;
    const auto western = toUtf8(bytes, "WINDOWS-1252");
    return western ? western : toUtf8(bytes, "ISO-8859-1");
}

std::optional<std::string> guessAndConvert(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return toUtf8(bytes, "UTF-32LE");
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return toUtf8(bytes, "UTF-32BE");
    const bool hasTwoBytes = bytes.size() >= 2;
    if (bytes.starts_with("\xFF\xFE") || (hasTwoBytes && bytes[0] != 0 && bytes[1] == 0))
        return toUtf8(bytes, "UTF-16LE");
    if (bytes.starts_with("\xFE\xFF") || (hasTwoBytes && bytes[0] == 0 && bytes[1] != 0))
        return toUtf8(bytes, "UTF-16BE");
    // An editor that does not know UTF-8 keeps the byte order mark, so the mark does not prove the encoding.
    if (bytes.starts_with("\uFEFF")) bytes.remove_prefix(3);
    const auto text = toUtf8(bytes, "UTF-8");
    return text ? text : fromCodePage(bytes);
}

}  // namespace

std::string decodeText(std::string_view bytes) {
    const auto text = guessAndConvert(bytes);
    if (!text || text->find('\0') != std::string::npos) throw InputError("this is not a text file");
    std::string_view body = *text;
    while (body.starts_with("\uFEFF")) body.remove_prefix(3);
    body = body.substr(0, body.find('\x1A'));  // DOS ends a file with Ctrl-Z.
    return replaceAll(replaceAll(body, "\r\n", "\n"), "\r", "\n");
}

}  // namespace descant
