#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace descant {

/// An array that only grows, stored in chunks so that growing moves nothing. Its elements are rows of `width` items.
/// A copy shares all the full chunks, so it is cheap, and other threads can read it while the original grows.
template <class T>
class ChunkedVector {
public:
    ChunkedVector() = default;
    explicit ChunkedVector(std::size_t width) : width_(width) {}
    ChunkedVector(const ChunkedVector& other)
        : width_(other.width_), size_(other.size_), chunks_(other.chunks_), starts_(other.starts_) {
        if (size_ % chunkRows == 0) return;
        chunks_.pop_back();
        starts_.pop_back();
        addChunk();
        chunks_.back()->assign(other.chunks_.back()->begin(), other.chunks_.back()->end());
    }
    ChunkedVector(ChunkedVector&&) noexcept = default;
    ChunkedVector& operator=(const ChunkedVector&) = delete;
    ChunkedVector& operator=(ChunkedVector&&) noexcept = default;
    ~ChunkedVector() = default;

    [[nodiscard]] std::size_t size() const { return size_; }  ///< The number of rows.
    [[nodiscard]] bool empty() const { return size_ == 0; }
    [[nodiscard]] std::size_t bytes() const { return size_ * width_ * sizeof(T); }

    /// These two need a width of 1.
    const T& operator[](std::size_t index) const { return starts_[index / chunkRows][index % chunkRows]; }
    void append(const T& item) {
        if (size_++ % chunkRows == 0) addChunk();
        chunks_.back()->push_back(item);
    }

    [[nodiscard]] const T* row(std::size_t index) const {
        return starts_[index / chunkRows] + index % chunkRows * width_;
    }
    void appendRow(const T* items) {
        if (size_++ % chunkRows == 0) addChunk();
        chunks_.back()->insert(chunks_.back()->end(), items, items + width_);
    }

    /// The number of leading items for which `isBefore` is true. It must be false for all the others.
    template <class Predicate>
    [[nodiscard]] std::size_t partitionPoint(const Predicate& isBefore) const {
        std::size_t first = 0;
        for (std::size_t end = size_; first < end;) {
            const std::size_t middle = first + (end - first) / 2;
            isBefore((*this)[middle]) ? first = middle + 1 : end = middle;
        }
        return first;
    }

private:
    static constexpr std::size_t chunkRows = 1024;

    void addChunk() {
        chunks_.push_back(std::make_shared<std::vector<T>>());
        chunks_.back()->reserve(chunkRows * width_);
        starts_.push_back(chunks_.back()->data());
    }

    std::size_t width_ = 1;
    std::size_t size_ = 0;
    std::vector<std::shared_ptr<std::vector<T>>> chunks_;
    std::vector<const T*> starts_;  ///< Each chunk's first item.
};

}  // namespace descant
