#include "formula/backends/recurrence.h"

#include "formula/backends/big_evaluator.h"

namespace descant::formula {

CompiledRecurrence::CompiledRecurrence(const Graph& graph, const Recurrence& recurrence,
                                       std::span<const std::string> parameters,
                                       std::span<const BigComplex* const> fixedInputs) {
    constexpr long bits = 128;
    std::vector<Id> needed;
    for (const std::vector<Id>& outputs : recurrence.steps)
        programs.push_back(programOf(graph, outputs, recurrence.varying, needed));
    BigEvaluator evaluator(graph, needed, parameters, bits, 0);
    evaluator.run(fixedInputs, bits);
    for (std::size_t index = 0; index < needed.size(); ++index)
        constants.push_back(evaluator.output(index).toDoubles());
    code = std::make_shared<const SimdCode>(programs, recurrence.inputCount, recurrence.real, constants.size());
}

}  // namespace descant::formula
