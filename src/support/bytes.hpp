// Values as bytes, for the threads and ranks of one run. All of them run the same build.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

#include "support/errors.hpp"

namespace bfmax {

using Bytes = std::vector<std::uint8_t>;

template <typename T>
concept Plain = std::is_trivially_copyable_v<T>;

template <Plain T>
void put(Bytes& bytes, const T& value) {
  bytes.resize(bytes.size() + sizeof value);
  std::memcpy(&bytes[bytes.size() - sizeof value], &value, sizeof value);
}

/// A vector, a span or a string of plain values.
template <typename Sequence>
void put_all(Bytes& bytes, const Sequence& values) {
  put(bytes, values.size());
  const std::size_t size = values.size() * sizeof values[0];
  bytes.resize(bytes.size() + size);
  if (size > 0) std::memcpy(&bytes[bytes.size() - size], values.data(), size);
}

/// Takes values back in the order in which they were put. The bytes must stay alive.
class ByteReader {
 public:
  explicit ByteReader(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }

  template <Plain T>
  T take() {
    T value;
    copy_to(&value, sizeof value);
    return value;
  }

  template <typename Sequence>
  Sequence take_all() {
    Sequence values;
    values.resize(take<std::size_t>());
    copy_to(values.data(), values.size() * sizeof values[0]);
    return values;
  }

 private:
  void copy_to(void* place, std::size_t size) {
    if (size > rest_.size()) fail("a message between ranks is cut short");
    if (size > 0) std::memcpy(place, rest_.data(), size);
    rest_ = rest_.subspan(size);
  }

  std::span<const std::uint8_t> rest_;
};

}  // namespace bfmax
