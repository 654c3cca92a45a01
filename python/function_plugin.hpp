// A function that Python made or found, with the signature of bfmax_decode, as a plug-in.
#pragma once

#include <optional>
#include <stdexcept>
#include <utility>

#include "bfmax/plugin.h"
#include "bfmax/plugin.hpp"

class FunctionPlugin final : public bfmax::Plugin {
 public:
  FunctionPlugin(std::uintptr_t address, std::string identity)
      // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how Python holds it
      : function_(reinterpret_cast<decltype(function_)>(address)), identity_(std::move(identity)) {}

  [[nodiscard]] std::string identity() const override { return identity_; }

  [[nodiscard]] bool identity_is_a_guess() const override { return true; }

  [[nodiscard]] Decode open(int /*n0*/, int /*r*/, int /*v*/) const override {
    return [function = function_](const Task& task) {
      const auto& [code, key, syndrome, estimate, seed] = task;
      std::optional<std::string> fault;
      current_fault() = &fault;
      const int iterations = function(code.n0, code.r, code.v, code.t, key.data(), syndrome.data(),
                                      estimate.data(), seed, nullptr);
      current_fault() = nullptr;
      if (fault) throw std::runtime_error(*fault);
      return iterations;
    };
  }

  /// An exception of Python cannot cross a C function, so it is told here. False if this thread is
  /// not decoding.
  static bool report_fault(const std::string& message) {
    if (current_fault() != nullptr && !*current_fault()) *current_fault() = message;
    return current_fault() != nullptr;
  }

 private:
  static std::optional<std::string>*& current_fault() {
    thread_local std::optional<std::string>* fault = nullptr;
    return fault;
  }

  decltype(&bfmax_decode) function_;
  std::string identity_;
};
