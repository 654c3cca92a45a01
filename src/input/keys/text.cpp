#include "input/keys/text.hpp"

#include "input/keys/layout.hpp"
#include "input/keys/tokens.hpp"
#include "input/numbers.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

using Kind = KeyToken::Kind;

constexpr std::size_t most_numbers = 4'000'000;

// Words, and what follows them up to the next word.
struct Clause {
  std::vector<std::string> words;
  bool assigned = false;
  std::vector<KeyToken> values;
  int numbers = 0;

  // A type or a remark may stand in front of a name.
  [[nodiscard]] std::string name() const {
    std::string all = join(words, " ");
    if (words.size() < 2 || quantity_named(all) || block_named(all)) return all;
    const std::string& last = words.back();
    return assigned && (quantity_named(last) || block_named(last)) ? last : all;
  }
  [[nodiscard]] bool is_statement() const {
    return numbers > 0 && values[0].kind == Kind::number && quantity_named(name());
  }
  [[nodiscard]] bool is_list() const {
    return block_named(name()) ? assigned || numbers > 0 : numbers >= 3;
  }
};

std::vector<Clause> clauses_of(std::string_view line) {
  std::vector<Clause> clauses;
  for (KeyToken& token : key_tokens(line)) {
    const bool is_word = token.kind == Kind::word;
    if (clauses.empty() || (is_word && (clauses.back().assigned || !clauses.back().values.empty())))
      clauses.emplace_back();
    Clause& clause = clauses.back();
    if (is_word) {
      clause.words.push_back(std::move(token.text));
    } else if (token.kind == Kind::assign) {
      clause.assigned = true;
    } else {
      clause.numbers += token.kind == Kind::number ? 1 : 0;
      clause.values.push_back(std::move(token));
    }
  }
  return clauses;
}

struct Line {
  std::size_t number = 0;
  std::string code;
};

// A polynomial may go on after a '+'.
template <typename Visit>
void for_each_line(std::string_view text, const Visit& visit) {
  Line line;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string next(take_line(text));
    if (trim(next).starts_with("#define ")) next = trim(next).substr(8);
    if (const std::size_t open = next.find("/*"); open != npos && next.find("*/", open) != npos)
      next.erase(open, next.find("*/", open) + 2 - open);
    const std::string_view code =
        trim(std::string_view(next).substr(0, std::min(next.find_first_of("#%"), next.find("//"))));
    if (code.starts_with("```")) continue;
    if (line.code.ends_with('+') || code.starts_with("+ ") || code.starts_with("+x")) {
      line.code += code;
      continue;
    }
    if (!visit(line)) return;
    line = {number, std::string(code)};
  }
  visit(line);
}

bool is_title(const std::vector<Clause>& clauses) {
  const std::vector<std::string>& start = clauses[0].words;
  return !start.empty() && start[0].find_first_of("+-0123456789") != 0 &&
         std::ranges::none_of(clauses, [](const Clause& clause) {
           return clause.is_statement() || clause.is_list();
         });
}

class Reader {
 public:
  explicit Reader(Remarks& remarks) : remarks_(&remarks) {}

  void read(const Line& line) {
    line_ = line.number;
    const std::vector<Clause> clauses = clauses_of(line.code);
    const std::size_t lists_before = file_.lists.size();
    if (!clauses.empty()) read(clauses, line.code);
    // A line with several blocks is a paragraph by itself, unless brackets say more.
    const std::size_t added = file_.lists.size() - lists_before;
    if (added == 0 || (added > 1 && depth_ == 0)) ++paragraph_;
  }

  KeyDraft finish(const KeyShape& given) {
    draft_.end = fmt::format("line {}", line_ + 1);
    if (depth_ > 0) bad_input("{}: the file ends inside brackets", draft_.end);
    const auto known = [&](Quantity quantity, std::optional<int> flag) {
      return draft_.stated.contains(quantity) ? draft_.value_of(quantity) : flag;
    };
    const KeyShape shape{known(Quantity::r, given.r), known(Quantity::v, given.v),
                         known(Quantity::n0, given.n0)};
    draft_.blocks = lay_out_blocks(std::move(file_), shape, *remarks_);
    return std::move(draft_);
  }

 private:
  void read(const std::vector<Clause>& clauses, std::string_view text) {
    if (file_.lists.empty() && depth_ == 0 && count_block_names(file_.heading) < 2 &&
        is_title(clauses)) {
      pass_over_title(clauses, text);
      return;
    }
    const bool has_list = std::ranges::any_of(
        clauses, [](const Clause& clause) { return clause.numbers > 0 && !clause.is_statement(); });
    sides_ = {};
    for (const Clause& clause : clauses)
      read_clause(clause, has_list || !clauses[0].is_statement());
    if (sides_.inside && sides_.outside)
      bad_input("this line has numbers both inside and outside brackets");
  }

