#include "helpers/helpers.hpp"
#include "input/numbers.hpp"
#include "input/tables/points.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

using namespace std::string_literals;

std::vector<CodeParameters> codes(const std::string& text) {
  std::vector<CodeParameters> found;
  for (const PointRow& row : parse_points_table(text, Columns::code).rows)
    found.push_back(row.code);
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
           {"r,v,t\n\"12,000\",71,134\n", "ambiguous"},
           {"n0 = 2, 3\nr,v,t\n101,5,3\n", "unclear which rows"},
           {"# n0 = 2\nr,v,t\n101,5,3\n# n0 = 3\n", "unclear which rows"},
           {"r,v,t\n101,5,3\n# n0 = 3\n103,5,3\n", "line 2: n0 is stated for other rows"},
           {"# n0 = 3\nr,v,w,t\n101,5,10,3\n", "gives 2 blocks, but n0 = 3"},
           {"r,v,t\n12,323,71,134\n", "line 2: this row has 4 fields"},
           {"r,v,t\n1.23E+04,71,134\n", "rounded by a spreadsheet"},
           {"r,v,t\n\n12323,71,134.5\n", "line 3: t = '134.5'"},
           {"r,v,t\n12323,71\n", "t is missing"},
           {"n0,r,v,t\n,12323,71,134\n", "n0 is missing"},
           {"n0,n,r,v,t\n2,303,101,5,3\n", "n = 303 gives 3 blocks, but n0 = 2"},
           {"n0,w,r,v,t\n2,15,101,5,3\n", "w = 15 gives 3 blocks"},
           {"name r v t extra\n101 5 3 9\n", "line 2: this row has 4 fields"},
           {"r,v,t,R\n101,5,3,103\n", "two columns named r"},
           {"r,w,t\n101,5,3\n", "w = 5 is not a multiple of n0 = 2"},
           {"r,k,t\n101,5,3\n", "lacks the column v"},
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

TEST_CASE("a table may use the names and the markup of the field") {
  for (const std::string text :
       {"| $n_0$ | **r** | `v` | t |\n|-|:-:|--|-|\n| 3 | 2003 | $17$ | 50 |\n",
        "n<sub>0</sub>,p,d_v,t\n3,2003,17,50\n", "r,v,w,t\n2003,17,51,50\n",
        "n,r,w,t\n6009,2003,51,50\n",
        "Blocks;Block size (r);column weight v;Error weight\n3;2003;17;50\n",
        "# n0 r d t\n3 2003 17 50 \n", "# n0 = 3\nr,v,t\n2003,17,50\n",
        "Sets with 3 circulant blocks\n\nr v t\n2003 17 50\n", "n0;3;\nr;v;t\n2.003;17;50\n",
        "r,v,t\n2003,17,50\n# all for n_0: 3.\n", "w = 51\nr,v,t\n2003,17,50\n",
        "name,r,v,t\nlarge (n0=3),2003,17,50\n", "r (n0 = 3),v,t\n2003,17,50\n",
        "### $n_{0} = 3$\n| Set | A |\n|-|-|\n| r | 2,003 |\n| w | 51 |\n| t | 50 |\n",
        "Block size,r,2003\nBlocks,n0,3\nWeight,v,17\nErrors,t,50\n",
        "\\begin{tabular}{ccc}\nr & v & t \\\\\n2003 & 17 & 50 \\\\\n\\caption{For $n_0=3$}\n",
        "# sets of r v t\nn0,r,v,t\n3,2003,17,50\n#3,1499,21,26\n",
        R"(\begin{tabular}{rrrr}
\hline
$n_0$ & $r$ & $v$ & $t$ \\ \hline
3 & 2\,003 & 17 & 50 \\
% 3 & 5 & 1 & 1 \\
\end{tabular}
)",
        R"([{"n0": 3, "r": 2003, "v": 17, "t": 50, "note": null}])"}) {
    CAPTURE(text);
    CHECK(codes(text) == std::vector{CodeParameters{3, 2003, 17, 50}});
  }
  CHECK(codes("r,w,t\n2003,34,50\n") == std::vector{CodeParameters{2, 2003, 17, 50}});
  CHECK(codes("name,r,v,t\n\"#1\",101,5,3\n").size() == 1);
}

TEST_CASE("a band states n0 for the rows under it") {
  for (const std::string text : {"r & v & t \\\\\n\\multicolumn{3}{c}{$n_0=2$} \\\\\n101 & 5 & 3 "
                                 "\\\\\n\\multicolumn{3}{c}{$n_0=3$} \\\\\n103 & 5 & 3 \\\\\n",
                                 "| r | v | t |\n|-|-|-|\n| **n0 = 2** | | |\n| 101 | 5 | 3 |\n| "
                                 "**n0 = 3** | | |\n| 103 | 5 | 3 |\n",
                                 "## n0 = 2\nr,v,t\n101,5,3\n\n## n0 = 3\nr,v,t\n103,5,3\n"}) {
    CAPTURE(text);
    CHECK(codes(text) == std::vector<CodeParameters>{{2, 101, 5, 3}, {3, 103, 5, 3}});
  }
  CHECK(parse_points_table("# lambda = 192\nr,v,t\n101,5,3\n", Columns::and_target)
            .rows.at(0)
            .target.lambda == 192);
}

