#include "helpers/helpers.hpp"
#include "input/numbers.hpp"
#include "input/points.hpp"

namespace bfmax::test {
namespace {

using namespace std::string_literals;

std::vector<CodeParameters> codes(const std::string& text) {
  std::vector<CodeParameters> found;
  for (const PointRow& row : parse_points_table(text, Columns::code)) found.push_back(row.code);
  return found;
}

std::string widen(const std::string& ascii, bool big_endian) {
  std::string wide;
  for (const char c : ascii) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST_CASE("a table reads the same however it was saved") {
  const std::string clean = "n0,r,v,t\n2,12323,71,134\n3,16067,79,83\n";
  const std::vector<CodeParameters> expected = {{2, 12323, 71, 134}, {3, 16067, 79, 83}};
  for (
      const std::string& text :
      {clean, "\xEF\xBB\xBF" + clean, "\xFF\xFE" + widen(clean, false),
       "\xFE\xFF" + widen(clean, true), widen(clean, false),
       "n0,r,v,t\r\n2,12323,71,134\r\n3,16067,79,83"s,
       "n0,r,v,t\r2,12323,71,134\r3,16067,79,83\r\x1A"s,
       "sep=;\nN0;R;V;T\n2,0;12323;71;134,0\n;;;\n3;16 067;79;83\n"s,
       "T\tv\tnote\tr\tn_0\n134.0\t71\tcaf\xE9\t1.2323E+04\t2\n\n83\t79\t\"a\tb\nc\"\t16067\t3\n"s,
       "Sets of r, v, t and n0\n\n\"n0\",\"r\",\"v\",\"t\",\n# first\n2, 12323 ,71,134,\nn0,r,v,t,\n3,16067,79,83,\n"s,
       "| n0 | r | v | t |\n| --: | --- | --- | --- |\n| 2 | 12323 | 71 | 134 |\n| 3 | 16067 | 79 | 83 |\n"s,
       "n0      r   v    t\n 2  12323  71  134\n 3  16067  79   83\n"s}) {
    CAPTURE(text);
    CHECK(codes(text) == expected);
  }
  CHECK(codes("r,v,t\n101,5,3\n") == std::vector{CodeParameters{2, 101, 5, 3}});
}

TEST_CASE("a table that could be misread is refused, with its line and the cause") {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"r;v;t\n12.000;71;134\n", "line 2: r = '12.000' is ambiguous"},
           {"r,v,t\n\"12,323\",71,134\n", "ambiguous"},
           {"r,v,t\n12,323,71,134\n", "line 2: this row has 4 fields"},
           {"r,v,t\n1.23E+04,71,134\n", "rounded by a spreadsheet"},
           {"r,v,t\n\n12323,71,134.5\n", "line 3: t = '134.5'"},
           {"r,v,t\n12323,71\n", "t is missing"},
           {"n0,r,v,t\n,12323,71,134\n", "n0 is missing"},
           {"n,r,v,t\n303,101,5,3\n", "no column n0"},
           {"r,v,t,R\n101,5,3,103\n", "two columns named r"},
           {"r,w,t\n101,5,3\n", "lacks the column v"},
           {"r,v,t\n\"101,5,3\n", "never closed"},
           {"r,v,t\n", "no rows"},
           {"name,r,v,t\na,101,5,3\nTotal,101,5,3\n", "line 3: a row labelled 'Total'"},
           {"r,v,t\n5,7,1\n", "line 2: v = 7 is more than r"},
           {"PK\x03\x04", "workbook"}}) {
    const std::string message = refusal([&] { codes(text); });
    CHECK_MESSAGE(mentions(message, cause), text, " gave: ", message);
  }
}

TEST_CASE("a name in a legacy code page is refused only where it is used") {
  const std::string text = "name,r,v,t\ncaf\xE9,101,5,3\n";
  CHECK(codes(text).size() == 1);
  CHECK(mentions(refusal([&] { parse_points_table(text, Columns::and_target); }), "code page"));
}

TEST_CASE("flags take numbers, lists and ranges") {
  CHECK(parse_list("--v", "9,13:17:2,1e2", 1, 1000) == std::vector{9, 13, 15, 17, 100});
  CHECK(parse_count("--seed", "18446744073709551615", 0, ~std::uint64_t{0}, Origin::flag) ==
        ~std::uint64_t{0});
  CHECK(parse_real("x", "\u2212128,5") == -128.5);
  for (const char* text : {"", "9,", "5:3", "1:9:0", "1:2:3:4", "-1", "0x10", "1.5", "1e99", "nan",
                           "1:100000000", "12,003", "99999999999999999999"}) {
    CHECK_MESSAGE(mentions(refusal([&] { parse_list("--r", text, 1, 100'000'000); }), "--r"), text);
  }
}

}  // namespace
}  // namespace bfmax::test
