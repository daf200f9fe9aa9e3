#include "families/curves/lsystem.h"

#include <algorithm>

#include "families/curves/parameters.h"

namespace descant::curves {
namespace {

using Counts = std::map<char32_t, LSystem::Count>;

LSystem::Count countOf(const ModuleString& phrase, const Counts& known) {
    LSystem::Count sum;
    for (const Module& word : phrase) {
        const auto found = word.numbers.size() > 1 ? known.end() : known.find(word.symbol);
        sum.words += found == known.end() ? 1 : std::max(found->second.words, 1.0);
        sum.lines += found == known.end() ? static_cast<double>(draws(word.symbol)) : found->second.lines;
    }
    return sum;
}

LSystem::Count mostOf(const std::vector<turtle::Rule>& rules, const Counts& known) {
    LSystem::Count most;
    for (const turtle::Rule& rule : rules) {
        const LSystem::Count count = countOf(rule.phrase, known);
        most = {std::max(most.words, count.words), std::max(most.lines, count.lines)};
    }
    return most;
}

}  // namespace

LSystem::LSystem(const Scene& scene) : axiom(turtle::parseAxiom(scene[params::curvesAxiom], sheet)) {
    for (turtle::Rule& rule : turtle::parseRules(scene[params::curvesRules], sheet)) {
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

const LSystem::Symbol* LSystem::find(char32_t symbol) const {
    const auto found = symbols_.find(symbol);
    return found == symbols_.end() ? nullptr : &found->second;
}

bool LSystem::isRandom(const ModuleString& phrase) const {
    const auto isDrawnByLot = [&](formula::Id id) {
        return (sheet.graph[id].inputs & formula::inputBit(turtle::Chance)) != 0;
    };
    return std::ranges::any_of(phrase, [&](const Module& word) {
        const Symbol* symbol = find(word.symbol);
        return (symbol != nullptr && symbol->isRandom) || std::ranges::any_of(word.numbers, isDrawnByLot);
    });
}

bool LSystem::has(const std::function<bool(const Module&)>& isLike) const {
    const auto holds = [&](const turtle::Rule& rule) { return std::ranges::any_of(rule.phrase, isLike); };
    return std::ranges::any_of(axiom, isLike) || std::ranges::any_of(symbols_, [&](const auto& each) {
               return std::ranges::any_of(each.second.rewrites, holds) ||
                      std::ranges::any_of(each.second.finals, holds);
           });
}

std::vector<LSystem::Count> LSystem::counts(int order) const {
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
    // The answer is cached because the inspector asks once for each of its rows.
    static thread_local Value axiom;
    static thread_local Value rules;
    static thread_local bool answer = false;
    if (scene[params::curvesAxiom] == axiom && scene[params::curvesRules] == rules) return answer;
    answer = LSystem(scene).has([](const Module& word) {
        return word.numbers.size() == 3 || std::u32string_view(U"&^\\/").find(word.symbol) != std::u32string_view::npos;
    });
    axiom = scene[params::curvesAxiom];
    rules = scene[params::curvesRules];
    return answer;
}

}  // namespace descant::curves
