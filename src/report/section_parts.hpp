// The sections of a design report, and what they share.
#pragma once

#include <span>

#include "code/parameters.hpp"
#include "report/document.hpp"
#include "report/escape.hpp"
#include "report/findings.hpp"
#include "report/table.hpp"

namespace bfmax {

using Designs = std::span<const DesignResult>;

/// The number keeps the names apart whatever the targets are called.
inline std::string file_stem(Designs designs, const DesignResult& design) {
  return slug(fmt::format("{} {}", &design - designs.data() + 1, design.target.name));
}

inline std::string labelled(const DesignResult& design, std::string_view text) {
  return fmt::format("**Target {}:** {}", escape_markdown(design.label()), escape_markdown(text));
}

inline Row byte_fields(const CodeParameters& code) {
  return {{"Public key (bytes)", whole(public_key_bytes(code))},
          {"Ciphertext (bytes)", whole(ciphertext_bytes(code))}};
}

inline Field operations_field(double operations) {
  return {"Decoder operations (millions)", rounded_up(operations / 1e6, 2)};
}

bool share_a_decoder(Designs designs);

/// The title, the codes to use, and what their figures rest on. `command` writes the report again.
void write_answer(Document& document, const Spec& spec, Designs designs, std::string_view command);

void write_comparison(Document& document, Designs designs);

/// Key size against spare iterations or against work, for designs that have contenders.
void write_key_sizes(Document& document, Designs designs);

/// One design's part of the section on validation. `stem` starts the names of its plots.
void write_validation(Document& document, const DesignResult& design, const Validation& validation,
                      const std::string& stem);

}  // namespace bfmax
