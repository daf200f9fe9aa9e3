#include "gpu/common/pacer.h"

#include <algorithm>

namespace descant {

GpuWork GpuPacer::plan(double seconds) {
    constexpr double minBatchSeconds = 0.001;
    plannedSeconds_ = std::clamp(std::max(seconds, leastSeconds_), minBatchSeconds, maxBatchSeconds);
    return {total_.perSecond * plannedSeconds_, serial_.perSecond * plannedSeconds_};
}

void GpuPacer::record(GpuWork done, double seconds) {
    if (done.total <= 0) return;
    seconds = std::max(seconds, 1e-6);

    // A smaller batch should cure an overrun. If it does not, each batch has a fixed cost of more than the time
    // offered, and smaller ones would only waste more of it.
    overruns_ = seconds > 1.1 * plannedSeconds_ && seconds < maxBatchSeconds ? overruns_ + 1 : 0;
    leastSeconds_ = overruns_ >= 3 ? 2 * seconds : 0.95 * leastSeconds_;

    // Any batch gives a lower bound on the GPU's speed. It lowers the estimate only for the limit (total or serial)
    // that it came nearest to, and only if fixed costs are not the cause: it overran, or it had uneven units and was
    // not very short.
    const double byTotal = done.total / total_.perSecond;
    const double bySerial = done.serial > 0 ? done.serial / serial_.perSecond : 0;
    raise(total_, done.total / seconds);
    raise(serial_, done.serial / seconds);
    // A batch that takes hardly longer than the shortest of all is mostly fixed cost, which hides the true rate.
    shortestSeconds_ = std::min(shortestSeconds_, seconds);
    const bool hasRoom = 1.5 * seconds < plannedSeconds_ && byTotal > plannedSeconds_ / 8;
    if (units_ == Units::Even && hasRoom && seconds < 1.5 * shortestSeconds_) raise(total_, 1.5 * done.total / byTotal);
    if (seconds < std::max({byTotal, bySerial, units_ == Units::Even ? plannedSeconds_ : plannedSeconds_ / 4})) return;
    byTotal >= bySerial ? lower(total_, done.total / seconds) : lower(serial_, done.serial / seconds);
}

void GpuPacer::raise(Rate& rate, double measured) const {
    const double limit = units_ == Units::Even ? std::max(3 * rate.perSecond, rate.earlier) : 1.4 * rate.perSecond;
    rate.perSecond = std::clamp(measured, rate.perSecond, limit);
}

void GpuPacer::lower(Rate& rate, double measured) const {
    rate.earlier = rate.perSecond;
    // Uneven rates rise slowly, so one stall must not take them far down.
    rate.perSecond = units_ == Units::Even ? measured : std::max(measured, rate.perSecond / 8);
}

}  // namespace descant
