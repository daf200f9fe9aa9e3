// The state of the pixels being iterated, stored as a structure of arrays so that SIMD vectors load straight from it.
#if defined(DESCANT_PIXEL_LIST_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DESCANT_PIXEL_LIST_INL_H
#undef DESCANT_PIXEL_LIST_INL_H
#else
#define DESCANT_PIXEL_LIST_INL_H
#endif

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <array>

#include "families/escape/cpu/iterate.h"
#include "math/simd/doubles-inl.h"

HWY_BEFORE_NAMESPACE();
namespace descant::escape::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

/// The derivatives of z along the picture's x and y axes. z^2 + c is conformal, and needs only the first.
template <class Number>
struct Tangents {
    Number byX;
    Number byY;
};

/// The fields of a pixel's state, all doubles. A complex number takes three: re, im and an exponent (0 if unused).
namespace field {
constexpr std::size_t id = 0;             ///< The index of the pixel's sample; negative once it has been removed.
constexpr std::size_t count = 1;          ///< Iterations so far.
constexpr std::size_t pixelOffsetRe = 2;  ///< The offset from Plan::origin, divided by 2^Plan::scaleExponent.
constexpr std::size_t pixelOffsetIm = 3;
constexpr std::size_t z = 4;          ///< The offset under perturbation, and the full value in direct iteration.
constexpr std::size_t saved = 7;      ///< An earlier full z, for cycle detection.
constexpr std::size_t savedAt = 10;   ///< The count at which `saved` was taken.
constexpr std::size_t testNorm = 11;  ///< A custom formula's `input::testNorm`, in direct iteration.
constexpr std::size_t byX = 12;       ///< This and the rest are for colourings that need more than a count.
constexpr std::size_t byY = 15;
constexpr std::size_t statistic = 18;
constexpr std::size_t previousStatistic = 19;
constexpr std::size_t period = 20;
constexpr std::size_t total = 21;
// Direct iteration of a custom formula needs no exponents, so it keeps its gradient in two exponent fields.
constexpr std::size_t gradientX = byX + 2;
constexpr std::size_t gradientY = byY + 2;
// Double-doubles need neither an exponent nor `testNorm`, so those fields hold the low parts of z.
constexpr std::size_t lowRe = z + 2;
constexpr std::size_t lowIm = testNorm;
}  // namespace field

constexpr double farFromOrbits = 1e100;  ///< The first saved z for cycle detection, which no orbit can match.

/// Which fields a picture uses, and so must be copied; moving pixels between lists is much of a deep picture's work.
/// The lean layouts have no exponents. Basic has all the fields before `byX`.
enum class Layout : std::uint8_t { Lean, LeanWithTangent, Basic, Full };

template <class Visit>
HWY_INLINE void forEachField(Layout layout, const Visit& visit) {
    const auto range = [&](std::size_t first, std::size_t end) HWY_ATTR {
#pragma GCC unroll 9
        for (std::size_t at = first; at < end; ++at) visit(at);
    };
    range(0, field::z + 2);
    range(field::saved, field::saved + 2);
    visit(field::savedAt);
    if (layout == Layout::Lean) return;
    if (layout == Layout::LeanWithTangent) return range(field::byX, field::byX + 2);
    visit(field::z + 2);
    visit(field::saved + 2);
    visit(field::testNorm);
    if (layout == Layout::Full) range(field::byX, field::total);
}

/// Kernels work on this many vectors at once, to keep the multipliers busy.
constexpr std::size_t interleaved = 4;
constexpr std::size_t maxInterleaved = 6;

/// Moves the lanes in a mask to the front of a vector. Highway 1.0's Compress would copy a 2 KB table at every call.
class Packer {
public:
    HWY_INLINE explicit Packer(Mask mask) {
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(tag, mask, bits.data());
        order_ = hn::SetTableIndices(tag, orders[bits[0]].data());
    }
    HWY_INLINE Real operator()(Real values) const { return hn::TableLookupLanes(values, order_); }

private:
    alignas(64) static constexpr auto orders = [] {
        std::array<std::array<std::int64_t, lanes>, std::size_t{1} << lanes> table{};
        for (std::size_t bits = 0; bits < table.size(); ++bits) {
            std::size_t next = 0;
            for (std::size_t lane = 0; lane < lanes; ++lane) {
                if ((bits >> lane & 1U) != 0) table[bits][next++] = static_cast<std::int64_t>(lane);
            }
        }
        return table;
    }();

    decltype(hn::SetTableIndices(tag, orders[0].data())) order_;
};

/// A view of consecutive pixels of a PixelList, one for each SIMD lane.
class PixelGroup {
public:
    /// The distance between fields: a batch, as many holes, and a margin. It is not a multiple of the cache's stride.
    static constexpr std::size_t stride = 2 * maxBatchSize + 72;

    explicit PixelGroup(double* first) : first_(first) {}

    [[nodiscard]] HWY_INLINE PixelGroup after(std::size_t pixels) const { return PixelGroup(first_ + pixels); }
    [[nodiscard]] HWY_INLINE Real get(std::size_t field) const { return hn::LoadU(tag, first_ + field * stride); }
    HWY_INLINE void set(std::size_t field, Real value) const { hn::StoreU(value, tag, first_ + field * stride); }
    HWY_INLINE void set(std::size_t field, Mask mask, Real value) const {
        set(field, hn::IfThenElse(mask, value, get(field)));
    }
    [[nodiscard]] HWY_INLINE Mask alive() const { return get(field::id) >= hn::Zero(tag); }

