// The limits on input. docs/formats.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bfmax::limits {

inline constexpr int n0 = 16;
inline constexpr int r = 100'000'000;  // n0 * r must fit an int
inline constexpr int v = 5'000;
inline constexpr int v_for_bf2 = 1'000;  // that model takes time v^3
inline constexpr double spare_model_terms = 5e6;
inline constexpr double passes_model_terms = 2e8;
inline constexpr int spare_in_a_design = 128;
inline constexpr int groups_in_a_design = 64;
inline constexpr int v_for_rare = 1'000;
inline constexpr int rare_t_times_v = 250'000;  // the size of each look-ahead table
inline constexpr int n_for_anneal = 1 << 21;
inline constexpr int v_for_anneal = 254;
inline constexpr int t_for_anneal = 1'900;
inline constexpr int spare_for_anneal = 128;
inline constexpr long shared_checks_for_anneal = 1'000'000;  // they set a move's time
inline constexpr long row_bits_for_anneal = 400'000'000;     // 50 MB for each thread
inline constexpr int groups_for_ensemble = 15;
inline constexpr int cycles = 2'000'000'000;
inline constexpr int t = 20'000;
inline constexpr int digits = 2'000;
inline constexpr int lambda = 1'024;
inline constexpr double attack_bits = 2'048;
inline constexpr int n0_for_export = 4;
inline constexpr int r_for_a_kem = 500'000;
inline constexpr std::size_t plugin_bytes = std::size_t{1} << 30;
inline constexpr double log2_ciphertexts = 128;
inline constexpr double log2_dfr = -4'096;
inline constexpr int iterations = 1'000'000;
inline constexpr int threads = 1'024;
inline constexpr std::uint64_t trials = 1'000'000'000'000'000'000;
inline constexpr double seconds = 1e9;
inline constexpr std::size_t points = 100'000;
inline constexpr std::size_t targets = 64;
inline constexpr std::size_t text_bytes = 1'000;  // a title or a name
inline constexpr std::size_t spec_bytes = std::size_t{1} << 20;
inline constexpr std::size_t table_bytes = std::size_t{16} << 20;
inline constexpr std::size_t code_bytes = std::size_t{64} << 20;
inline constexpr double expanded_entries = 2e7;  // of a matrix that a file gives in short
inline constexpr std::size_t journal_bytes = std::size_t{4} << 30;
inline constexpr std::size_t journal_line_bytes = std::size_t{16} << 20;
inline constexpr std::size_t simulation_bytes = std::size_t{1} << 30;  // for each thread

}  // namespace bfmax::limits
