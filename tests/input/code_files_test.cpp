#include <fmt/ranges.h>

#include "code/sampling.hpp"
#include "helpers/helpers.hpp"
#include "input/code_file.hpp"

namespace bfmax::test {
namespace {

std::vector<int> plain_supports() {
  return {2, 11, 29, 53, 80, 5, 17, 36, 71, 94};
}

std::vector<int> supports_of(const std::string& text, const KeyShape& given = {.r = 101}) {
  return std::get<Key>(parse_code_file(text, given).code).supports;
}

std::string remarks_on(const std::string& text, const KeyShape& given = {.r = 101}) {
  return join(parse_code_file(text, given).remarks, "\n");
}

std::vector<std::vector<int>> columns_of(const std::string& text) {
  const SparseMatrix matrix = std::get<SparseMatrix>(parse_code_file(text).code);
  std::vector<std::vector<int>> columns;
  for (int bit = 0; bit < matrix.columns(); ++bit)
    columns.emplace_back(matrix.column(bit).begin(), matrix.column(bit).end());
  return columns;
}

TEST_CASE("a key reads the same however its language printed it") {
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): long texts are wrapped
  for (
      const std::string text : {
          "r = 101\n2 11 29 53 80\n5 17 36 71 94\n",
          "My key, 2024\r\nR: 101\r\nv=5\r\nh0 = [11, 2, 29, 53, 80]\r\nh1 = [5; 17.0; 36; 71; 94] "
          "# second\r\n",
          "block_length = 101, w = 10\nH_1 = 5 17 36 71 94\nH_0 = 2 11 29 53 80\ne = 1 2 3\n",
          "[ 2 11 29\n 53 80]\n[ 5 17 36\n 71 94]\n",
          "[[ 2 11 29\n  53 80]\n [ 5 17 36\n  71 94]]\n",
          "array([[ 2, 11, 29, 53, 80],\n       [ 5, 17, 36, 71, 94]], dtype=int32)\n",
          "[np.int64(2), np.int64(11), np.int64(29), np.int64(53), np.int64(80)]\n(5, 17, 36, 71, "
          "94)",
          "{'r': 101, 'h0': [2, 11, 29, 53, 80], 'h1': [5, 17, 36, 71, 94]}",
          "key = [\n  [2, 11, 29, 53, 80],\n  [5, 17, 36, 71, 94],\n]\n",
          "uint32_t h0[5] = {2, 11, 29, 53, 80};\nuint32_t h1[5] = {5, 17, 36, 71, 94}; // C\n",
          "H = [2 11 29 53 80; 5 17 36 71 94];",
          "unsigned sup[2][5] = {{2, 11, 29, 53, 80},\n  {5, 17, 36, 71, 94}};\n",
          "#define R 101\nstatic const uint32_t h[N0][DV] = { /* h0 */ {2, 11, 29, 53, 80}, {5, "
          "17, 36, 71, 94}};",
          "v = 5\n11 2 29 53 80 17 5 36 71 94\n9 8 7 6 5 4 3 2 1 0\n",
          "n0 = 2\n11 2 29 53 80 17 5 36 71 94\n",
          "n0 = 2\n# first\n2 11 29 53 80\n5 17 36 71 94\n# second\n1 3 7 9 90\n4 6 8 20 70\n",
          "n0 = 2\n[[[2, 11, 29, 53, 80], [5, 17, 36, 71, 94]],\n [[1, 3, 7, 9, 90], [4, 6, 8, 20, "
          "70]]]",
          "[2 11 29 53 80\n 5 17 36 71 94]",
          "h0 =\n\n Columns 1 through 3\n 2 11 29\n Columns 4 through 5\n 53 80\nh1 =\n 5 17 36\n "
          "71 94\n",
          "h0\n2\n11\n29\n53\n80\nh1\n5\n17\n36\n71\n94\n",
          "v = 5\n11 2 29\n53 80\n17 5 36\n71 94\n",
          "0: 2 11 29 53 80\n1: 5 17 36 71 94\n",
          "first block: 2 11 29 53 80\nsecond block: 5 17 36 71 94\n",
          "2 11 29 53 80 / 5 17 36 71 94",
          "x^80 + x^53 + x^29 +\n x^11 + x^2\nh_1(x) = x**94 + x**71 + x**36 + x**17 + x**5\n",
          "h0,h1\n2,5\n11,17\n29,36\n53,71\n80,94\n",
          ",h0,h1\n0,2,5\n1,11,17\n2,29,36\n3,53,71\n4,80,94\n",
          "i,h1,h0\n1,5,2\n2,17,11\n3,36,29\n4,71,53\n5,94,80\n",
          "The supports h0 and h1\n2 11 29 53 80\n5 17 36 71 94\n",
          "n0 = 2\n2 5\n11 17\n29 36\n53 71\n80 94\n",
          ",0,1,2,3,4\n0,2,11,29,53,80\n1,5,17,36,71,94\n",
          ",0,1,2,3,4\nh0,2,11,29,53,80\nh1,5,17,36,71,94\n",
          "   0   1\n0  2   5\n1 11  17\n2 29  36\n3 53  71\n4 80  94\n",
          "\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\"\n\"1\",2,11,29,53,80\n\"2\",5,17,36,71,94\n",
          "2.0e+00 1.1e+01 2.9e+01 5.3e+01 8.0e+01\n5.0e+00 1.7e+01 3.6e+01 7.1e+01 9.4e+01\n",
          R"({"r": 101, "h0": [2, 11, 29, 53, 80], "h1": [5, 17, 36, 71, 94]})",
          R"({"params": {"p": 101, "d": 5}, "key": {"h": [[2, 11, 29, 53, 80], [5, 17, 36, 71, 94]]}})",
          "n0,r,v,t,seed,supports\n2,101,5,6,1,2 11 29 53 80 / 5 17 36 71 94\n",
      }) {
    CAPTURE(text);
    CHECK(supports_of(text) == plain_supports());
  }
  CHECK(supports_of("x^3 + x + 1\nX^4 + X^2 + 1") == std::vector{0, 1, 3, 0, 2, 4});
  CHECK(supports_of("0 1\n0 2\n") == std::vector{0, 1, 0, 2});
  CHECK(supports_of("H_0 = [1, 2, 4]\n[1, 5, 7]\n[3, 8, 9]\n").size() == 9);
  CHECK(supports_of("1 3 5 7 9\n20 30\n2 4 6 8 10\n25 35\n").size() == 14);
  CHECK(columns_of("r 5\n0 1\n0 2 3\n").at(6).size() == 3);
  // NOLINTEND(bugprone-suspicious-missing-comma)
}

TEST_CASE("the sample files, from which the fuzzer starts, hold one key") {
  for (const std::string name :
       {"wrapped.txt", "polynomials.txt", "columns.csv", "key.json", "key.rsp"})
    CHECK(supports_of(data_text("formats/" + name), {}) == supports_of(data_text("key.txt"), {}));
}

TEST_CASE("what a reader passes over or assumes, it says") {
  const std::string blocks = "2 11 29 53 80\n5 17 36 71 94\n";
  CHECK(remarks_on("r = 101\n" + blocks).empty());
  CHECK(mentions(remarks_on("modulus = 103\n" + blocks), "'modulus = 103' is not used"));
  CHECK(mentions(remarks_on("# r = 103\n" + blocks), "the text states r = 103, but"));
  CHECK(mentions(remarks_on(blocks + "// n0 = 3, d: 5\n"), "line 3: the text states n0 = 3, but"));
  CHECK(mentions(remarks_on("% t = 4\n2 1 5\n0 2\n", {}), "t = 4, which is not used"));
  CHECK(mentions(remarks_on("0 11 29\n1 17 36\n"), "counts up"));
  CHECK(mentions(remarks_on("0 11 29\n2 17 36 40\n"), "unequal weights 3, 4"));
  CHECK(mentions(remarks_on(R"([{"h0": [1], "h1": [2]}, {"h0": [3], "h1": [4]}])"), "2 keys"));
}

TEST_CASE("a key that could be misread is refused with its line") {
  check_refusals(
      [](const std::string& text) { parse_code_file(text); },
      {{"r = 7\n0 1 3\n0 2 7\n", "line 3: a position = '7'"},
       {"r = 7\n0 3 3\n0 2 3\n", "line 2: position 3 is listed twice"},
       {"r = 7\n0 1 3\n", "line 3: the file ends"},
       {"r = 7\nv = 4\n0 1 3\n0 2 3\n", "line 2: v = 4"},
       {"r = 7\nw = 9\n0 1 3\n0 2 3\n", "line 2: w = 9, but the blocks give 6"},
       {"r = 7\np = 11\n0 1 3\n0 2 3\n", "r is given twice"},
       {"0 1 3\n0 2 3\n", "line 1: the block size is missing"},
       {"r = 99\n9 4 7\n2 8\n6 1 5\n3 9\n", "may be wrapped"},
       {"r = 99\n2 5\n11 17\n29 36\n53 71\n80 94\n", "in columns"},
       {"r = 99\nh0,h1\nNaN,5\n11,17\n29,36\n", "line 3: this row does not hold"},
       {"r = 99\nh0,h1\n2,5\n,17\n29,36\n", "line 4: this row does not hold"},
       {"r = 99\n,0,1,2\n0,,11,29\n1,7,17,36\n", "rows differ in length"},
       {"r = 99\nh0\n2\n11\n29\n53\n80\n", "one column"},
       {"r = 99\n0,1,2\n5,11,29\n7,17,36\n", "may number the columns"},
       {"r = 99\n1 2 4\n3 4 6\n\n5 7 8\n2 6 9\n", "line 5: this may be 2 keys of 2 blocks"},
       {"r = 99\n1 2 4 / 3 4 6\n5 7 8 / 2 6 9\n", "2 keys of 2 blocks"},
       {"r = 99\n1 3 5 7 9 2 4 6 8 10\n4 5 6 7 9 1 2 3 8 11\n", "one block, or two of 5"},
       {"r = 99\n2\n1 3 5 7\n2 4 6 8\n", "may be no block"},
       {"r = 99\n[1 2 ... 8 9]\n[3 4 ... 6 7]\n", "cut short"},
       {"r = 99\n[1 2 4]\n[3 4 6\n", "ends inside brackets"},
       {"r = 99\n[1] 3 5 9\n[1] 2 6 8\n", "inside and outside"},
       {"r = 99\n1 2 4\n3 4o 6\n", "line 3: a position = '4o'"},
       {"r = 99\n1o 2 4 7\n3 4 6 8\n", "line 2: a position = '1o'"},
       {"r = 5\n1 0 1 0 0\n0 1 1 0 0\n", "zeros and ones"},
       {"r = 9\nh0 = 1 2\nh1 = 1 3\nh0 = 2 5\nh1 = 2 6\n", "one key in a file"},
       {R"({"r": 7, "h0": [1, 2], "h1": [1, 3], "h0": [2, 5]})", "twice"},
       {R"({"r": 7, "h0": [1, 2.5], "h1": [1, 3]})", "'h0': a position = '2.5'"},
       {R"({"r": 7, "h0": [1, 2)", "not valid JSON"},
       {R"({"r": 7})", "no key was found"}});
  CHECK(mentions(refusal([] { parse_code_file("block_length = 101\n1 2 4\n1 3 9\n", {.r = 103}); }),
                 "disagrees with --r = 103"));
}

TEST_CASE("a BIKE secret key gives its own block size, and is checked against itself") {
  // h0 = 1 + x + x^3 and h1 = x * h0 modulo x^101 - 1, so the public key is x.
  const std::string lists = "030000000000000001000000010000000200000004000000";
  const std::string padding(24, '0');
  const std::string bits = "0B" + padding + "16" + padding;
  const std::string sigma(64, 'A');
  const std::string whole = "count = 0\nsk = " + lists + bits + "02" + padding + sigma + "\n";
  const std::array texts = {whole, "sk = " + lists + bits, "sk = " + bits + sigma};
  for (const std::string& text : texts) {
    const CodeFile file = parse_code_file(text);
    CHECK(describe(file.code) == "n0 = 2, r = 101, v = 3");
    CHECK(std::get<Key>(file.code).supports == std::vector{0, 1, 3, 1, 2, 4});
    CHECK(file.remarks.empty());
  }
  CHECK(mentions(remarks_on("sk = " + lists + bits + "04" + padding + sigma), "public key"));
  CHECK(mentions(remarks_on(whole + whole), "2 keys"));
  CHECK(mentions(refusal([&] { parse_code_file(whole, {.r = 107}); }), "from 97 to 104"));
  CHECK(mentions(refusal([&] { parse_code_file("sk = 05" + lists.substr(2) + bits); }),
                 "no BIKE secret key"));
}

std::string hexadecimal(std::span<const int> ones, int bits) {
  std::vector<unsigned> bytes((bits + 7) / 8);
  for (const int one : ones) bytes[one / 8] ^= 1U << (one % 8);
  return fmt::format("{:02X}", fmt::join(bytes, ""));
}

// As in BIKE-1, the public key is (g * h1, g * h0). Many of these keys also split elsewhere into
// two sparse halves of equal weight.
TEST_CASE("every layout of a secret key is read as the key that it holds") {
  constexpr CodeParameters code{2, 1019, 13, 1};
  Sampler sampler(code.r);
  RandomStream random(1, code, StreamUse::plain_trial, 0);
  for (int i = 0; i < 100; ++i) {
    Key key(code);
    sampler.draw_key(random, key);
    std::vector<int> noise(code.r / 2);
    sampler.draw_subset(random, code.r, noise);
    std::string bits;
    std::string lists;
    std::string public_key;
    for (int b = 0; b < 2; ++b) {
      std::ranges::sort(key.block(b));
      bits += hexadecimal(key.block(b), code.r);
      std::vector<int> product;
      for (const int h : key.block(b)) {
        lists += fmt::format("{:02X}{:02X}0000", h % 256, h / 256);
        for (const int one : noise) product.push_back((one + h) % code.r);
      }
      public_key.insert(0, hexadecimal(product, code.r));
    }
    const std::string sigma = hexadecimal(noise, code.r);
    for (const std::string& secret : {bits, bits + sigma.substr(0, 64), lists + bits, bits + lists,
                                      fmt::format("{0}{1}{2}{2}", lists, bits, sigma)}) {
      const CodeFile file =
          parse_code_file(fmt::format("count = 0\npk = {}\nsk = {}", public_key, secret));
      const Key& read = std::get<Key>(file.code);
      CHECK((read.r == code.r && read.supports == key.supports && file.remarks.empty()));
      CHECK(supports_of("sk = " + secret, {.r = code.r}) == key.supports);
    }
    CHECK(mentions(remarks_on(fmt::format("pk = {}\nsk = {}{}", sigma, lists, bits), {}),
                   "does not belong"));
    CHECK(mentions(refusal([&] {
                     parse_code_file(fmt::format("pk = {}\nsk = {}", public_key, bits),
                                     {.r = 1021});
                   }),
                   "is 1019"));
  }
}

TEST_CASE("a matrix reads the same in each format") {
  const std::vector<std::vector<int>> expected = {{0}, {0, 1}, {1}};
  const std::string market = "%%MatrixMarket matrix ";
  for (const std::string& text :
       {std::string("3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n"),
        std::string("2 3\n2 2\n2 2\n1 2 1\n1 2\n2 3\n1\n1 2\n2\n"),
        std::string("3 2\n2 2\n1\n1 2\n2\n"), std::string("3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n"),
        market + "coordinate real general\n% note\n2 3 5\n1 1 1.0\n1 2 1e0\n2 2 1\n2 3 1\n2 1 0\n",
        market + "coordinate pattern general\n3 2 4\n1 1\n2 1\n2 2\n3 2\n",
        market + "array integer general\n2 3\n1\n0\n1\n1\n0\n1\n", std::string("1 1 0\n0 1 1\n"),
        std::string("# H\n2 3\n110\n011\n"), std::string("1;1;0\n0;1;1"),
        std::string("H = [1 1 0; 0 1 1];"),
        std::string("array([[1., 1.,\n 0.],\n [0., 1., 1.]], dtype=float32)"),
        std::string("[1 1 0]\n[0 1 1]\n"), std::string(",0,1,2\n0,1,1,0\n1,0,1,1\n"),
        std::string("3 2 1\n\n0 0 -1\n-1 0 0\n\n1 1 0\n")}) {
    CAPTURE(text);
    CHECK(columns_of(text) == expected);
  }
  // Row i of a block has its one in column i + shift.
  CHECK(supports_of("2 1 5\n0 2\n", {}) == std::vector{0, 3});
  const std::string circulant =
      "6 3\n2 4\n2 2 2 2 2 2\n4 4 4\n1 2\n2 3\n1 3\n1 3\n1 2\n2 3\n1 3 4 5\n1 2 5 6\n2 3 4 6\n";
  CHECK(supports_of(circulant, {}) == std::vector{0, 1, 0, 2});
  CHECK(supports_of(data_text("formats/small.npz"), {}) == std::vector{0, 3, 10, 2, 7, 11});
  CHECK(columns_of(data_text("matrix.alist")).size() == 40);
}

TEST_CASE("a malformed matrix is refused with its line") {
  const std::string head = "3 2\n2 2\n1 2 1\n2 2\n";
  const std::string market = "%%MatrixMarket matrix coordinate integer general\n";
  check_refusals([](const std::string& text) { parse_code_file(text); },
                 {{head + "1\n1 2\n3\n1 2\n2 3\n", "line 7"},
                  {head + "1\n1\n2\n1 2\n2 3\n", "line 6: this list has 1 entries"},
                  {head + "1\n1 2\n2\n1 2\n1 3\n", "line 9: row 2 disagrees"},
                  {head + "1\n1 2\n2\n1 2\n", "line 9: the file ends"},
                  {head + "1\n1 2\n2\n1 2\n2 3\n1\n", "line 10: there is more"},
                  {"2 3\n2 2\n", "transposed"},
                  {"3 2 4\n2 2\n1 2 1\n2 2\n1 3\n", "non-binary"},
                  {"90000000 45000000\n3 6\n3 3\n", "line 4: the file ends"},
                  {market + "2 3 2\n1 1 1\n", "line 4: the file ends"},
                  {market + "2 3 1\n1 1 1\n2 2 1\n", "line 4: there is more"},
                  {market + "2 3 1\n1 1 2\n", "non-binary"},
                  {market + "2 3 2\n1 1 1\n1 1 1\n", "listed twice"},
                  {market + "2 3 1\n3 1 1\n", "the row = 3"},
                  {market + "45000000 90000000 1\n1 1 1\n", "cannot fit"},
                  {"1 1 0\n0 2 1\n", "line 2: the entry 2 makes the matrix non-binary"},
                  {"1 1 0\n0 1\n", "line 2: this row has 2 entries"},
                  {"3 4\n1 1 0 0\n0 1 1 1\n", "the size is given as 3 by 4"},
                  {"PK\x03\x04 data.npy", "damaged"},
                  {std::string("\x93NUMPY\x01\0\x26\0{'descr': '<i8', 'shape': (900, 900), }", 49),
                   "cut short"},
                  {"3 2 5\n0 -1 1\n1 2\n", "line 3: this row has 2 shifts"},
                  {"3 2 99999999\n0 -1 1\n1 2 3\n", "the size of the matrix"}});
}

}  // namespace
}  // namespace bfmax::test
