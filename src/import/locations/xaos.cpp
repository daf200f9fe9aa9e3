#include "import/locations/xaos.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "families/escape/model/parameters.h"
#include "import/common/words.h"
#include "import/locations/location.h"
#include "math/big_float.h"
#include "math/decimal.h"

namespace descant {
namespace {

/// One command, "(name argument ...)", in lower case. Text in double quotes is left out.
struct XaosCommand {
    int line = 0;
    std::string name;
    std::vector<std::string> arguments;

    [[nodiscard]] const std::string& argument(std::size_t index, std::size_t count) const {
        if (arguments.size() != count)
            throw InputError("needs {} value{}, not {}", count, count == 1 ? "" : "s", arguments.size());
        return arguments[index];
    }
};

std::vector<XaosCommand> xaosCommandsOf(std::string_view text) {
    std::vector<XaosCommand> commands;
    std::string words;
    int line = 1;
    int openedAt = 0;  // The line of the open bracket, or 0 between commands.
    bool isInString = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        line += static_cast<int>(letter == '\n');
        if (isInString) {
            at += static_cast<std::size_t>(letter == '\\');
            isInString = letter != '"';
        } else if (letter == ';') {
            at = std::min(text.find('\n', at), text.size()) - 1;
        } else if (letter == '(') {
            if (openedAt != 0) break;
            openedAt = line;
        } else if (letter == ')' && openedAt != 0) {
            const std::vector<std::string> all = wordsOf(lowerCase(std::exchange(words, {})));
            if (!all.empty()) commands.push_back({openedAt, all.front(), {all.begin() + 1, all.end()}});
            openedAt = 0;
        } else if (openedAt != 0) {
            isInString = letter == '"';
            words += isInString || letter == '\n' ? ' ' : letter;
        }
    }
    if (openedAt != 0) throw InputError("line {}: its \"(\" is never closed", openedAt);
    return commands;
}

/// Removes the leading quote, straight or curly, from a symbol such as 'mandel.
std::string xaosSymbol(const std::string& argument) {
    return argument.substr(std::min(argument.find_first_of("abcdefghijklmnopqrstuvwxyz"), argument.size()));
}

/// Executes a file's commands as XaoS does. An unsupported setting is refused only if it is still in effect at the end.
class XaosState {
public:
    XaosState() { reset(); }

    void execute(const XaosCommand& command) {
        const std::string& name = command.name;
        const auto argument = [&](std::size_t index, std::size_t count) { return command.argument(index, count); };
        if (name == "initstate") {
            reset();
        } else if (name == "formula") {
            setFormula(xaosSymbol(argument(0, 1)));
        } else if (name == "view" || name == "animateview") {
            setView(argument(0, 4), argument(1, 4), floatExpFromText(cleanDecimal(argument(2, 4))),
                    floatExpFromText(cleanDecimal(argument(3, 4))));
        } else if (name == "angle") {
            scene_.set(params::viewRotation, -std::fmod(parseReal(argument(0, 1)), 360));
        } else if (name == "maxiter") {
            scene_.set(params::escapeIterations, std::clamp(parseInteger(argument(0, 1)), 1LL, params::maxIterations));
        } else if (name == "julia") {
            scene_.set(params::escapeJulia, argument(0, 1) == "#t");
        } else if (name == "juliaseed") {
            scene_.set(params::escapeConstant, Value::List{argument(0, 2), argument(1, 2)});
        } else if (name == "plane") {
            plane_ = parseInteger(argument(0, 1));
        } else if (name == "perturbation") {
            isPerturbed_ = parseReal(argument(0, 2)) != 0 || parseReal(argument(1, 2)) != 0;
        } else if (name == "filter" && argument(1, 2) == "#t" && xaosSymbol(argument(0, 2)) != "anti") {
            leftOut_.insert("its filters");
        } else if (name.find("palette") != std::string::npos || name.ends_with("coloring")) {
            leftOut_.insert("its colours");
        }
    }