    template <class Number>
    [[nodiscard]] HWY_INLINE Number number(std::size_t field) const {
        if constexpr (Number::isScaled) {
            return {get(field), get(field + 1), get(field + 2)};
        } else {
            return {get(field), get(field + 1)};
        }
    }
    template <class Number>
    HWY_INLINE void setNumber(std::size_t field, const Number& value) const {
        set(field, value.re);
        set(field + 1, value.im);
        if constexpr (Number::isScaled) set(field + 2, value.exponent);
    }
    template <class Number>
    HWY_INLINE void setNumber(std::size_t field, Mask mask, const Number& value) const {
        setNumber(field, choose(mask, value, number<Number>(field)));
    }
    template <class Number>
    [[nodiscard]] HWY_INLINE Tangents<Number> tangents() const {
        return {number<Number>(field::byX), number<Number>(field::byY)};
    }
    HWY_INLINE void setTangents(const Tangents<SimdComplex>& tangents) const {
        setNumber(field::byX, tangents.byX);
        setNumber(field::byY, tangents.byY);
    }

private:
    double* first_;
};

/// An unordered list of pixel states. Removing a pixel leaves a hole, and `compact` closes holes once there are many.
/// Call `reset` before use. Nothing checks its capacity, which is 2 * maxBatchSize entries, holes included.
class PixelList {
public:
    void reset(Layout layout) {
        if (!values_) values_ = hwy::AllocateAligned<double>(field::total * PixelGroup::stride);
        layout_ = layout;
        clear();
    }
    void clear() { size_ = holes_ = 0; }

    [[nodiscard]] std::size_t size() const { return size_; }  ///< Includes holes.
    [[nodiscard]] bool empty() const { return size_ == holes_; }
    /// True if there are no entries, not even removed ones.
    [[nodiscard]] bool hasNoEntries() const { return size_ == 0; }
    [[nodiscard]] HWY_INLINE PixelGroup groupAt(std::size_t index) const { return PixelGroup(values_.get() + index); }
    [[nodiscard]] double& at(std::size_t field, std::size_t index) const {
        return values_[field * PixelGroup::stride + index];
    }

    /// Marks the entries just past the end as holes, so that kernels can read whole vectors.
    HWY_INLINE void padEnd() const {
        for (std::size_t vector = 0; vector < maxInterleaved; ++vector)
            groupAt(size_ + vector * lanes).set(field::id, all(-1));
    }

    HWY_INLINE void remove(const PixelGroup& from, Mask mask) {
        from.set(field::id, mask, all(-1));
        holes_ += hn::CountTrue(tag, mask);
    }
    HWY_NOINLINE void move(const PixelGroup from, Mask mask, PixelList& to) {
        to.append(from, mask);
        remove(from, mask);
    }
    HWY_INLINE void append(const PixelGroup& from, Mask mask) {
        const PixelGroup end = groupAt(size_);
        const Packer pack(mask);
        const PixelGroup source = from;
        forEachField(layout_, [&](std::size_t field) HWY_ATTR { end.set(field, pack(source.get(field))); });
        size_ += hn::CountTrue(tag, mask);
    }
    void append(const PixelList& from, std::size_t first, std::size_t count) {
        for (std::size_t done = 0; done < count; done += lanes) {
            const PixelGroup source = from.groupAt(first + done);
            const PixelGroup end = groupAt(size_ + done);
            forEachField(layout_, [&](std::size_t field) HWY_ATTR { end.set(field, source.get(field)); });
        }
        size_ += count;
    }
    void appendAlive(const PixelList& from) {
        if (from.empty()) return;
        from.padEnd();
        for (std::size_t index = 0; index < from.size(); index += lanes)
            append(from.groupAt(index), from.groupAt(index).alive());
    }
    /// Adds a pixel whose fields are all 0, and returns its index.
    HWY_INLINE std::size_t add() {
        forEachField(layout_, [&](std::size_t field) { at(field, size_) = 0; });
        return size_++;
    }

    /// Adds `count` pixels with ids from 0 up, and all other fields 0.
    HWY_INLINE void addZeroed(std::size_t count) {
        for (std::size_t done = 0; done < count; done += lanes) {
            const PixelGroup end = groupAt(size_ + done);
            forEachField(layout_, [&](std::size_t field) HWY_ATTR { end.set(field, hn::Zero(tag)); });
            end.set(field::id, hn::Iota(tag, static_cast<double>(done)));
        }
        size_ += count;
    }

    /// Closes the holes, if more than one entry in `oneIn` is a hole.
    void compact(std::size_t oneIn = 3) {
        if (oneIn * holes_ <= size_) return;
        padEnd();
        const std::size_t oldSize = empty() ? 0 : size_;
        clear();
        for (std::size_t index = 0; index < oldSize; index += lanes) append(groupAt(index), groupAt(index).alive());
    }

private:
    hwy::AlignedFreeUniquePtr<double[]> values_;  // NOLINT(modernize-avoid-c-arrays): Highway's type
    Layout layout_ = Layout::Full;
    std::size_t size_ = 0;
    std::size_t holes_ = 0;
};

}  // namespace descant::escape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
