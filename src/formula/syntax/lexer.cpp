#include "formula/syntax/lexer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.h"
#include "formula/syntax/functions.h"
#include "math/big_float.h"
#include "platform/text_encoding.h"

namespace descant::formula {
namespace {

using Kind = Token::Kind;

struct Spelling {
    std::string_view input;
    std::string_view canonical;  ///< The token's text, or empty for white space.
    Kind kind = Kind::Symbol;
};

/// Spellings are tried in order, so longer ones come first. Some are what word processors substitute in pasted text.
constexpr auto spellings = std::to_array<Spelling>({
    {"**", "^"},
    {"<=", "<="},
    {">=", ">="},
    {"==", "=="},
    {"!=", "!="},
    {"&&", "and", Kind::Name},
    {"[", "("},
    {"]", ")"},
    {"{", "("},
    {"}", ")"},
    {"\u2212", "-"},
    {"\uFF0D", "-"},
    {"\u2010", "-"},
    {"\u2011", "-"},
    {"\u2013", "-"},
    {"\u2014", "-"},
    {"\u00D7", "*"},
    {"\u00B7", "*"},
    {"\u22C5", "*"},
    {"\u2217", "*"},
    {"\u00F7", "/"},
    {"\u2264", "<="},
    {"\u2265", ">="},
    {"\u2260", "!="},
    {"\u03C0", "pi", Kind::Name},
    {"\u221A", "sqrt", Kind::Name},
    {"\u00BD", "0.5", Kind::Number},
    {"\u00BC", "0.25", Kind::Number},
    {"\u00BE", "0.75", Kind::Number},
    {" ", ""},
    {"\t", ""},
    {"\r", ""},
    {"\u00A0", ""},
    {"\u2009", ""},
    {"\u202F", ""},
    {"\u3000", ""},
    {"\u200B", ""},
    {"\uFEFF", ""},
});

constexpr std::array<std::string_view, 10> superscripts{"\u2070", "\u00B9", "\u00B2", "\u00B3", "\u2074",
                                                        "\u2075", "\u2076", "\u2077", "\u2078", "\u2079"};

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool isLetter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

class Lexer {
public:
    explicit Lexer(std::string_view text) : rest_(text) {}

    std::vector<Token> run() && {
        while (!rest_.empty()) next();
        tokens_.push_back({Kind::End, "", column_});
        return std::move(tokens_);
    }

private:
    [[nodiscard]] char peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }

    std::string_view take(std::size_t bytes) {
        const std::string_view taken = rest_.substr(0, bytes);
        rest_.remove_prefix(taken.size());
        column_ += static_cast<int>(std::ssize(taken) - std::ranges::count_if(taken, isUtf8Continuation));
        if (column_ > maxLength + 1) {
            throw SyntaxError(maxLength + 1,
                              fmt::format("a formula may have up to {} characters", withThousands(maxLength)));
        }
        return taken;
    }

    void next() {
        start_ = column_;
        if (isDigit(peek()) || (peek() == '.' && isDigit(peek(1)))) return number();
        if (isLetter(peek())) return name();
        if (superscript()) return;
        for (const auto& [input, canonical, kind] : spellings) {
            if (!rest_.starts_with(input)) continue;
            take(input.size());
            if (!canonical.empty()) add(kind, std::string(canonical));
            return;
        }
        std::size_t length = 1;
        while (length < 4 && isUtf8Continuation(peek(length))) ++length;
        const std::string_view letter = take(length);
        if (letter == "\n") {
            afterLineBreak_ = true;
        } else if (length == 1 && std::string_view("+-*/^()<>=,;?:|").find(letter) != std::string_view::npos) {
            add(Kind::Symbol, std::string(letter));
        } else {
            const auto first = static_cast<unsigned char>(letter.front());
            const std::string shown = first < 0x20 || first > 0xF4 ? "this character" : inQuotes(decodeText(letter));
            throw SyntaxError(start_, fmt::format("{} means nothing in a formula{}", shown,
                                                  letter == "%" ? "; for a remainder, write mod(a, b)" : ""));
        }
    }

    void number() {
        std::size_t length = 0;
        const auto digits = [&] {
            while (isDigit(peek(length))) ++length;
        };
        digits();
        const bool commasSeparate = !commaSeparates_.empty() && commaSeparates_.back();
        if (peek(length) == '.' || (peek(length) == ',' && isDigit(peek(length + 1)) && !commasSeparate)) {
            ++length;
            digits();
        }
        const std::size_t sign = peek(length + 1) == '+' || peek(length + 1) == '-' ? 1 : 0;
        if ((peek(length) == 'e' || peek(length) == 'E') && isDigit(peek(length + 1 + sign))) {
            length += 1 + sign;
            const std::size_t exponentAt = length;
            digits();
            if (length - exponentAt > 6) throw SyntaxError(start_, "this number's exponent may have up to 6 digits");
        }
        std::string text = lowerCase(replaceAll(take(length), ",", "."));
        if (floatExpFromText(text) > 1e300) throw SyntaxError(start_, "a number may be up to 1e300");
        add(Kind::Number, std::move(text));
    }

    void name() {
        std::size_t length = 0;
        while (isLetter(peek(length)) || isDigit(peek(length)) || peek(length) == '_') ++length;
        add(Kind::Name, lowerCase(take(length)));
    }

    bool superscript() {
        constexpr std::string_view minus = "\u207B";
        const bool negative = rest_.starts_with(minus);
        if (negative) take(minus.size());
        std::string digits;
        for (bool found = true; found;) {
            const auto* digit = std::ranges::find_if(superscripts, [&](auto each) { return rest_.starts_with(each); });
            found = digit != superscripts.end();
            if (found) digits += static_cast<char>('0' + (digit - superscripts.begin()));
            if (found) take(digit->size());
        }
        if (digits.empty() && !negative) return false;
        if (digits.empty() || digits.size() > 15) throw SyntaxError(start_, "this power needs from 1 to 15 digits");
        add(Kind::Symbol, "^");
        if (negative) add(Kind::Symbol, "-");
        add(Kind::Number, digits);
        return true;
    }

    void add(Kind kind, std::string text) {
        const Token last = tokens_.empty() ? Token{Kind::Symbol} : tokens_.back();
        const bool ended = last.kind != Kind::Symbol || last.is(")") || last.is("|");
        const bool begins = kind != Kind::Symbol || text == "(" || text == "|";
        if (std::exchange(afterLineBreak_, false) && commaSeparates_.empty() && ended && begins) {
            tokens_.push_back({Kind::Symbol, ";", start_});
        }
        if (text == "(") {
            const Function* function = findFunction(last.text);
            // In a bare pair such as (1,2), the comma more likely separates two numbers than marks a decimal.
            const bool isPair = function == nullptr && atNumberPair();
            commaSeparates_.push_back(last.is("if") || last.is("pow") || isPair ||
                                      (function != nullptr && function->arity > 1));
        }
        if (text == ")" && !commaSeparates_.empty()) commaSeparates_.pop_back();
        tokens_.push_back({kind, std::move(text), start_});
    }

    [[nodiscard]] bool atNumberPair() const {
        const std::size_t end = rest_.find_first_not_of("0123456789,.+- ");
        return end != std::string_view::npos && rest_[end] == ')';
    }

    std::string_view rest_;
    int column_ = 1;
    int start_ = 1;
    bool afterLineBreak_ = false;
    std::vector<bool> commaSeparates_;  ///< For each open bracket, true if commas separate arguments there.
    std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenise(std::string_view text) {
    return Lexer(text).run();
}

}  // namespace descant::formula