    [[nodiscard]] Opened opened() const {
        if (!isDrawable_) location::rejectFormula("XaoS's " + inQuotes(formula_));
        if (plane_ != 0) throw InputError("it shows XaoS's plane {}, and Descant has only the plain one, 0", plane_);
        if (isPerturbed_ && !scene_[params::escapeJulia]) location::rejectFormula("XaoS's with a perturbation");
        Opened opened{scene_};
        for (const std::string& part : leftOut_) opened.notices.push_back(part + " were left out");
        return opened;
    }

private:
    void reset() {
        constexpr int defaultIterations = 170;
        scene_ = location::blankScene();
        scene_.set(params::viewMirror, true);  // XaoS's imaginary axis points down.
        scene_.set(params::escapeIterations, defaultIterations);
        plane_ = 0;
        leftOut_.clear();
        setFormula("mandel");
    }

    /// This also resets the view.
    void setFormula(const std::string& name) {
        static const std::map<std::string, std::pair<const char*, int>> known{
            {"mandel", {"mandelbrot", 2}},  {"mandel3", {"mandelbrot", 3}}, {"mandel4", {"mandelbrot", 4}},
            {"mandel5", {"mandelbrot", 5}}, {"mandel6", {"mandelbrot", 6}}, {"mandel9", {"mandelbrot", 9}},
            {"mbar", {"tricorn", 2}}};
        formula_ = name;
        isDrawable_ = known.contains(name);
        if (!isDrawable_) return;
        scene_.set(params::escapeFormula, known.at(name).first);
        scene_.set(params::escapePower, known.at(name).second);
        scene_.set(params::escapeJulia, false);
        scene_.set(params::escapeConstant, Value::List{"0", "0"});
        scene_.reset(params::viewRotation);
        isPerturbed_ = false;
        setView(name == "mandel" ? "-0.75" : "0", "0", 2.5, name == "mbar" ? 3.5 : 2.5);
    }

    /// XaoS shows at least this width and height in a window of any shape. The radius does the same for 16:9.
    void setView(const std::string& x, const std::string& y, FloatExp width, FloatExp height) {
        const auto magnitude = [](FloatExp side) { return side < 0 ? side * -1.0 : side; };
        const FloatExp radius = std::max(magnitude(height), magnitude(width) * (9.0 / 16)) * 0.5;
        if (radius == 0) throw InputError("the view has no area");
        scene_.set(params::viewX, x);
        scene_.set(params::viewY, y);
        scene_.set(params::viewRadius, toText(radius, 15));
    }

    Scene scene_ = location::blankScene();
    std::string formula_;
    bool isDrawable_ = true;
    bool isPerturbed_ = false;
    long long plane_ = 0;
    std::set<std::string> leftOut_;
};

Opened readXaos(std::string_view text) {
    XaosState state;
    bool hasPosition = false;
    for (const XaosCommand& command : xaosCommandsOf(text)) {
        const bool waits = command.name == "wait" || command.name.ends_with("sleep");
        if (waits && hasPosition) {
            Opened opened = state.opened();
            opened.notices.emplace_back("this is the first position of XaoS's animation");
            return opened;
        }
        withErrorContext(fmt::format("line {}: {}", command.line, truncated(command.name, 40)),
                         [&] { state.execute(command); });
        hasPosition = hasPosition || command.name == "view" || command.name == "formula";
    }
    if (!hasPosition) throw InputError("it is a XaoS script with no view or formula of its own");
    return state.opened();
}

}  // namespace

bool looksLikeXaos(std::string_view text) {
    for (const std::string_view line : split(text, '\n')) {
        if (trim(line).empty() || trim(line).starts_with(';')) continue;
        if (!trim(line).starts_with('(')) return false;
        const std::string lower = lowerCase(withAsciiPunctuation(text));
        return std::ranges::any_of(
            std::array{"(initstate", "(view ", "(view\t", "(formula ", "(textsleep", "(usleep ", "(load \""},
            [&](const char* command) { return lower.find(command) != std::string::npos; });
    }
    return false;
}

Importer xaosImporter() {
    return {
        "xaos",
        {{".xpf", "view or formula in XaoS's language"}, {".xaf"}},
        [](ImportInput& input) { return looksLikeXaos(input.text()); },
        [](ImportInput& input) { return Contents{.openSingle = [text = input.text()] { return readXaos(text); }}; }};
}

}  // namespace descant
