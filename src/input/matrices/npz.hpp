// What scipy.sparse.save_npz, numpy.savez and numpy.save write.
#pragma once

#include "input/keys/draft.hpp"

namespace bfmax {

/// A .npy file, or a zip archive that holds one.
bool is_numpy_file(std::string_view bytes);

/// A sparse matrix in the format csr, csc or coo, or one array of two dimensions: a matrix of zeros
/// and ones, or else the positions of each block.
FixedCode read_numpy_file(std::string_view bytes, const KeyShape& given, Remarks& remarks);

}  // namespace bfmax
