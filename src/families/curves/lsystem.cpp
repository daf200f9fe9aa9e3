#include "families/curves/lsystem.h"

#include <algorithm>

#include "families/curves/parameters.h"

namespace descant::curves {
namespace {

using Counts = std::map<char32_t, LSystem::Count>;

LSystem::Count countOf(const ModuleString& modules, const Counts& cache) {
    LSystem::Count sum;
    for (const Module& module : modules) {
        const auto found = module.arguments.size() > 1 ? cache.end() : cache.find(module.symbol);
        sum.modules += found == cache.end() ? 1 : std::max(found->second.modules, 1.0);
        sum.lines += found == cache.end() ? static_cast<double>(draws(module.symbol)) : found->second.lines;
    }
    return sum;
}

LSystem::Count maxCountOf(const std::vector<turtle::Rule>& rules, const Counts& cache) {
    LSystem::Count largest;
    for (const turtle::Rule& rule : rules) {
        const LSystem::Count count = countOf(rule.successor, cache);
        largest = {std::max(largest.modules, count.modules), std::max(largest.lines, count.lines)};
    }
    return largest;
}

}  // namespace

LSystem::LSystem(const Scene& scene) : axiom(turtle::parseAxiom(scene[params::curvesAxiom], formulas)) {
    for (turtle::Rule& rule : turtle::parseRules(scene[params::curvesRules], formulas)) {
        Symbol& symbol = symbols_[rule.symbol];
        (rule.isFinal ? symbol.finals : symbol.rewrites).push_back(std::move(rule));
    }
    const auto isStochastic = [&](const std::vector<turtle::Rule>& rules) {
        return rules.size() > 1 || (!rules.empty() && isRandom(rules.front().successor));
    };
    for (bool changed = true; std::exchange(changed, false);) {
        for (auto& [name, symbol] : symbols_) {
            if (!symbol.isRandom && (isStochastic(symbol.rewrites) || isStochastic(symbol.finals)))
                changed = symbol.isRandom = true;
        }
    }
}

const LSystem::Symbol* LSystem::find(char32_t symbol) const {
    const auto found = symbols_.find(symbol);
    return found == symbols_.end() ? nullptr : &found->second;
}

bool LSystem::isRandom(const ModuleString& modules) const {
    const auto usesRandom = [&](formula::Id id) {
        return (formulas.graph[id].inputs & formula::inputBit(turtle::RandomNumber)) != 0;
    };
    return std::ranges::any_of(modules, [&](const Module& module) {
        const Symbol* symbol = find(module.symbol);
        return (symbol != nullptr && symbol->isRandom) || std::ranges::any_of(module.arguments, usesRandom);
    });
}

bool LSystem::has(const std::function<bool(const Module&)>& predicate) const {
    const auto matches = [&](const turtle::Rule& rule) { return std::ranges::any_of(rule.successor, predicate); };
    return std::ranges::any_of(axiom, predicate) || std::ranges::any_of(symbols_, [&](const auto& each) {
               return std::ranges::any_of(each.second.rewrites, matches) ||
                      std::ranges::any_of(each.second.finals, matches);
           });
}

std::vector<LSystem::Count> LSystem::counts(int order) const {
    Counts cache;
    for (const auto& [name, symbol] : symbols_) {
        if (!symbol.finals.empty()) cache[name] = maxCountOf(symbol.finals, {});
    }
    std::vector<Count> counts{countOf(axiom, cache)};
    while (std::ssize(counts) <= order) {
        const Counts before = cache;
        for (const auto& [name, symbol] : symbols_) {
            if (!symbol.rewrites.empty()) cache[name] = maxCountOf(symbol.rewrites, before);
        }
        counts.push_back(countOf(axiom, cache));
    }
    return counts;
}

bool isSpatial(const Scene& scene) {
    // The answer is cached because the inspector asks once for each of its rows.
    static thread_local Value axiom;
    static thread_local Value rules;
    static thread_local bool answer = false;
    if (scene[params::curvesAxiom] == axiom && scene[params::curvesRules] == rules) return answer;
    answer = LSystem(scene).has([](const Module& module) {
        return module.arguments.size() == 3 ||
               std::u32string_view(U"&^\\/").find(module.symbol) != std::u32string_view::npos;
    });
    axiom = scene[params::curvesAxiom];
    rules = scene[params::curvesRules];
    return answer;
}

}  // namespace descant::curves
