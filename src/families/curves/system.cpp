#include "families/curves/system.h"

#include <algorithm>

#include "families/curves/keys.h"

namespace descant::curves {
namespace {

using Counts = std::map<char32_t, System::Count>;

System::Count countOf(const Phrase& phrase, const Counts& known) {
    System::Count sum;
    for (const Word& word : phrase) {
        const auto found = word.numbers.size() > 1 ? known.end() : known.find(word.symbol);
        sum.words += found == known.end() ? 1 : std::max(found->second.words, 1.0);
        sum.lines += found == known.end() ? static_cast<double>(draws(word.symbol)) : found->second.lines;
    }
    return sum;
}

System::Count mostOf(const std::vector<turtle::Rule>& rules, const Counts& known) {
    System::Count most;
    for (const turtle::Rule& rule : rules) {
        const System::Count count = countOf(rule.phrase, known);
        most = {std::max(most.words, count.words), std::max(most.lines, count.lines)};
    }
    return most;
}

}  // namespace

System::System(const Scene& scene) : axiom(turtle::parseAxiom(scene[keys::curvesAxiom], sheet)) {
    for (turtle::Rule& rule : turtle::parseRules(scene[keys::curvesRules], sheet)) {
        Symbol& symbol = symbols_[rule.symbol];
        (rule.isFinal ? symbol.finals : symbol.rewrites).push_back(std::move(rule));
    }
    const auto isChancy = [&](const std::vector<turtle::Rule>& rules) {
        return rules.size() > 1 || (!rules.empty() && isRandom(rules.front().phrase));
    };
    for (bool spreads = true; std::exchange(spreads, false);) {
        for (auto& [name, symbol] : symbols_) {
            if (!symbol.isRandom && (isChancy(symbol.rewrites) || isChancy(symbol.finals)))
                spreads = symbol.isRandom = true;
        }
    }
}

const System::Symbol* System::find(char32_t symbol) const {
    const auto found = symbols_.find(symbol);
    return found == symbols_.end() ? nullptr : &found->second;
}

bool System::isRandom(const Phrase& phrase) const {
    const auto isDrawnByLot = [&](formula::Id id) {
        return (sheet.graph[id].inputs & formula::inputBit(turtle::Chance)) != 0;
    };
    return std::ranges::any_of(phrase, [&](const Word& word) {
        const Symbol* symbol = find(word.symbol);
        return (symbol != nullptr && symbol->isRandom) || std::ranges::any_of(word.numbers, isDrawnByLot);
    });
}

bool System::has(const std::function<bool(const Word&)>& isLike) const {
    const auto holds = [&](const turtle::Rule& rule) { return std::ranges::any_of(rule.phrase, isLike); };
    return std::ranges::any_of(axiom, isLike) || std::ranges::any_of(symbols_, [&](const auto& each) {
               return std::ranges::any_of(each.second.rewrites, holds) ||
                      std::ranges::any_of(each.second.finals, holds);
           });
}

std::vector<System::Count> System::counts(int order) const {
    Counts known;
    for (const auto& [name, symbol] : symbols_) {
        if (!symbol.finals.empty()) known[name] = mostOf(symbol.finals, {});
    }
    std::vector<Count> counts{countOf(axiom, known)};
    while (std::ssize(counts) <= order) {
        const Counts before = known;
        for (const auto& [name, symbol] : symbols_) {
            if (!symbol.rewrites.empty()) known[name] = mostOf(symbol.rewrites, before);
        }
        counts.push_back(countOf(axiom, known));
    }
    return counts;
}

bool isSpatial(const Scene& scene) {
    // The inspector asks for every one of its rows.
    static thread_local Value axiom;
    static thread_local Value rules;
    static thread_local bool answer = false;
    if (scene[keys::curvesAxiom] == axiom && scene[keys::curvesRules] == rules) return answer;
    answer = System(scene).has([](const Word& word) {
        return word.numbers.size() == 3 || std::u32string_view(U"&^\\/").find(word.symbol) != std::u32string_view::npos;
    });
    axiom = scene[keys::curvesAxiom];
    rules = scene[keys::curvesRules];
    return answer;
}

}  // namespace descant::curves
