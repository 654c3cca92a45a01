// One array in numpy's .npy format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bfmax {

bool is_npy(std::string_view bytes);

class NpyArray {
 public:
  /// Throws unless it is a whole array of booleans, numbers or text.
  explicit NpyArray(std::string bytes);

  [[nodiscard]] const std::vector<long>& shape() const { return shape_; }
  [[nodiscard]] long size() const { return size_; }

  /// Entry `index` in the order of the rows. Throws on an array of text.
  [[nodiscard]] double number(long index) const;
  /// Throws unless that entry is a whole number from 0 to `most`.
  [[nodiscard]] long whole(long index, long most) const;

  [[nodiscard]] bool is_text() const { return kind_ == 'S' || kind_ == 'U'; }
  [[nodiscard]] std::string text() const;

 private:
  std::string data_;
  std::vector<long> shape_;
  long size_ = 1;
  char kind_ = 0;
  long entry_bytes_ = 0;
  bool is_big_endian_ = false;
  bool is_in_columns_ = false;
};

}  // namespace bfmax
