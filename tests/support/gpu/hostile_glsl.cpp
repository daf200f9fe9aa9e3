#include "support/gpu/hostile_glsl.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>
#include <vector>

namespace descant::test {
namespace {

/// A token of GLSL. It keeps the white space and comments before it, so that line numbers stay as they were.
struct GlslToken {
    std::string space;
    std::string text;
};

constexpr std::string_view hostileBasics = R"(
bool hostileValue(float a) { return (floatBitsToUint(a) & 0x7F800000u) == 0x7F800000u; }
bool hostileValue(double a) { return (unpackDouble2x32(a).y & 0x7FF00000u) == 0x7FF00000u; }
float flushed(float a) { return (floatBitsToUint(a) & 0x7F800000u) == 0u ? 0.0 : a; }
double flushed(double a) { return (unpackDouble2x32(a).y & 0x7FF00000u) == 0u ? 0.0lf : a; }
bool hostileEqual(bool a, bool b) { return a == b; }
bool hostileUnequal(bool a, bool b) { return a != b; }
float hostile_pow(float a, float b) { return a < 0.0 || (a == 0.0 && b <= 0.0) ? 4e9 : pow(a, b); }
float hostile_log(float a) { return flushed(a) <= 0.0 ? 4e9 : log(a); }
float hostile_log2(float a) { return flushed(a) <= 0.0 ? 4e9 : log2(a); }
float hostile_atan(float a, float b) { return flushed(a) == 0.0 && flushed(b) == 0.0 ? 4e9 : atan(a, b); }
vec3 hostile_sqrt(vec3 a) { return mix(sqrt(a), vec3(4e9), lessThan(a, vec3(0.0))); }
)";

// In these patterns T is a scalar type, V a vector of N of them, NAME a function and OP its operator.
constexpr std::string_view hostileRealComparison =
    "bool NAME(T a, T b) { return (flushed(a) OP flushed(b)) != (hostileValue(a) || hostileValue(b)); }\n";
constexpr std::string_view plainComparison = "bool NAME(T a, T b) { return a OP b; }\n";
constexpr std::string_view hostileScalars = R"(
T hostile_min(T a, T b) { return hostileLess(b, a) ? b : a; }
T hostile_max(T a, T b) { return hostileLess(a, b) ? b : a; }
T hostile_clamp(T a, T low, T high) { return hostile_min(hostile_max(a, low), high); }
)";
constexpr std::string_view hostileRoot = "T hostile_sqrt(T a) { return a < 0.0 ? T(4e9) : sqrt(a); }\n";
constexpr std::string_view hostileVectors = R"(
V hostile_min(V a, V b) { for (int at = 0; at < N; ++at) a[at] = hostile_min(a[at], b[at]); return a; }
V hostile_max(V a, V b) { for (int at = 0; at < N; ++at) a[at] = hostile_max(a[at], b[at]); return a; }
V hostile_min(V a, T b) { return hostile_min(a, V(b)); }
V hostile_max(V a, T b) { return hostile_max(a, V(b)); }
V hostile_clamp(V a, V low, V high) { return hostile_min(hostile_max(a, low), high); }
V hostile_clamp(V a, T low, T high) { return hostile_clamp(a, V(low), V(high)); }
)";
constexpr std::string_view hostilePairs = R"(
bool hostileEqual(V a, V b) { return hostileEqual(a.x, b.x) && hostileEqual(a.y, b.y); }
bvec2 hostile_lessThan(V a, V b) { return bvec2(hostileLess(a.x, b.x), hostileLess(a.y, b.y)); }
bvec2 hostile_greaterThanEqual(V a, V b) { return bvec2(hostileAtLeast(a.x, b.x), hostileAtLeast(a.y, b.y)); }
)";

const std::map<std::string, std::string> hostileComparisons{{"<", "hostileLess"},    {"<=", "hostileAtMost"},
                                                            {">", "hostileGreater"}, {">=", "hostileAtLeast"},
                                                            {"==", "hostileEqual"},  {"!=", "hostileUnequal"}};
const std::set<std::string> hostileBuiltIns{"min",  "max",  "clamp", "pow",      "log",
                                            "log2", "sqrt", "atan",  "lessThan", "greaterThanEqual"};
const std::set<std::string> poisonedTypes{"float", "double", "int",        "uint",  "vec2", "vec3",
                                          "vec4",  "mat3",   "dvec2",      "ivec2", "real", "complex",
                                          "real2", "real3",  "realMatrix", "real4"};
/// These bind less tightly than a comparison, or end an expression.
const std::set<std::string> operandEnds{";",  ",",  "?",  ":",  "&&", "||", "^^", "&", "|",      "^",    "=", "+=",
                                        "-=", "*=", "/=", "|=", "&=", "^=", "{",  "}", "return", "else", "do"};

bool isWordCharacter(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '.';
}

/// Returns the length of the token that `text` begins with. A preprocessor line counts as one token.
std::size_t tokenLength(std::string_view text) {
    if (text.front() == '#') return std::min(text.find('\n'), text.size());
    if (isWordCharacter(text.front()))
        return static_cast<std::size_t>(std::ranges::find_if_not(text, isWordCharacter) - text.begin());
    const std::set<std::string_view> pairs{"<=", ">=", "==", "!=", "&&", "||", "^^", "<<", ">>",
                                           "+=", "-=", "*=", "/=", "|=", "&=", "^=", "++", "--"};
    return pairs.contains(text.substr(0, 2)) ? 2 : 1;
}

