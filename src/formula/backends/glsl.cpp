#include "formula/backends/glsl.h"

#include <fmt/format.h>

namespace descant::formula {
namespace {

/// The GLSL for an operation on real operands, or on the only type that it takes. {0} to {2} are the operands.
const char* realPattern(Op op) {
    switch (op) {
        case Op::Add: return "{0} + {1}";
        case Op::Subtract: return "{0} - {1}";
        case Op::Multiply: return "{0} * {1}";
        case Op::Divide: return "{0} / {1}";
        case Op::Negate: return "-{0}";
        case Op::Conjugate: return "conjugate({0})";
        case Op::TimesI: return "timesI({0})";
        case Op::Re: return "{0}.x";
        case Op::Im: return "{0}.y";
        case Op::MakeComplex: return "complex({0}, {1})";
        case Op::Modulus: return "modulus({0})";
        case Op::Dot: return "dot({0}, {1})";
        case Op::Select: return "isZero({0}) ? {2} : {1}";
        case Op::Abs: return "abs({0})";
        case Op::MulSign: return "isLess({0}, 0.0) ? -{1} : {1}";
        case Op::DiffAbs: return "diffAbs({0}, {1})";
        case Op::Sqrt: return "sqrt({0})";
        case Op::Exp: return "realExp({0})";
        case Op::Log: return "realLog({0})";
        case Op::Sin: return "sineCosine({0}).x";
        case Op::Cos: return "sineCosine({0}).y";
        case Op::Sinh: return "realSinh({0})";
        case Op::Atan2: return "angleOf({0}, {1})";
        case Op::Floor: return "floor({0})";
        case Op::Less: return "real(isLess({0}, {1}))";
        default: return "real(isEqual({0}, {1}))";
    }
}

const char* floatExpPattern(Op op) {
    switch (op) {
        case Op::Add: return "normalised(plus({0}, {1}))";
        case Op::Subtract: return "normalised(plus({0}, scaleParts({1}, complex(-1.0))))";
        case Op::Multiply: return "normalised(times({0}, {1}))";
        case Op::Negate: return "scaleParts({0}, complex(-1.0))";
        case Op::Conjugate: return "scaleParts({0}, complex(1.0, -1.0))";
        case Op::TimesI: return "ComplexExp(timesI({0}.m), {0}.e)";
        case Op::Re: return "normalised(complex({0}.m.x, 0.0), {0}.e)";
        case Op::Im: return "normalised(complex({0}.m.y, 0.0), {0}.e)";
        case Op::MakeComplex: return "plus({0}, ComplexExp(timesI({1}.m), {1}.e))";
        case Op::MulSign: return "scaleParts({1}, complex({0}.m.x < 0.0 ? -1.0 : 1.0))";
        default: return "diffAbs({0}, {1})";
    }
}

class Writer {
public:
    Writer(const Program& program, const GlslNames& names) : program_(program), names_(names) {}

    [[nodiscard]] std::string block() const {
        std::string text = "{\n";
        for (std::size_t position = 0; position < program_.steps.size(); ++position) {
            const Node& step = program_.steps[position];
            const char* plainType = step.isReal ? "real" : "complex";
            text +=
                fmt::format("    {} t{} = {};\n", names_.floatExp ? "ComplexExp" : plainType, position, valueOf(step));
        }
        for (std::size_t index = 0; index < program_.outputs.size(); ++index) {
            text += fmt::format("    {} = {};\n", names_.outputs[index], nameOf(program_.outputs[index], true));
        }
        return text + "}\n";
    }

private:
    [[nodiscard]] bool isPlainReal(Id index) const {
        return !names_.floatExp && index != noNode && program_.steps[static_cast<std::size_t>(index)].isReal;
    }

    [[nodiscard]] std::string nameOf(Id index, bool asComplex) const {
        return asComplex && isPlainReal(index) ? fmt::format("complex(t{}, 0.0)", index) : fmt::format("t{}", index);
    }

    [[nodiscard]] std::string valueOf(const Node& step) const {
        const char* part = step.isReal && !names_.floatExp ? ".x" : "";
        if (step.op == Op::Input) return names_.inputs[static_cast<std::size_t>(step.index)] + part;
        if (step.op == Op::Constant) return fmt::format("{}({}){}", names_.constant, step.index, part);

        const auto [a, b, c] = step.operands;
        const char* pattern = names_.floatExp ? floatExpPattern(step.op) : realPattern(step.op);
        // GLSL's * and / are correct for a real factor or divisor. Other operations need real operands made complex.
        bool promotes = !step.isReal && step.op != Op::MakeComplex && step.op != Op::Multiply && step.op != Op::Divide;
        if (!names_.floatExp && !isPlainReal(b)) {
            if (step.op == Op::Multiply && !isPlainReal(a)) pattern = "times({0}, {1})";
            if (step.op == Op::Divide) pattern = "divide({0}, {1})";
            promotes = promotes || step.op == Op::Divide;
        }
        return fmt::format(fmt::runtime(pattern), nameOf(a, promotes && step.op != Op::Select), nameOf(b, promotes),
                           nameOf(c, promotes));
    }

    const Program& program_;
    const GlslNames& names_;
};

}  // namespace

std::string toGlsl(const Program& program, const GlslNames& names) {
    return Writer(program, names).block();
}

}  // namespace descant::formula
