#include "code/parameters.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "report/rows.hpp"
#include "support/parallel.hpp"

namespace bfmax::commands {
namespace {

void add_rows(Table& table, const CodeParameters& code, const std::vector<AttackCost>& costs,
              MemoryAccess access, double log2_ciphertexts) {
  const auto add = [&](const Row& row) { table.add(row + ciphertext_fields(log2_ciphertexts)); };
  for (const Attack attack : distinct_attacks(code.n0)) {
    for (const AttackCost& cost : costs) {
      if (cost.attack == attack) add(attack_row(code, cost, access));
    }
    for (const Row& row : quantum_rows(code, attack, quantum_cost(attack, code, log2_ciphertexts)))
      add(row);
    if (attack == Attack::message || attack == Attack::key)
      add(rule_of_thumb_row(code, attack,
                            rule_of_thumb(secret_of(attack), code, log2_ciphertexts)));
  }
}

Exit run_security(const Arguments& arguments, Session& session) {
  const auto access = arguments.choice("memory-access", MemoryAccess::constant);
  const double log2_ciphertexts = read_log2_ciphertexts(arguments).value_or(0);
  const std::vector<CodeParameters> codes = read_codes(arguments, session);
  const auto costs = parallel_map(
      session.monitor(), "tuning the attacks", codes,
      [&](const CodeParameters& code) { return attack_costs(code, access, log2_ciphertexts); });
  Table table;
  for (std::size_t i = 0; i < codes.size(); ++i)
    add_rows(table, codes[i], costs[i], access, log2_ciphertexts);
  session.print({table});
  for (std::size_t i = 0; i < codes.size(); ++i) {
    for (const AttackCost& cost : costs[i]) {
      if (cost.status == AttackCost::Status::ok) continue;
      const bool failed = cost.status == AttackCost::Status::failed;
      session.warn(
          fmt::format("{}: an estimate of the {} attack {}, so it does not count as secure",
                      describe(codes[i]), name_of(cost.attack),
                      failed ? "failed, since the word sought is heavier than the cost model allows"
                             : "lies on the limit of its search"));
    }
  }
  return Exit::done;
}

}  // namespace

Command security_command() {
  return {.name = "security",
          .summary = "Estimate the cost of six information-set-decoding attacks",
          .options = point_options() + attacker_options(),
          .example = "bfmax security --r 12323 --v 71 --t 134",
          .run = run_security};
}

}  // namespace bfmax::commands
