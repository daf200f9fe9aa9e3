#include "import/fractint/lsystem.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "families/curves/family.h"
#include "families/curves/instance_graph.h"
#include "families/curves/lsystem.h"
#include "families/curves/parameters.h"
#include "math/decimal.h"
#include "scene/types/exact.h"

namespace descant {
namespace {

constexpr std::string_view fractintCommands = "+-/\\@|!c<>[]";
constexpr std::string_view numberedCommands = "/\\@c<>";

/// Fractint's files give no order, so the highest one with at most about this many lines is chosen.
constexpr double targetLines = 15'000;
constexpr int maxDefaultOrder = 32;

bool isIn(char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
}

struct Statement {
    std::string word;
    std::string text;
    bool hasMore = false;  ///< True if text follows a blank, where Fractint stops reading.

    static Statement of(std::string_view line) {
        const std::string lower = lowerCase(replaceAll(trim(line), "\t", " "));
        const std::size_t end = std::min(lower.find_first_of(" ="), lower.size());
        const std::string rest = lower.substr(std::min(lower.find_first_not_of(" =", end), lower.size()));
        return {lower.substr(0, end), rest.substr(0, rest.find(' ')), rest.find(' ') != std::string::npos};
    }
};

struct Grammar {
    long long directions = 0;
    std::optional<std::string> axiom;
    std::map<char, std::string> rules;
    std::string symbols;  ///< The symbols that have rules, in the file's order.
};

Grammar grammarOf(const fractint::Block& block, std::vector<std::string>& notices) {
    Grammar grammar;
    for (const auto& [number, line] : block.body) {
        const auto [word, text, hasMore] = Statement::of(line);
        if (word.empty() && text.empty()) continue;
        const auto notify = [&, at = number](std::string_view what) {
            notices.push_back(fmt::format("line {}: {}", at, what));
        };
        if (word == "angle") {
            grammar.directions = withErrorContext(fmt::format("line {}: Angle", number), [input = text] {
                const long long directions = parseInteger(input.substr(0, input.find('.', 1)));
                if (directions < 1 || directions > 3600)
                    throw InputError("must be a number of directions from 1 to 3600, not {}", directions);
                return directions;
            });
        } else if (word == "axiom") {
            grammar.axiom = text;
        } else if (word.size() != 1) {
            throw InputError("line {}: {} is not Angle, Axiom, or a rule for one symbol", number, inQuotes(trim(line)));
        } else if (isIn(word.front(), fractintCommands)) {
            notify(fmt::format("{} is a command, so its rule is left out", inQuotes(word)));
        } else {
            if (!grammar.rules.contains(word.front())) grammar.symbols += word;
            // Fractint concatenates several rules for one symbol.
            grammar.rules[word.front()] += text;
        }
        if (hasMore) notify("as in Fractint, what follows a blank is not read");
    }
    if (!grammar.axiom || grammar.axiom->empty()) throw InputError("line {}: it has no Axiom", block.header.number);
    return grammar;
}

/// Translates Fractint's turtle commands to Descant's. Fractint's turtle has two headings: the first for F, G, + and -,
/// and the second for D, M and the slashes.
class Translator {
public:
    explicit Translator(const Grammar& grammar) : grammar_(grammar) {
        std::string all = grammar.axiom.value_or("");
        for (const auto& [symbol, text] : grammar.rules) all += text;
        usesFirstHeading_ = all.find_first_of("fg") != std::string::npos;
        usesSecondHeading_ = all.find_first_of("dm") != std::string::npos;
        usesColour_ = all.find_first_of("c<>") != std::string::npos;
        turns_ = usesFirstHeading_ && all.find_first_of("+-|") != std::string::npos;
    }

    [[nodiscard]] bool usesColour() const { return usesColour_; }
    [[nodiscard]] bool turns() const { return turns_; }

    [[nodiscard]] Value::List rules() const {
        Value::List rules;
        for (const char symbol : grammar_.symbols) {
            if (!letterOf(symbol).empty())
                rules.emplace_back(letterOf(symbol) + " = " + translate(grammar_.rules.at(symbol)));
        }
        if (usesFirstHeading_ && usesSecondHeading_) rules.insert(rules.end(), {"D => ~F~", "M => ~f~"});
        return rules;
    }

    [[nodiscard]] std::string translate(std::string_view text) const {
        std::string result;
        std::size_t open = 0;
        while (!text.empty()) {
            const char symbol = text.front();
            text.remove_prefix(1);
            // A bracket that closes nothing ends the text.
            if (symbol == ']' && open-- == 0) return result;
            open += static_cast<std::size_t>(symbol == '[');
            result += isIn(symbol, fractintCommands)
                          ? commandOf(symbol, isIn(symbol, numberedCommands) ? takeNumber(text) : "")
                          : letterOf(symbol);
        }
        return result + std::string(open, ']');
    }

private:
    /// Consumes a command's number, and returns it as a formula. The prefix I means reciprocal, and Q square root.
    static std::string takeNumber(std::string_view& text) {
        std::set<char> prefixes;
        while (!text.empty() && isIn(text.front(), "iq") && prefixes.insert(text.front()).second) text.remove_prefix(1);
        std::string digits(text.substr(0, text.find_first_not_of("0123456789.")));
        text.remove_prefix(digits.size());
        digits = digits.substr(0, digits.find('.', std::min(digits.find('.'), digits.size()) + 1));
        if (digits.find_first_of("123456789") == std::string::npos) return "0";
        if (digits.front() == '.') digits.insert(0, "0");
        if (digits.back() == '.') digits.pop_back();
        return (prefixes.contains('i') ? "1/" : "") + (prefixes.contains('q') ? "sqrt(" + digits + ")" : digits);
    }

