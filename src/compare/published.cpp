#include "compare/published.hpp"

#include <algorithm>
#include <array>

#include "decoder/decoders.hpp"
#include "run/setup.hpp"

namespace bfmax {
namespace {

constexpr CodeParameters bike_level_1{2, 12323, 71, 134};

// From the specifications of BIKE and of LEDAcrypt, as in params/published-sets.csv. The sets with
// three thresholds are those of Annechini, Barenghi, Pelosi and Perriello (ePrint 2025/1043), at
// second hand from the library libtalos_syndrome.
constexpr std::array sets = {
    PublishedSet{"BIKE", "bgf", 128, bike_level_1},
    PublishedSet{"BIKE", "bgf", 192, {2, 24659, 103, 199}},
    PublishedSet{"BIKE", "bgf", 256, {2, 40973, 137, 264}},
    PublishedSet{"BIKE", "bike-flip", 128, bike_level_1},
    PublishedSet{"BIKE", "bike-flip", 192, {2, 24659, 103, 199}},
    PublishedSet{"BIKE", "bike-flip", 256, {2, 40973, 137, 264}},
    PublishedSet{"LEDAcrypt", "bf2", 128, {2, 28277, 69, 129}},
    PublishedSet{"LEDAcrypt", "bf2", 128, {3, 19709, 79, 82}},
    PublishedSet{"LEDAcrypt", "bf2", 128, {4, 16229, 83, 65}},
    PublishedSet{"LEDAcrypt", "bf2", 192, {2, 52667, 103, 195}},
    PublishedSet{"LEDAcrypt", "bf2", 192, {3, 36629, 115, 123}},
    PublishedSet{"LEDAcrypt", "bf2", 192, {4, 30803, 123, 98}},
    PublishedSet{"LEDAcrypt", "bf2", 256, {2, 83579, 135, 260}},
    PublishedSet{"LEDAcrypt", "bf2", 256, {3, 58171, 153, 165}},
    PublishedSet{"LEDAcrypt", "bf2", 256, {4, 48371, 161, 131}},
    PublishedSet{"Three thresholds", "bf", 128, {2, 13613, 69, 130}, {41, 35, 35}},
    PublishedSet{"Three thresholds", "bf", 192, {2, 26813, 103, 195}, {60, 53, 52}},
    PublishedSet{"Three thresholds", "bf", 256, {2, 43451, 135, 261}, {77, 69, 69}}};

// As liboqs gives them.
constexpr std::array others = {
    OtherScheme{"HQC", 128, 2241, 4433},    OtherScheme{"HQC", 192, 4514, 8978},
    OtherScheme{"HQC", 256, 7237, 14421},   OtherScheme{"ML-KEM", 128, 800, 768},
    OtherScheme{"ML-KEM", 192, 1184, 1088}, OtherScheme{"ML-KEM", 256, 1568, 1568}};

struct BikeFigure {
  Decoder decoder;
  int iterations;
  PublishedFigure figure;
};

constexpr std::array bike_figures = {
    BikeFigure{Decoder::bgf,
               5,
               {"",
                "2^-128, extrapolated in BIKE's specification; at least 2^-116.61 by Wang, Wang "
                "and Wang (CRYPTO 2023)"}},
    BikeFigure{
        Decoder::bgf,
        5,
        {"gathering",
         "at least 2^-116.61, from gathering:4000,1 alone (Wang, Wang and Wang, CRYPTO 2023)"}},
    BikeFigure{Decoder::bgf,
               5,
               {"near-codewords",
                "2^-162.65 over the overlaps that plain trials reach, for a slightly different "
                "decoder (Vasseur)"}},
    BikeFigure{Decoder::bike_flip, 7, {"", "2^-128, the aim of BIKE's specification 5.2"}},
    BikeFigure{Decoder::bfmax,
               201,
               {"near-codewords",
                "on one key, a failure rate of 4.7e-4 at the overlap 33 and 0.0138 at 34 (arXiv "
                "2604.18247)"}}};

// Of the first of those sets, with any filter or none.
constexpr PublishedFigure three_thresholds_figure{
    "",
    "2^-131.6, modelled for the thresholds 41, 35, 35 by Annechini, Barenghi, Pelosi and Perriello "
    "(ePrint 2025/1043). That is at second hand, from libtalos_syndrome, and whether their paper "
    "filters keys is not known here"};

}  // namespace

SimulationOptions PublishedSet::setup() const {
  SimulationOptions options;
  if (thresholds[0] > 0) options.thresholds.assign(thresholds.begin(), thresholds.end());
  choose_decoder("decoder", decoder, options);
  return options;
}

std::span<const PublishedSet> published_sets() {
  return sets;
}

std::span<const OtherScheme> other_schemes() {
  return others;
}

std::vector<PublishedFigure> published_figures(const Experiment& experiment) {
  std::vector<PublishedFigure> found;
  for (const auto& [decoder, iterations, figure] : bike_figures) {
    Experiment published =
        make_experiment(bike_level_1, {.decoder = decoder, .iterations = iterations});
    published.method = experiment.method;
    if (experiment == published) found.push_back(figure);
  }
  const PublishedSet& set = *std::ranges::find_if(sets, &PublishedSet::is_second_hand);
  Experiment published = make_experiment(set.code, set.setup());
  published.method = experiment.method;
  published.population.filter = experiment.population.filter;
  if (experiment == published) found.push_back(three_thresholds_figure);
  return found;
}

}  // namespace bfmax