  void pass_over_title(const std::vector<Clause>& clauses, std::string_view text) {
    file_.heading.clear();
    for (const Clause& clause : clauses)
      std::ranges::copy(clause.words, std::back_inserter(file_.heading));
    for (const KeyToken& token : clauses.back().values) {
      if (clauses.back().assigned && clauses.back().numbers == 0) add(token, nullptr);  // "key = ["
    }
    if (std::ranges::any_of(clauses, [](const Clause& clause) { return clause.numbers > 0; }))
      remarks_->push_back(fmt::format("line {}: {} is not used", line_, quote(text)));
  }

  void read_clause(const Clause& clause, bool words_matter) {
    const std::string name = clause.name();
    const bool lone = clause.numbers == 1 && clause.values[0].kind == Kind::number &&
                      clause.assigned && !block_named(name);
    if (clause.is_statement()) {
      if (clause.numbers != 1) bad_input("{} takes one number, written without separators", name);
      draft_.state(quantity_named(name).value(),
                   parse_int(name, clause.values[0].text, 1, limits::n0 * limits::r, Origin::file),
                   fmt::format("line {}", line_));
    } else if (lone) {
      remarks_->push_back(fmt::format("line {}: {} is not used", line_, quote(name)));
    } else if (!clause.words.empty()) {
      const bool starts_line = !sides_.inside && !sides_.outside;
      const bool is_label = clause.assigned || block_named(name) ||
                            (starts_line && file_.lists.empty() && clause.numbers > 0 &&
                             name.find_first_of("+-0123456789") != 0);
      if (!is_label && words_matter) refuse(clause.words[0]);
      label_ = is_label ? name : "";
    }
    NumberList* list = nullptr;
    for (const KeyToken& token : clause.values) {
      if (token.kind != Kind::number || !(lone || clause.is_statement())) list = add(token, list);
    }
  }

  [[noreturn]] static void refuse(const std::string& word) {
    if (word == "..." || word == "\u2026")
      bad_input("the list is cut short by '...': print all of it");
    bad_input("a position = {} is not allowed: allowed are whole numbers from 0", quote(word));
  }

  // Returns the list that the next number goes to, if it is not a new one.
  NumberList* add(const KeyToken& token, NumberList* list) {
    if (token.kind != Kind::number) {
      depth_ += (token.kind == Kind::open ? 1 : 0) - (token.kind == Kind::close ? 1 : 0);
      if (depth_ < 0) bad_input("a bracket is closed that was never opened");
      ++group_;
      if (token.kind == Kind::close && depth_ + 2 == list_depth_) ++paragraph_;
      return nullptr;
    }
    require_range("the number of positions", ++numbers_, 1, most_numbers);
    (depth_ > 0 ? sides_.inside : sides_.outside) = true;
    if (list == nullptr)
      list = &file_.lists.emplace_back(
          NumberList{{}, line_, std::exchange(label_, ""), depth_ > 0 ? group_ : 0, paragraph_});
    list_depth_ = depth_;
    list->numbers.push_back(parse_int("a position", token.text, 0, limits::r, Origin::file));
    return list;
  }

  struct Sides {
    bool inside = false;
    bool outside = false;
  };

  Remarks* remarks_;
  KeyDraft draft_;
  KeyLists file_;

  std::string label_;  // for the next list
  Sides sides_;        // of the brackets, on which this line has numbers
  std::size_t line_ = 0;
  std::size_t numbers_ = 0;
  int depth_ = 0;
  int group_ = 0;
  int paragraph_ = 0;
  int list_depth_ = 0;  // of the last number
};

}  // namespace

bool is_bare_numbers(std::string_view text) {
  bool bare = true;
  for_each_line(text, [&](const Line& line) {
    const std::vector<Clause> clauses = clauses_of(line.code);
    if (clauses.empty()) return true;
    if (is_title(clauses)) {
      bare = count_block_names(clauses[0].words) < 2;
      return bare;
    }
    bare = clauses[0].words.empty() && !clauses[0].values.empty() &&
           clauses[0].values[0].kind == Kind::number && !line.code.starts_with(',');
    return false;
  });
  return bare;
}

KeyDraft read_key_text(std::string_view text, const KeyShape& given, Remarks& remarks) {
  Reader reader(remarks);
  for_each_line(text, [&](const Line& line) {
    at_place(fmt::format("line {}", line.number), [&] { reader.read(line); });
    return true;
  });
  return reader.finish(given);
}

}  // namespace bfmax