    [[nodiscard]] std::string commandOf(char symbol, const std::string& number) const {
        const long long directions = grammar_.directions;
        switch (symbol) {
            case '!': return "%";
            case '@': return "@(" + number + ")";
            case 'c': return "#(" + number + ")";
            case '<': return number == "1" ? "'" : "'(" + number + ")";
            case '>': return "'(-" + number + ")";
            case '[':
            case ']': return {symbol};
            case '\\':
            case '/':
                return usesSecondHeading_ ? fmt::format("{0}{1}({2}){0}", usesFirstHeading_ ? "~" : "",
                                                        symbol == '/' ? '-' : '+', number)
                                          : "";
            default: break;
        }
        if (!usesFirstHeading_) return {};
        if (symbol == '|' && directions % 2 != 0) return fmt::format("|({}/{})", directions / 2 * 360, directions);
        return {symbol};
    }

    [[nodiscard]] std::string letterOf(char symbol) const {
        if (isIn(symbol, usesFirstHeading_ ? "fg" : "dm")) return isIn(symbol, "fd") ? "F" : "f";
        // The rules for F and G are unreachable here, and D and M have taken their letters.
        if (isIn(symbol, "fg")) return {};
        if (symbol >= 'a' && symbol <= 'z') return {static_cast<char>(symbol - 'a' + 'A')};
        if (!grammar_.rules.contains(symbol)) return {};
        if (symbol >= '0' && symbol <= '9') return {symbol};
        // Any other character may be a command in Descant, so it is replaced with a spare symbol.
        constexpr std::string_view spare = "abcdehijklmnopqrstuvwxyz_$*:?.,<>`";
        const auto before =
            std::ranges::count_if(grammar_.symbols.substr(0, grammar_.symbols.find(symbol)),
                                  [](char other) { return std::isalnum(static_cast<unsigned char>(other)) == 0; });
        return std::string(spare.substr(std::min(static_cast<std::size_t>(before), spare.size()), 1));
    }

    const Grammar& grammar_;
    bool usesFirstHeading_ = false;
    bool usesSecondHeading_ = false;
    bool usesColour_ = false;
    bool turns_ = false;
};

int defaultOrderOf(const Scene& scene, int line) {
    const std::vector<curves::LSystem::Count> counts = curves::LSystem(scene).counts(maxDefaultOrder);
    std::optional<std::size_t> best;
    for (std::size_t order = 0; order < counts.size(); ++order) {
        const double lines = counts[order].lines;
        // A system that grows slowly is a tiling, with its lines close together, so it gets fewer lines.
        const double crowding = std::max(static_cast<double>(order * order) / 100, 1.0);
        if (best && order > 2 && lines * crowding > targetLines) break;
        if (lines > (best ? counts[*best].lines : 0)) best = order;
    }
    if (!best) throw InputError("line {}: it draws nothing, since its axiom never leads to an F or a D", line);
    return static_cast<int>(*best);
}

}  // namespace

bool isLSystem(const fractint::Block& block) {
    return std::ranges::any_of(block.body, [](const fractint::Line& line) {
        const std::string word = Statement::of(line.text).word;
        return word == "axiom" || word == "angle";
    });
}

Opened openLSystem(const fractint::Block& block) {
    Opened opened{Scene(curves::family())};
    Scene& scene = opened.scene;
    const Grammar grammar = grammarOf(block, opened.notices);
    const Translator translator(grammar);
    if (grammar.directions == 0 && translator.turns())
        throw InputError("line {}: it has no Angle", block.header.number);
    if (grammar.directions != 0) scene.set(params::curvesAngle, fmt::format("360/{}", grammar.directions));
    // Fractint's pen starts with colour 15.
    const std::string axiom = translator.translate(grammar.axiom.value_or(""));
    scene.set(params::curvesAxiom, (translator.usesColour() || axiom.empty() ? "#(15)" : "") + axiom);
    scene.set(params::curvesRules, translator.rules());
    scene.set(params::curvesOrder, defaultOrderOf(scene, block.header.number));
    scene.set(params::curvesWidth, 1.5);
    scene.set(params::palette, "spectrum");
    if (translator.usesColour()) {
        // Files are written for 16 colours or for 256, so the palette is spread over the colours that the pen uses.
        const double colours = curves::InstanceGraph::of(scene, {})->colourRange() + 1;
        scene.set(params::curvesColouring, "pen");
        scene.set(params::colourDensity, roundedValue(curves::penColours / std::min(colours, 256.0), 4));
    }
    scene = curves::family().fitToView(scene);
    return opened;
}

}  // namespace descant
