#include "Core/MIXD/Read/ByteOrders.h"

namespace meshbridge::mixd {
namespace {

std::endian opposite(std::endian order) {
  return order == std::endian::big ? std::endian::little : std::endian::big;
}

/// Of numbers with their bytes reversed, one in eight is.
bool isEveryday(double value) {
  return std::abs(value) > 1e-40 && std::abs(value) < 1e40;
}

} // namespace

void inferOrder(RealFile& file, std::endian usual) {
  constexpr Index stretches = 16;
  constexpr Index stretch = 256;
  file.order = file.markerOrder().value_or(usual);
  Index values = 0;
  Index asRead = 0;
  Index reversed = 0;
  // The first record is often all zeros.
  for (Index first = 0; first < file.count(); first += std::max(stretch, file.count() / stretches))
    for (const double value : file.values(first, std::min(stretch, file.count() - first))) {
      values += value != 0 ? 1 : 0;
      asRead += isEveryday(value) ? 1 : 0;
      reversed += isEveryday(byteSwapped(value)) ? 1 : 0;
    }
  if (reversed > asRead && 2 * reversed > values)
    file.order = opposite(file.order);
}

void inferOrder(IntegerFile& file, std::endian usual, Index most) {
  constexpr Index stretch = 1 << 12;
  const auto isHuge = [&](Index value) {
    return std::abs(value) > std::max<Index>(most, (1 << 24) - 1) ? 1 : 0;
  };
  file.order = file.markerOrder().value_or(usual);
  Index balance = 0;
  for (Index first = 0; balance == 0 && first < file.count(); first += stretch)
    for (const std::int32_t value : file.values(first, std::min(stretch, file.count() - first)))
      balance += isHuge(value) - isHuge(byteSwapped(value));
  if (balance > 0)
    file.order = opposite(file.order);
}

} // namespace meshbridge::mixd
