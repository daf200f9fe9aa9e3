#include "math/simd/dispatch.h"

#include <hwy/targets.h>

#include <cstdlib>

#include "base/error.h"
#include "base/text.h"

namespace descant {

void selectSimdTarget() {
    const char* requested = std::getenv("DESCANT_VECTORS");  // NOLINT(concurrency-mt-unsafe): there are no threads yet
    const std::string name = lowerCase(requested == nullptr ? "" : requested);
    if (name.empty()) return;
    if (name != "avx2" && name != "scalar")
        throw InputError("DESCANT_VECTORS: must be avx2 or scalar, not {}", inQuotes(name));
    hwy::DisableTargets(~(HWY_SCALAR | HWY_EMU128 | (name == "avx2" ? HWY_AVX2 : 0)));
}

std::string simdTargetName() {
    return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
}

}  // namespace descant
