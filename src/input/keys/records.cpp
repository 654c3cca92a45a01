#include "input/keys/records.hpp"

#include <set>

#include "input/delimited.hpp"
#include "input/json.hpp"
#include "input/numbers.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

using Block = KeyDraft::Block;

Block block_of(const std::string& name, const Json& list) {
  Block block{.place = quote(name)};
  at_place(block.place, [&] {
    if (!list.is_array()) bad_input("a block is a list of positions");
    for (const Json& position : list)
      block.support.push_back(
          parse_int("a position", text_of(position), 0, limits::r, Origin::file));
  });
  return block;
}

// "1 2 3 / 4 5 6" as two lists.
Json split_supports(std::string_view text) {
  Json lists = Json::array();
  for (const std::string_view block : split(text, '/')) {
    lists.push_back(Json::array());
    for (const std::string_view position : split(trim(block), ' '))
      lists.back().push_back(position);
  }
  return lists;
}

std::vector<Block> own_blocks(const Json& object) {
  static const std::set<std::string> names = {"h", "blocks", "supports", "support", "key", "sk"};
  std::multimap<int, Block> numbered;
  std::vector<Block> listed;
  for (const auto& [name, value] : object.items()) {
    if (const auto number = block_named(name); number && value.is_array())
      numbered.emplace(*number, block_of(name, value));
    if (!names.contains(canonical(name)) || !listed.empty()) continue;
    const Json lists =
        value.is_string() && name == "supports" ? split_supports(text_of(value)) : value;
    if (!lists.is_array() || lists.empty() || !lists[0].is_array()) continue;
    for (const Json& list : lists) listed.push_back(block_of(name, list));
  }
  if (!numbered.empty() && !listed.empty())
    bad_input("the key is given twice: by its blocks, and as {}", listed[0].place);
  for (auto& entry : numbered) {
    if (numbered.count(entry.first) > 1) bad_input("{} is given twice", entry.second.place);
    listed.push_back(std::move(entry.second));
  }
  return listed;
}

// Takes the first key, with what the objects around it state and what those beside them do.
class KeyFinder {
 public:
  KeyDraft find(const Json& json, Remarks& remarks) {
    visit(json);
    if (keys_ == 0)
      bad_input(
          "no key was found: allowed are lists named h0, h1, ..., or a list of lists named h");
    if (keys_ > 1)
      remarks.push_back(fmt::format("the file holds {} keys: the first is used", keys_));
    draft_.end = "the key";
    return std::move(draft_);
  }

 private:
  void state(const Json& object) {
    for (const auto& [name, value] : object.items()) {
      const auto quantity = quantity_named(name);
      if (!quantity || value.is_structured() || text_of(value).empty()) continue;
      draft_.state(*quantity,
                   parse_int(name, text_of(value), 1, limits::n0 * limits::r, Origin::file),
                   quote(name));
    }
  }

  void visit(const Json& json) {
    if (!json.is_structured()) return;
    const bool found_before = keys_ > 0;
    std::vector<Block> blocks = json.is_object() ? own_blocks(json) : std::vector<Block>();
    if (!blocks.empty() && keys_++ == 0) draft_.blocks = std::move(blocks);
    for (const Json& part : json) visit(part);
    if (found_before || keys_ == 0 || !json.is_object()) return;
    state(json);
    for (const auto& [name, part] : json.items()) {
      if (part.is_object() && canonical(name).starts_with("param")) state(part);
    }
  }

  KeyDraft draft_;
  int keys_ = 0;
};

}  // namespace

bool is_json_key(std::string_view text) {
  return starts_like_json(text);
}

KeyDraft read_json_key(std::string_view text, Remarks& remarks) {
  return KeyFinder().find(parse_json(text), remarks);
}

bool is_saved_trials(std::string_view text) {
  const std::string_view header = text.substr(0, text.find('\n'));
  return header.starts_with("n0,r,v,t,") && header.find(",supports") != std::string_view::npos;
}

KeyDraft read_saved_trials(std::string_view text, Remarks& remarks) {
  RecordReader reader(text, ',');
  const std::vector<std::string> names = reader.next().value().fields;
  Json rows = Json::array();
  while (const auto record = reader.next()) {
    Json& row = rows.emplace_back(Json::object());
    for (std::size_t i = 0; i < std::min(names.size(), record->fields.size()); ++i) {
      if (i < 3 || names[i] == "supports") row[names[i]] = record->fields[i];
    }
  }
  return KeyFinder().find(rows, remarks);
}

}  // namespace bfmax
