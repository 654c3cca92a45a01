#include "input/json.hpp"

#include <set>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

constexpr int deepest = 32;
constexpr std::size_t most_names = 1000;

}  // namespace

bool starts_like_json(std::string_view text) {
  text = trim(text);
  if (text.starts_with('[')) text = trim(text.substr(1));
  return text.starts_with('{') && trim(text.substr(1)).starts_with('"');
}

Json parse_json(std::string_view text) {
  using Event = Json::parse_event_t;
  std::vector<std::set<std::string>> names;
  const auto watch = [&](int depth, Event event, const Json& value) {
    if (depth > deepest) bad_input("the JSON is nested too deeply: allowed are {} levels", deepest);
    if (event == Event::object_start) names.emplace_back();
    if (event == Event::object_end) names.pop_back();
    if (event != Event::key) return true;
    if (!names.back().insert(text_of(value)).second)
      bad_input("the name {} is given twice", quote(text_of(value)));
    require_range("the number of names in an object", names.back().size(), 1, most_names);
    return true;
  };
  try {
    return Json::parse(text, watch);
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    bad_input("this is not valid JSON: {}", one_line(cause.substr(cause.find("] ") + 2, 200)));
  }
}

std::string text_of(const Json& value) {
  if (value.is_null()) return {};
  return value.is_string() ? value.get<std::string>() : value.dump();
}

}  // namespace bfmax