TEST_CASE("every format that the command prints reads back, and says what was read") {
  const TemporaryFolder folder;
  for (const std::string format : {"table", "csv", "json", "markdown", "latex"}) {
    write_text(folder / format,
               run_command("dfr --n0 3 --r 2003 --v 17 --t 50 --format " + format).out);
    const Outcome outcome = run_command("dfr --format csv --points " + folder / format);
    CHECK(parse_csv(outcome.out)[0].code() == CodeParameters{3, 2003, 17, 50});
    CHECK(mentions(outcome.err, "n0 = 3, r = 2003, v = 17, t = 50"));
  }
}

TEST_CASE("a parameter that a flag or the text gives needs no column") {
  const std::vector<CodeParameters> expected = {{2, 2003, 17, 50}, {2, 2203, 17, 50}};
  const std::string bare = "variant,r_bits,error_weight,runs\nmine,2003,50,9\nmine,2203,50,9\n";
  for (const std::string& text :
       {"# v = 17\n" + bare, bare + "# d: 17\n", "Sizes for v = 17, t = 50\nr\n2003\n2203\n"s,
        "\\begin{tabular}{r}\nr & t \\\\\n2003 & 50 \\\\\n2203 & 50 \\\\\n\\caption{$v = 17$}\n"s,
        "# v = 17\nr,2003,2203\nt,50,50\n"s}) {
    CAPTURE(text);
    CHECK(codes(text) == expected);
  }
  check_refusals(codes, {{bare, "lacks the column v"},
                         {"# v = 17\n# v = 19\n" + bare, "unclear which rows"},
                         {"r,t\n2003,50\n# v = 17\n2203,50\n", "v is missing"}});
  const TemporaryFolder folder;
  const auto words = [&](const std::string& text, const std::string& flags) {
    write_text(folder / "t", text);
    return "dfr --points " + folder / "t " + flags;
  };
  CHECK(command_rows(words(bare, "--v 17")).at(1).code() == expected[1]);
  CHECK(command_rows(words(bare, "--v 15,17 --n0 3")).at(2).code() ==
        CodeParameters{3, 2003, 17, 50});
  CHECK(command_rows(words(R"([{"r": 2003}])", "--v 17 --t 50")).at(0).code() == expected[0]);
  CHECK(mentions(run_command(words(bare, "--v 17 --t 40")).err, "the column 'error_weight'"));
  CHECK(mentions(run_command(words("# v = 19\n" + bare, "--v 17")).err, "states v = 19"));
}

TEST_CASE("no column that could change a verdict is passed over in silence") {
  const auto remarks = [](const std::string& text) {
    return join(parse_points_table(text, Columns::and_target).remarks, "\n");
  };
  CHECK(remarks("name,lambda,r,v,t\na,128,101,5,3\n").empty());
  CHECK(mentions(remarks("rate,r,v,t\n2/3,101,5,3\n"),
                 "n0 = 2 is assumed, and these columns are not used: 'rate'"));
  CHECK(mentions(remarks("log2_dfr,r,v,t\n-256,101,5,3\n"), "that is the column log2_dfr_target"));
  CHECK(mentions(remarks("n0,p,d_v,m,t\n2,5003,5,\"[4, 3]\",40\n"), "column weight is up to 35"));
  CHECK(mentions(remarks("n0,p,t,d_v,m0,m1\n2,6011,48,7,4,3\n"), "column weight is up to 49"));
  CHECK(mentions(remarks("# n0 = 3\nn0,r,v,t\n2,101,5,3\n"),
                 "line 1 states n0 = 3, but line 3 has '2'"));
  CHECK(mentions(remarks("Rate 2/3\nr,v,t\n101,5,3\n"),
                 "n0 = 2 is assumed, and the line 'Rate 2/3'"));
  CHECK(mentions(remarks("r,v,d,t\n101,5,7,3\n"), "'d' disagrees with v"));
  CHECK(mentions(remarks("r,v,w,t\n101,5,11,3\n"), "'w' is not n0 times v"));
  CHECK(mentions(remarks("r,v,t\n101,5,3\n#103,5,3\n"), "commented out"));
  CHECK(mentions(run_command("dfr --r 181,619 --v 153 --t 255").err, "write 181619"));
}

}  // namespace
}  // namespace bfmax::test