std::vector<GlslToken> glslTokens(std::string_view text) {
    std::vector<GlslToken> tokens(1);
    while (!text.empty()) {
        const bool isComment = text.starts_with("//");
        const bool isSpace = isComment || std::isspace(static_cast<unsigned char>(text.front())) != 0;
        const std::size_t length = isComment ? std::min(text.find('\n'), text.size()) : tokenLength(text);
        (isSpace ? tokens.back().space : tokens.back().text) += text.substr(0, length);
        if (!isSpace) tokens.emplace_back();
        text.remove_prefix(length);
    }
    return tokens;
}

std::string filledPattern(std::string_view pattern, const std::map<std::string, std::string>& words) {
    std::string text;
    for (const auto& [space, token] : glslTokens(pattern))
        text += space + (words.contains(token) ? words.at(token) : token);
    return text;
}

/// Returns the GLSL definitions of the functions that rewritten code calls.
std::string hostilePrelude() {
    std::string text(hostileBasics);
    for (const std::string type : {"float", "double", "int", "uint"}) {
        const bool isReal = type == "float" || type == "double";
        for (const auto& [sign, name] : hostileComparisons) {
            text += filledPattern(isReal ? hostileRealComparison : plainComparison,
                                  {{"T", type}, {"NAME", name}, {"OP", sign}});
        }
        text += filledPattern(hostileScalars, {{"T", type}});
        if (isReal) text += filledPattern(hostileRoot, {{"T", type}});
        const std::string vector = type == "float" ? "vec" : type.substr(0, 1) + "vec";
        text += filledPattern(hostilePairs, {{"V", vector + "2"}});
        for (const char* length : {"2", "3", "4"})
            text += filledPattern(hostileVectors, {{"T", type}, {"V", vector + length}, {"N", length}});
    }
    return text + "#define isnan(a) false\n#define isinf(a) false\n";
}

/// Gives a large arbitrary value to each variable that has no initialiser. Members of structs and blocks, and a
/// shader's inputs and outputs, cannot have an initialiser, so they are left alone.
void poisonVariables(std::vector<GlslToken>& tokens) {
    const std::set<std::string> beforeStatement{";", "{", "}", ":"};
    bool inMembers = false;
    for (std::size_t at = 1; at + 2 < tokens.size(); ++at) {
        const std::string& before = tokens[at - 1].text;
        if (tokens[at].text == "{") inMembers = isWordCharacter(before.front()) && !operandEnds.contains(before);
        if (tokens[at].text == "}") inMembers = false;
        const bool startsStatement = beforeStatement.contains(before) || before.front() == '#';
        if (inMembers || !startsStatement || !poisonedTypes.contains(tokens[at].text)) continue;
        for (std::size_t name = at + 1; tokens[name + 1].text == "," || tokens[name + 1].text == ";"; name += 2) {
            tokens[name].text += " = " + tokens[at].text + "(1234567890)";
            if (tokens[name + 1].text == ";") break;
        }
    }
}

std::string hostileCode(std::string_view code);

std::string hostileDirective(const std::string& line) {
    const std::size_t body = line.starts_with("#define ") ? line.find(' ', 8) : std::string::npos;
    return body == std::string::npos ? line : line.substr(0, body) + hostileCode(line.substr(body));
}

/// Rewrites tokens from `at` up to the bracket that closes them, or the end, and leaves `at` there.
std::string hostileGroup(const std::vector<GlslToken>& tokens, std::size_t& at) {
    std::string done;
    // The text since the start of the present operand, and the comparison that waits for its right operand.
    std::string operand;
    std::string comparison;
    const auto closeComparison = [&] {
        if (!comparison.empty()) operand.insert(0, comparison).append(")");
        comparison.clear();
    };
    for (; at < tokens.size() && tokens[at].text != ")" && tokens[at].text != "]"; ++at) {
        const auto& [space, text] = tokens[at];
        if (hostileComparisons.contains(text)) {
            closeComparison();
            comparison = " " + hostileComparisons.at(text);
            comparison.append("(").append(operand).append(space).append(",");
            operand.clear();
        } else if (operandEnds.contains(text) || text.starts_with('#')) {
            closeComparison();
            done.append(operand).append(space).append(hostileDirective(text));
            operand.clear();
        } else if (text == "(" || text == "[") {
            operand.append(space).append(text).append(hostileGroup(tokens, ++at));
            operand += tokens[at].space + tokens[at].text;
        } else {
            const bool isCall = hostileBuiltIns.contains(text) && tokens[at + 1].text == "(";
            operand.append(space).append(isCall ? "hostile_" : "").append(text);
        }
    }
    closeComparison();
    return done + operand;
}

std::string hostileCode(std::string_view code) {
    std::vector<GlslToken> tokens = glslTokens(code);
    poisonVariables(tokens);
    std::size_t at = 0;
    return hostileGroup(tokens, at);
}

}  // namespace

std::string withHostileArithmetic(std::string_view source) {
    static const std::string prelude = hostilePrelude();
    const std::size_t afterVersion = source.find('\n') + 1;
    return std::string(source.substr(0, afterVersion)) + prelude + hostileCode(source.substr(afterVersion));
}

}  // namespace descant::test
