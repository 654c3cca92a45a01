#include "design/steps.hpp"

#include "code/random.hpp"

namespace bfmax {

std::string recalled(const Workplace& workplace, std::string_view kind, std::string_view inputs,
                     const std::function<std::string()>& work) {
  if (workplace.journal == nullptr) return work();
  Step step{fmt::format("{}-{:016x}", kind, digest_of(fmt::format("{} {}", version(), inputs)))};
  if (const auto stored = workplace.journal->result_of(step.name)) return *stored;
  step.result = work();
  workplace.journal->append(step);
  return step.result;
}

std::string words_of(const CodeParameters& code) {
  return fmt::format("{} {} {} {}", code.n0, code.r, code.v, code.t);
}

CodeParameters read_code(Fields& words) {
  return {read_number<int>(words), read_number<int>(words), read_number<int>(words),
          read_number<int>(words)};
}

}  // namespace bfmax
