#include "export/answers.hpp"

#include <numeric>

#include "export/literal_kem.hpp"
#include "support/parallel.hpp"

namespace bfmax::kem {
namespace {

constexpr std::size_t records = 10;
constexpr int seeds_for_a_rejected_key = 5'000;
constexpr std::size_t seed_bytes = 48;
constexpr std::size_t coin_bytes = 64;

struct Answer {
  std::string name;
  Bytes seed;
  bool has_changes = false;
  std::string in_c;
  std::string record;
};

void work_out(const Export& exported, Answer& answer) {
  NistGenerator generator(answer.seed);
  const Bytes key_coins = generator.draw(coin_bytes);
  const Bytes message_coins = generator.draw(coin_bytes);
  const KeyPair keys = make_keys(exported, key_coins);
  const Encapsulated sent = encapsulate(exported, keys.pk, message_coins);
  answer.record = fmt::format("seed = {}\npk = {}\nsk = {}\nct = {}\nss = {}\n", hex(answer.seed),
                              hex(keys.pk), hex(keys.sk), hex(sent.ct), hex(sent.ss));
  answer.in_c = fmt::format("    {{\"{}\",\n", answer.name);
  for (const Bytes& value : {key_coins, message_coins, short_hash(keys.pk), short_hash(keys.sk),
                             short_hash(sent.ct), sent.ss})
    answer.in_c += fmt::format("     \"{}\",\n", hex(value));
  const int r = exported.experiment.code.r;
  std::vector<std::optional<int>> changes = {std::nullopt};
  if (answer.has_changes) changes.insert(changes.end(), {r / 2, r, r + 100});
  std::vector<std::string> openings;
  for (const std::optional<int> bit : changes)
    openings.push_back(fmt::format("{{{}, \"{}\"}}", bit.value_or(-1),
                                   hex(decapsulate(exported, keys, sent, bit))));
  answer.in_c += fmt::format("     {{{}}}}},\n", join(openings, ",\n      "));
}

// For each filter, the next seed whose first key fails that one.
void add_rejected_keys(const Export& exported, NistGenerator seeds, std::vector<Answer>& answers) {
  const CodeParameters& code = exported.experiment.code;
  MultiplicityCounter counter(code.r);
  for (const KeyFilter& one :
       {KeyFilter{exported.filter.multiplicity, {}}, KeyFilter{{}, exported.filter.cycles}}) {
    for (int i = 0; one && i < seeds_for_a_rejected_key; ++i) {
      const Bytes seed = seeds.draw(seed_bytes);
      if (counter.passes(first_key(code, NistGenerator(seed).draw(coin_bytes)), one)) continue;
      answers.push_back({"a first key that fails " + describe(one), seed});
      break;
    }
  }
}

}  // namespace

KnownAnswers known_answers(const Export& exported) {
  Bytes entropy(seed_bytes);
  std::iota(entropy.begin(), entropy.end(), 0);
  NistGenerator seeds(entropy);
  std::vector<Answer> answers;
  for (std::size_t i = 0; i < records; ++i)
    answers.push_back({fmt::format("NIST's record {}", i), seeds.draw(seed_bytes), i < 2});
  add_rejected_keys(exported, seeds, answers);
  parallel_for(answers.size(), [&](std::size_t i) { work_out(exported, answers[i]); });

  KnownAnswers known{
      "/* Written by bfmax. kem_check.c says what the fields are. */\n"
      "static const Answer answers[] = {\n"};
  for (const Answer& answer : answers) known.header += answer.in_c;
  known.header += "};\n";
  for (std::size_t i = 0; i < records; ++i)
    known.records += fmt::format("count = {}\n{}\n", i, answers[i].record);
  const std::string first = "count = 0\n" + answers[0].record;
  known.digest = lower_case(hex(sha256({first.begin(), first.end()})));
  return known;
}

}  // namespace bfmax::kem
