#include "Core/JMesh/JData/Collector.h"

#include "Core/JMesh/Limits.h"

namespace meshbridge::jmesh {

void Collector::open() {
  if (!counts_.empty())
    ++counts_.back();
  counts_.push_back(0);
  if (shape_.size() < counts_.size())
    shape_.push_back(-1);
}

void Collector::close() {
  Index& size = shape_[counts_.size() - 1];
  hasUnlikeRows_ = hasUnlikeRows_ || (size >= 0 && size != counts_.back());
  size = counts_.back();
  if (depth() == 2)
    rowEnds_.push_back(size_);
  counts_.pop_back();
}

void Collector::addOther() {
  isMixed_ = isMixed_ || (valueDepth_ >= 0 && valueDepth_ != depth());
  valueDepth_ = depth();
  if (!counts_.empty())
    ++counts_.back();
  ++size_;
}

void Collector::addInteger(Index value) {
  if (isReal_ || (value < 0 && hasHuge_))
    return addReal(static_cast<double>(value));
  hasNegative_ = hasNegative_ || value < 0;
  integers_.push_back(value);
  addOther();
}

void Collector::addUnsigned(std::uint64_t value) {
  if (std::in_range<Index>(value))
    return addInteger(static_cast<Index>(value));
  if (isReal_ || hasNegative_)
    return addReal(static_cast<double>(value));
  hasHuge_ = true;
  integers_.push_back(static_cast<Index>(value));
  addOther();
}

void Collector::addReal(double value) {
  if (!isReal_)
    becomeReal();
  reals_.push_back(value);
  addOther();
}

void Collector::becomeReal() {
  for (const Index value : integers_)
    reals_.push_back(hasHuge_ ? static_cast<double>(static_cast<std::uint64_t>(value))
                              : static_cast<double>(value));
  integers_ = {};
  isReal_ = true;
}

void Collector::addValues(const Array& values, Index first, Index end) {
  values.visit([&]<class T>(std::span<const T> all) {
    for (Index i = first; i < end; ++i)
      if constexpr (std::is_floating_point_v<T>)
        addReal(all[i]);
      else if constexpr (std::is_signed_v<T>)
        addInteger(all[i]);
      else
        addUnsigned(all[i]);
  });
}

void Collector::addLevel(const NdArray& array, std::size_t level, Index& next) {
  open();
  if (array.form == NdArray::Form::Ragged) {
    for (const Index end : array.rowEnds) {
      open();
      addValues(array.values, std::exchange(next, end), end);
      close();
    }
  } else if (level + 1 >= array.shape.size()) {
    const Index first = next;
    next += array.shape.empty() ? 1 : array.shape[level];
    addValues(array.values, first, next);
  } else {
    for (Index i = 0; i < array.shape[level]; ++i)
      addLevel(array, level + 1, next);
  }
  close();
}

void Collector::addArray(const NdArray& array) {
  Index next = 0;
  if (array.form == NdArray::Form::Mixed) {
    isMixed_ = true;
  } else if (array.values.size() == 0) {
    open();
    close();
  } else {
    addLevel(array, 0, next);
  }
}

NdArray Collector::finish() {
  NdArray result;
  const auto fits = [](Index value) { return std::in_range<std::int32_t>(value); };
  if (isReal_) {
    result.values = std::move(reals_);
  } else if (hasHuge_) {
    const Index count = integers_.size();
    result.values =
        Buffer<std::uint64_t>::adopt(reinterpret_cast<std::uint64_t*>(integers_.release()), count);
  } else {
    const bool isNarrow = std::all_of(integers_.begin(), integers_.end(), fits);
    result.values = std::move(integers_);
    if (isNarrow)
      result.values = result.values.converted(ScalarType::Int32);
  }
  const Index rank = sizeOf(shape_);
  result.shape = std::move(shape_);
  if (isMixed_ || rank > limits::arrayRank || (valueDepth_ >= 0 && valueDepth_ != rank) ||
      (hasUnlikeRows_ && rank != 2)) {
    result.form = NdArray::Form::Mixed;
    result.shape.resize(1);
  } else if (hasUnlikeRows_) {
    result.form = NdArray::Form::Ragged;
    result.shape.resize(1);
    result.rowEnds = std::move(rowEnds_);
  }
  return result;
}

} // namespace meshbridge::jmesh
