// Designs a toy code, and then uses each other part of the library on it.
#include <bfmax/decoder.hpp>
#include <bfmax/design.hpp>
#include <iostream>

int main() {
  try {
    bfmax::Spec spec;
    spec.targets = {{.name = "toy", .lambda = 32, .log2_dfr = -32, .attack_bits = 60}};
    spec.effort = bfmax::Effort::none;
    const bfmax::CodeParameters code = bfmax::design(spec).at(0).code;
    std::cout << "r = " << code.r << ", v = " << code.v << ", t = " << code.t << '\n';
    std::cout << "modelled DFR: " << bfmax::modelled_dfr(code).decimal << '\n';
    std::cout << "attack estimates: " << bfmax::attack_costs(code).size() << '\n';

    bfmax::SimulationOptions options;
    options.limits.trials = 1000;
    std::cout << "measured log2 DFR: under " << bfmax::simulate(code, options).log2_high << '\n';

    const bfmax::SparseMatrix triangle(3, {{0, 1}, {1, 2}, {0, 2}});
    const std::vector<int> error = {1};
    return bfmax::decode_bfmax(triangle, triangle.syndrome(error), 1).error == error ? 0 : 1;
  } catch (const bfmax::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
