// The known answers of an exported KEM.
#pragma once

#include "export/export.hpp"

namespace bfmax::kem {

struct KnownAnswers {
  std::string header;   // answers.h
  std::string records;  // the first of NIST's, in the form of its .rsp files
  std::string digest;   // SHA-256 of the first record, as liboqs takes it
};

KnownAnswers known_answers(const Export& exported);

}  // namespace bfmax::kem
