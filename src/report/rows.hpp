// The rows that the commands print. Their column names are a public interface: add, never change.
#pragma once

#include <span>

#include "compare/result.hpp"
#include "compare/sweep.hpp"
#include "design/audit.hpp"
#include "estimators/method.hpp"
#include "report/table.hpp"

namespace bfmax {

Row dfr_row(const CodeParameters& code, const DfrOptions& options, const ModelledDfr& dfr);

Row attack_row(const CodeParameters& code, const AttackCost& cost, MemoryAccess access);
std::vector<Row> quantum_rows(const CodeParameters& code, Attack attack,
                              const std::optional<QuantumCost>& cost);
Row rule_of_thumb_row(const CodeParameters& code, Attack attack, double bits);

Row measurement_row(const FullMeasurement& measurement);
Row trial_row(const CodeParameters& code, std::uint64_t seed, const ShownTrial& trial);

Row decoding_row(const Experiment& experiment, const Decoding& decoding, bool recovered);

Table design_table(std::span<const DesignResult> designs);
Table trade_off_table(std::span<const DesignResult> designs);
Table margin_table(std::span<const DesignResult> designs);
Table validation_table(std::span<const DesignResult> designs);
Table comparison_table(std::span<const DesignResult> designs);
Table contender_table(std::span<const DesignResult> designs);

Table sweep_table(const Sweep& sweep);
Table crossing_table(const Sweep& sweep);
Table audit_table(std::span<const Audit> audits);

// Parts of those rows.
std::string reason_text(const Audit& audit);
Row threshold_fields(const std::vector<int>& thresholds, const std::string& prefix = "");
Row pass_fields(std::span<const int> groups, SpareFlips spare);
Field closing_field(bool closing);
Row closing_fields(bool closing, const KeyFilter& filter);
Row ciphertext_fields(double log2_ciphertexts);
Row measured_fields(const FullMeasurement* measurement);
Row setting_fields(const Experiment& experiment);
Field iterations_field(const DecoderSettings& decoder, Shown shown);
Row verdict_fields(const FullMeasurement& measurement);
/// People see them only of plain trials, since those of other methods would read as a rate.
Row count_fields(const FullMeasurement& measurement, Shown shown);
Row run_fields(const FullMeasurement& measurement);
Field status_field(const FullMeasurement& measurement);
Row size_fields(const CodeParameters& code);

}  // namespace bfmax
