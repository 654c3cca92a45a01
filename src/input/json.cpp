#include "input/json.hpp"

#include <set>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

constexpr std::size_t deepest = 32;
constexpr std::size_t most_names = 1000;

// The library's own callbacks take time in the square of an array's length.
class Guard final : public nlohmann::json_sax<Json> {
 public:
  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (!names_.back().insert(name).second) bad_input("the name {} is given twice", quote(name));
    require_range("the number of names in an object", names_.back().size(), 1, most_names);
    return true;
  }

  bool parse_error(std::size_t /*place*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string_view cause = error.what();
    bad_input("this is not valid JSON: {}", one_line(cause.substr(cause.find("] ") + 2, 200)));
  }

 private:
  bool open() {
    if (names_.size() == deepest)
      bad_input("the JSON is nested too deeply: allowed are {} levels", deepest);
    names_.emplace_back();
    return true;
  }
  bool close() {
    names_.pop_back();
    return true;
  }

  std::vector<std::set<std::string>> names_;  // of each object that is open
};

}  // namespace

bool starts_like_json(std::string_view text) {
  text = trim(text);
  if (text.starts_with('[')) text = trim(text.substr(1));
  return text.starts_with('{') && trim(text.substr(1)).starts_with('"');
}

Json parse_json(std::string_view text) {
  Guard guard;
  Json::sax_parse(text, &guard);
  return Json::parse(text);
}

std::string text_of(const Json& value) {
  if (value.is_null()) return {};
  return value.is_string() ? value.get<std::string>() : value.dump();
}

}  // namespace bfmax
